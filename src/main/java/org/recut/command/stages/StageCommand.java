package org.recut.command.stages;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Condition;
import org.recut.command.framework.ForScripts;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.SettingOptions;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Outcome;
import org.recut.command.shared.Words;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.settings.Setting;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.scijava.ItemIO;
import org.scijava.plugin.Parameter;

/** A command that runs one stage on a run folder, without the image. */
public abstract class StageCommand extends RecutCommand {
  private final SettingOptions options;

  @Parameter(label = Words.RUN_LABEL, description = Words.RUN, style = "directory", persist = false)
  @Usage(dialog = true)
  private File run;

  @Parameter(label = Words.TO_END_LABEL, description = Words.TO_END, persist = false)
  @Usage(dialog = true)
  private boolean to_end;

  @Parameter(label = MarkedSomas.LABEL, description = MarkedSomas.DESCRIPTION, persist = false)
  @Usage(dialog = true, when = Condition.MARKED)
  private boolean points;

  @Parameter(label = "Overwrite", description = Words.OVERWRITE, persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @ForScripts
  @Parameter(required = false, persist = false)
  String settings = "";

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Run",
      description = "The run, which the next command takes as its run folder.")
  @Nullable Run result;

  private final Stage stage;

  StageCommand(Stage stage) {
    this.stage = stage;
    options = SettingOptions.ofStage(stage);
  }

  /** The run's settings with those of this command's parameters that were given. */
  Settings settings(Manifest manifest, Host host) {
    return options.applyTo(manifest.settings());
  }

  final boolean isGiven(Setting<?> setting) {
    return options.isGiven(setting);
  }

  private Settings withPoints(Manifest manifest, Host host) {
    Settings plain = settings(manifest, host);
    return points
        ? MarkedSomas.addTo(plain, isGiven(Settings.ADD_SEEDS), manifest.input(), host)
        : plain;
  }

  @Override
  protected final List<String> rehearse(Host host) {
    withPoints(Manifest.read(Values.path(run)), host);
    return to_end
        ? List.of()
        : List.of("The run will have no neurons until the later stages have run again.");
  }

  @Override
  public String example() {
    return "--run results --to-end";
  }

  @Override
  protected final void run(Host host, Job job) {
    Stage last = to_end ? Stage.REPORT : stage;
    Reconstruction work = new Reconstruction(Values.path(run), overwrite, job);
    result = work.rerun(stage, last, manifest -> withPoints(manifest, host));
    Outcome.show(result, last, host);
  }
}
