package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.settings.Settings;
import org.recut.trace.Traversal;
import org.recut.tree.Forest;
import org.recut.volume.Box;

/** A run folder of version 1, as it was written then, stays usable. Never regenerate it. */
class StoredRunTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/org/recut/pipeline/run-1");

  @TempDir Path folder;

  @Test
  void itIsRead() {
    Run run = Run.open(VERSION_1);
    assertThat(run.manifest().settings().get(Settings.SEGMENTATION))
        .isEqualTo(new Segmentation.Threshold(170));
    assertThat(run.manifest().settings().get(Settings.TRAVERSAL))
        .isEqualTo(Traversal.FAST_MARCHING);
    assertThat(run.manifest().input().region()).isEqualTo(new Box(38, 20, 2, 128, 96, 28));
    assertThat(run.somas().get(0).centre().distance(Runs.SECOND_SOMA)).isLessThan(1);
    assertThat(run.neurons().get(0).forest().position(0).distance(Runs.SECOND_SOMA)).isLessThan(1);
    assertThat(run.review()).isNotEmpty();
    assertThat(run.foreground(Job.serial()).grid().voxelAt(93, 63, 14)).isNotNegative();
  }

  @Test
  void itsStagesRunAgainAndNoFilePassesForEdited() throws IOException {
    Forest then = Run.open(VERSION_1).neurons().get(0).forest();
    for (String stage : new String[] {"somas", "connect", "prune"}) {
      Path copy = Runs.copy(VERSION_1, folder.resolve(stage));
      Cli.ok(stage, "--run", copy, "--to-end");
      assertThat(Run.open(copy).neurons())
          .hasSameSizeAs(Run.open(VERSION_1).neurons())
          .anyMatch(now -> CableScore.of(then, now.forest(), 2).f1() > 0.9);
      assertThat(Runs.files(copy))
          .containsAllEntriesOf(
              Map.of("foreground.vdb", Fingerprints.of(VERSION_1.resolve("foreground.vdb"))));
    }
  }
}
