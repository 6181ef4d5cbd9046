package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.Spill;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;

class SpilledRunTest {
  @TempDir Path folder;

  private Run run(String name, Job job) {
    InputImage image =
        InputImage.Opener.PLAIN.wrap(Runs.twoCells(), Optional.empty(), InputImage.Choice.DEFAULT);
    return new Reconstruction(folder.resolve(name), false, job)
        .start(image, Settings.DEFAULT, Stage.REPORT);
  }

  /** The job's own scratch folder does not exist, so only the run's can have been used. */
  @Test
  void aRunThatOutgrowsTheHeapLeavesTheSameFilesAndCanBeReadAfterwards() {
    Run plain = run("plain", Job.serial());
    Run spilled;
    try (Job job = new Job(2, Monitor.SILENT, new Spill(folder.resolve("none"), 128))) {
      spilled = run("spilled", job);
      assertThat(Runs.results(spilled.folder())).isEqualTo(Runs.results(plain.folder()));
      new Reconstruction(spilled.folder(), false, job)
          .rerun(Stage.PRUNE, Stage.REPORT, Manifest::settings);
    }
    assertThat(Runs.results(spilled.folder())).isEqualTo(Runs.results(plain.folder()));
    assertThat(spilled.neurons()).hasSize(2).isEqualTo(Run.open(plain.folder()).neurons());
  }
}
