package org.recut.cluster.estimate;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Runs;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.survey.Polarity;
import org.recut.survey.Survey;
import org.recut.volume.Size;
import org.recut.volume.Tiles;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

class EstimateTest {
  @TempDir Path folder;

  @Test
  void itIsPrintedTheSameEachTimeAndLeavesNoTraceInThePlan() {
    Path image = Trials.image(folder);
    Path run = folder.resolve("my run");
    String said = Cli.ok("plan", image, "--out", run, "--threads", 1).out();
    assertThat(said)
        .contains("signal: ", "a sample of 100 %", "core hours: ", "disk: ", "memory: ")
        .contains("recut submit --run '" + run + "' --jobs=1 --cpus=1 ")
        .doesNotContain("probably");
    assertThat(Cli.ok("plan", image, "--out", run, "--threads", 3).out()).isEqualTo(said);
    Path without = folder.resolve("without");
    assertThat(Cli.ok("plan", image, "--out", without, "--no-estimate").out()).hasLineCount(1);
    assertThat(Runs.files(without)).isEqualTo(Runs.files(run));
  }

  @Test
  void aSampleThatMeetsDamageSaysSoAndThePlanStands() throws IOException {
    Path image = folder.resolve("cells.n5");
    // The survey leaves out the first three planes.
    Cli.ok("convert", Trials.image(folder), image, "--chunk-size", "64,48,3");
    Files.write(image.resolve("s0/1/0/0"), new byte[] {1, 2, 3});
    Cli plan = Cli.ok("plan", image, "--out", folder.resolve("run"), "--threshold=150");
    assertThat(plan.err()).contains("no estimate", "s0/1/0/0");
    assertThat(folder.resolve("run/plan.json")).exists();
  }

  @Test
  void aSmallSampleFindsTheSignalOfAllTheImage() {
    Volume image =
        Volume.of(
            Phantom.of(new Size(2048, 2048, 192), VoxelSize.UNIT)
                .seed(2)
                .cells(60, Growth.MULTIPOLAR)
                .background(100)
                .build());
    Approach approach = new Approach(Survey.NONE, new Segmentation.Threshold(150), Polarity.BRIGHT);
    Pass pass = approach.pass(image);
    double signal = pass.piece(image.size().box(), Job.serial()).grid().voxelCount();
    SignalShare found = SignalSurvey.of(image, approach, Job.serial());
    assertThat(found.sampled()).isLessThan(0.05);
    assertThat(signal / image.size().voxels()).isBetween(found.low(), found.high());
    assertThat(found.low()).isPositive();
  }

  @Test
  void whatIsAskedForABrainCoversItsWork() {
    Tiles tiles = Tiles.of(new Size(65_000, 28_000, 2700), new VoxelSize(0.4, 0.4, 1));
    Demand demand = new Demand(tiles, new Size(1024, 1024, 512), 2, new Segmentation.Auto());
    for (double share : new double[] {0, 0.001, 0.01}) {
      Estimate estimate =
          new Estimate(demand, new SignalShare(share, share, share, 5 * share, 0.001));
      assertThat(estimate.warning().isPresent()).isEqualTo(share == 0.01);
      List<String> options = estimate.submitOptions();
      double cpus = number(options, "--cpus");
      assertThat(number(options, "--jobs")).isBetween(2.0, 1000.0);
      assertThat(number(options, "--jobs") * cpus * 60 * number(options, "--time"))
          .isBetween(2 * demand.workSeconds(share), 8 * demand.workSeconds(share));
      assertThat(cpus * 60 * number(options, "--finish-time"))
          .isGreaterThan(2 * demand.finishSeconds(share));
      assertThat(0.75e9 * number(options, "--memory"))
          .isGreaterThan(demand.tileHeapBytes(5 * share));
      assertThat(0.75 * (1 << 30) * number(options, "--finish-memory"))
          .isGreaterThan(demand.finishHeapBytes(share));
    }
  }

  /** A count, gibibytes or minutes. */
  private static double number(List<String> options, String flag) {
    String option =
        options.stream().filter(it -> it.startsWith(flag + "=")).findFirst().orElseThrow();
    String[] parts = option.replaceAll(".*=|G", "").split(":", -1);
    double first = Double.parseDouble(parts[0]);
    return parts.length == 1 ? first : 60 * first + Double.parseDouble(parts[1]);
  }
}
