package org.recut.command.shared;

import java.util.stream.Collectors;
import org.recut.command.framework.Host;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.Stage;

/** Tells the user what a run has come to. */
public final class Outcome {
  private Outcome() {}

  /** Shows the neurons if the last stage that was asked for made them, and else its counts. */
  public static void show(Run run, Stage last, Host host) {
    if (last.before(Stage.SEPARATE)) {
      host.print(last + ": " + counts(run, last));
      if (!run.has(Stage.SEPARATE)) {
        host.tell("For the neurons, run the next stages, or: recut separate --run " + run.folder());
      }
      return;
    }
    host.print(run.summary() + ": " + run.folder().resolve(RunFiles.NEURONS));
    host.showVerdict(run.verdictLine());
    host.showRun(run);
  }

  private static String counts(Run run, Stage stage) {
    return run.manifest().of(stage).orElseThrow().counts().entrySet().stream()
        .map(count -> count.getKey().replace('_', ' ') + " " + count.getValue())
        .collect(Collectors.joining(", "));
  }
}
