package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjIntConsumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.settings.Stage;
import org.recut.survey.Polarity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** What the survey finds is acted on and told, and no user ever sees the bins. */
class SurveyedRunTest {
  private static final VoxelSize FINE = new VoxelSize(0.15, 0.15, 0.15);
  private static final Point ROOT = new Point(8, 12, 3);
  private static final Point TIP = new Point(52, 12, 3);

  @TempDir Path folder;

  /** Two oversampled stretches of one neurite, in an image that no bin divides. */
  private Path oversampled() {
    return Runs.write(
        folder.resolve("fine.tif"),
        Phantom.of(new Size(401, 167, 43), FINE)
            .trees(
                Shapes.tube(0.8, ROOT, new Point(28, 12, 3)),
                Shapes.tube(0.8, new Point(32, 12, 3), TIP))
            .blurUm(0.3, 0.3)
            .background(100)
            .noise(8)
            .build());
  }

  /** The two cells with a change to every voxel. */
  private Path changed(String name, ObjIntConsumer<Block> change) {
    Phantom cells = Runs.twoCells();
    Block all = Volume.of(cells).read(cells.size().box());
    for (int i = 0; i < all.box().voxels(); i++) {
      change.accept(all, i);
    }
    return Runs.write(folder.resolve(name), new BlockSource(name, all, Optional.of(Runs.VOXEL)));
  }

  private Path dark() {
    return changed("dark.tif", (all, i) -> all.set(i, 5000 - all.get(i)));
  }

  private Run reconstruct(Path image, String... options) {
    Path out = folder.resolve("run" + image.getFileName() + Arrays.hashCode(options));
    Cli.ok(Trials.words(List.of("reconstruct", image, "--out", out), options));
    return Run.open(out);
  }

  private static SparseGrid grid(Run run) {
    return run.foreground(Job.serial()).grid();
  }

  @Test
  void darkNeuronsAreFoundOutAndTheUserCanOverruleThat() {
    Path image = dark();
    Run found = reconstruct(image);
    assertThat(found.manifest().surveyed().polarity()).isEqualTo(Polarity.DARK);
    assertThat(found.warnings()).anyMatch(it -> it.contains("--polarity bright"));
    Forest truth = Runs.twoCells().trees().get(0);
    assertThat(found.neurons()).anyMatch(it -> CableScore.of(truth, it.forest(), 2).f1() > 0.85);
    assertThat(reconstruct(image, "--polarity=bright").manifest().surveyed().polarity())
        .isEqualTo(Polarity.BRIGHT);
  }

  @Test
  void otherSegmentersTakeTheDarkestVoxelsOnlyWhenTold() {
    Path image = dark();
    Path bright = changed("bright.tif", (all, i) -> {});
    assertThat(reconstruct(image, "--threshold=4990").warnings())
        .anyMatch(it -> it.contains("will miss them. Add --polarity dark"));
    Run told = reconstruct(image, "--threshold=4830", "--polarity=dark");
    assertThat(told.warnings()).noneMatch(it -> it.contains("--polarity"));
    assertThat(grid(told).voxelCount())
        .isEqualTo(grid(reconstruct(bright, "--threshold=170")).voxelCount());
    Run darkest = reconstruct(image, "--fg-percent=1", "--polarity=dark");
    Run brightest = reconstruct(bright, "--fg-percent=1");
    assertThat(threshold(darkest) + threshold(brightest)).isCloseTo(5000, within(1.0));
    assertThat(Runs.results(reconstruct(image, "--segmenter=ndnt", "--polarity=dark").folder()))
        .isEqualTo(Runs.results(reconstruct(image, "--ndnt-dark").folder()));
    assertThat(
            Cli.refused(
                "segment",
                image,
                "--out",
                folder.resolve("no"),
                "--ndnt-dark",
                "--polarity=bright"))
        .contains("--ndnt-dark");
  }

  private static double threshold(Run run) {
    return run.manifest().of(Stage.SEGMENT).orElseThrow().counts().get("threshold").doubleValue();
  }

  @Test
  void faultsOfTheImageAreNamed() {
    int width = Runs.SIZE.x();
    Path image =
        changed(
            "faulty.tif",
            (all, i) -> {
              boolean stuck = i % (width * Runs.SIZE.y()) == 85 * width + 70;
              all.set(i, i % width >= width - 8 ? 0 : stuck ? 9000 : all.get(i));
            });
    assertThat(String.join(" ", reconstruct(image, "--voxel-size=600,600,1000").warnings()))
        .contains("a stuck pixel", "is blank", "voxel size of 600 x 600 x 1000 um", "nanometres");
    Path mask = changed("mask.tif", (all, i) -> all.set(i, all.get(i) > 170 ? 1 : 0));
    assertThat(reconstruct(mask).warnings()).anyMatch(it -> it.contains("as a mask"));
  }

  @Test
  void aBinnedRegionIsTracedInTheImagesOwnVoxels() throws IOException {
    Path seeds = Files.writeString(folder.resolve("seeds.csv"), "x_um,y_um,z_um\n8,12,3\n");
    Run run = reconstruct(oversampled(), "--region=11,7,2,401,167,43", "--seeds=" + seeds);
    Size bin = run.manifest().surveyed().bin();
    assertThat(bin.x()).isGreaterThan(2);
    assertThat(run.warnings()).anyMatch(it -> it.contains(bin + " voxels are averaged"));
    Forest tree = run.neurons().get(0).forest();
    assertThat(tree.position(0).distance(ROOT)).isLessThan(0.01);
    assertThat(tree.cable()).isCloseTo(ROOT.distance(TIP), within(3.0));
    // Half a bin is 0.15 um or more.
    assertThat(IntStream.range(0, tree.size()).mapToDouble(tree::y).average().orElseThrow())
        .isCloseTo(12, within(0.1));
    Foreground found = run.foreground(Job.serial());
    assertThat(found.voxelSize()).isEqualTo(FINE);
    Box bounds = found.grid().bounds();
    assertThat((bounds.y0() + bounds.y1() - 1) / 2.0).isCloseTo(80, within(bin.y() + 0.0));
    assertThat(
            run.manifest().of(Stage.SEGMENT).orElseThrow().counts().get("active_voxels").intValue())
        .isEqualTo(found.grid().voxelCount());
    assertThat(run.labels().getAt(300, 80, 20).get()).isEqualTo(1);
  }

  @Test
  void aBinnedRunIsTheSameByStagesAndInChunks() {
    Path image = oversampled();
    Map<String, String> straight = Trials.straight(image, folder.resolve("straight"));
    Path staged = folder.resolve("staged");
    Cli.ok("segment", image, "--out", staged, "--threads", 3);
    Cli.ok("separate", "--run", staged);
    assertThat(Trials.results(staged)).isEqualTo(straight);
    Path planned = folder.resolve("planned");
    Cli.ok("plan", image, "--out", planned, "--chunk-size", "150,90,20");
    Cli.ok("work", "--run", planned);
    Cli.ok("finish", "--run", planned);
    assertThat(Trials.results(planned)).isEqualTo(straight);
  }
}
