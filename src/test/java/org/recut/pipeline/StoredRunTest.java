package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.verdict.Doubt;
import org.recut.survey.Polarity;
import org.recut.survey.Survey;
import org.recut.trace.Traversal;
import org.recut.tree.Forest;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Run folders of each version, as they were written then, stay usable. Never regenerate them. */
class StoredRunTest {
  private static final Path VERSION_1 = Path.of("src/test/resources/org/recut/pipeline/run-1");

  private static final Path VERSION_2 = VERSION_1.resolveSibling("run-2");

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

  @Test
  void version1HasNoSurveyVerdictOrPictureAndStillGetsItsReport() throws IOException {
    Path copy = Runs.copy(VERSION_1, folder);
    assertThat(Run.open(copy).manifest().surveyed()).isEqualTo(Survey.NONE);
    assertThat(Run.open(copy).verdict()).isEmpty();
    Cli.ok("report", "--run", copy);
    assertThat(copy.resolve("report.html"))
        .content()
        .contains("has no picture")
        .doesNotContain("Verdict:");
    assertThat(Cli.ok("separate", "--run", copy).out()).contains("Verdict: good");
  }

  /** One dark, oversampled neurite with a gap, in a plane. */
  @Test
  void version2IsReadAndTracedAgainOnItsBins() throws IOException {
    Run then = Run.open(VERSION_2);
    assertThat(then.manifest().surveyed().polarity()).isEqualTo(Polarity.DARK);
    assertThat(then.manifest().surveyed().bin()).isEqualTo(new Size(3, 3, 1));
    assertThat(then.verdict()).isEqualTo("doubtful");
    assertThat(then.reasons()).extracting(Doubt::reason).containsExactly("improbable_cable");
    assertThat(then.confidence(then.names().get(0))).isStrictlyBetween(0.0, 1.0);
    assertThat(then.foreground(Job.serial()).grid().voxelCount()).isEqualTo(2853);
    Path copy = Runs.copy(VERSION_2, folder);
    Cli.ok("connect", "--run", copy, "--to-end");
    Forest now = Run.open(copy).neurons().get(0).forest();
    assertThat(CableScore.of(then.neurons().get(0).forest(), now, 1).f1()).isGreaterThan(0.8);
    assertThat(copy.resolve("report.html")).content().contains("the image itself");
  }

  /** One cell, whose soma lies on the border between two tiles. */
  @Test
  void version3IsReadAndTracedAgainTileByTile() throws IOException {
    Path stored = VERSION_1.resolveSibling("run-3");
    Run then = Run.open(stored);
    assertThat(then.somas().get(0).centre().distance(Runs.SECOND_SOMA)).isLessThan(1);
    Path copy = Runs.copy(stored, folder);
    Files.delete(copy.resolve("soma-candidates.csv"));
    Cli.ok("somas", "--run", copy, "--to-end");
    Run now = Run.open(copy);
    assertThat(now.names()).isEqualTo(then.names());
    assertThat(CableScore.of(then.neurons().get(0).forest(), now.neurons().get(0).forest(), 1).f1())
        .isGreaterThan(0.9);
    Files.delete(copy.resolve("foreground.vdb"));
    assertThat(now.foreground(Job.serial()).voxels().values())
        .isNotEmpty()
        .isEqualTo(then.foreground(Job.serial()).voxels().values());
  }
}
