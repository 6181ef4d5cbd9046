package org.recut.cluster;

import java.nio.file.Files;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.work.ImageWork;

/** Makes the run of a {@link TracePlan} from what its tasks have done. */
final class Finishing {
  private Finishing() {}

  /** Runs the stages that are due, and returns what to tell the user. */
  static String of(TracePlan plan, PlanFolder folder, ImageWork done, boolean overwrite, Job job) {
    return Mirror.locally(
        folder.root(),
        path -> {
          // A run that has done no stage would take any settings, and drop an edit without a word.
          if (!overwrite
              && Files.exists(path.resolve(RunFiles.MANIFEST))
              && !Run.open(path).manifest().settings().equals(plan.settings())) {
            throw new BadInputException(
                folder.root().resolve(RunFiles.MANIFEST),
                "its settings are no longer those of the plan",
                "Add --overwrite to finish with the plan's, or plan again with the new ones");
          }
          Run run =
              new Reconstruction(path, overwrite, job).start(done, plan.settings(), Stage.REPORT);
          return run.summary()
              + ": "
              + folder.root().resolve(RunFiles.NEURONS)
              + "\n"
              + run.verdictLine();
        });
  }
}
