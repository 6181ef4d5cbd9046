package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.io.trees.TreeFiles;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.folder.StageRecord;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Whole runs from the command line. */
class ReconstructTest {
  @TempDir static Path shared;
  static Path image;
  static Path plain;

  @TempDir Path folder;

  @BeforeAll
  static void reconstruct() {
    image = Runs.write(shared.resolve("two cells.tif"), Runs.twoCells());
    plain = shared.resolve("plain");
    Cli call = Cli.ok("reconstruct", image, "--out", plain, "--threads", 1);
    assertThat(call.out()).startsWith("2 neurons");
    assertThat(call.err()).isEmpty();
  }

  private static void assertTraced(Run run) {
    List<Forest> truth = Runs.twoCells().trees();
    assertThat(run.neurons()).extracting(Cell::name).containsExactly("neuron-001", "neuron-002");
    for (int i = 0; i < 2; i++) {
      assertThat(CableScore.of(truth.get(i), run.neurons().get(i).forest(), 2).f1())
          .isGreaterThan(0.9);
    }
  }

  @Test
  void theFolderHasTheTreesAndTellsHowTheyWereMade() {
    Run run = Run.open(plain);
    assertTraced(run);
    assertThat(run.somas().get(0).centre().distance(Runs.FIRST_SOMA)).isLessThan(1);
    assertThat(Runs.files(plain).keySet())
        .contains("run.json", "foreground.vdb", "somas.csv", "review.csv", "report.html")
        .noneMatch(name -> name.startsWith("."));
    assertThat(run.manifest().stages())
        .allMatch(stage -> stage.peakHeapBytes() > 0)
        .extracting(StageRecord::stage)
        .containsExactly(Stage.values());
    assertThat(run.manifest().settings()).isEqualTo(Settings.DEFAULT);
    assertThat(run.voxelSize()).isEqualTo(Runs.VOXEL);
  }

  @Test
  void threadsChangeNoByte() {
    for (int threads : new int[] {2, 8}) {
      Path out = folder.resolve("threads-" + threads);
      Cli.ok("reconstruct", image, "--out", out, "--threads", threads);
      assertThat(Runs.results(out)).isEqualTo(Runs.results(plain));
    }
  }

  @Test
  void voxelUnitsScaleTheFilesAndNotTheTrees() {
    Cli.ok("reconstruct", image, "--out", folder, "--swc-units", "voxel", "--traversal", "bfs");
    Forest file = TreeFiles.read(folder.resolve("neurons/neuron-001.swc")).forest();
    assertThat(file.x(0)).isCloseTo(Runs.FIRST_SOMA.x() / Runs.VOXEL.x(), within(1.5));
    assertTraced(Run.open(folder));
  }

  @Test
  void aPercentageIsRecordedAsTheThresholdThatItCameTo() {
    Cli.ok("segment", image, "--out", folder.resolve("a"), "--fg-percent", 1.5);
    StageRecord done = Run.open(folder.resolve("a")).manifest().of(Stage.SEGMENT).get();
    assertThat(done.counts().get("active_voxels").doubleValue() / Runs.SIZE.voxels())
        .isBetween(0.014, 0.015);
    Cli.ok(
        "segment",
        image,
        "--out",
        folder.resolve("b"),
        "--threshold",
        done.counts().get("threshold"));
    assertThat(Runs.results(folder.resolve("b"))).isEqualTo(Runs.results(folder.resolve("a")));
  }

  @Test
  void aRegionGivesTreesInTheWholeImagesCoordinates() throws IOException {
    Path seeds = Files.writeString(folder.resolve("seeds.csv"), "x,y,z\n33,33,14\n93,63,14\n");
    Path out = folder.resolve("out");
    Cli call =
        Cli.ok(
            "reconstruct", image, "--out", out, "--seeds", seeds, "--region", "61,29,3,999,90,28");
    assertThat(call.err()).contains("outside the region");
    Run run = Run.open(out);
    assertThat(run.neurons()).hasSize(1);
    assertThat(
            CableScore.of(Runs.twoCells().trees().get(1), run.neurons().get(0).forest(), 2)
                .precision())
        .isGreaterThan(0.9);
    assertThat(run.foreground(Job.serial()).grid().voxelAt(93, 63, 14)).isNotNegative();
    assertThat(run.review())
        .isNotEmpty()
        .allMatch(place -> place.position().x() >= 60 * Runs.VOXEL.x());
    Path again = Runs.copy(out, folder.resolve("again"));
    Cli.ok("connect", "--run", again, "--to-end");
    assertThat(Runs.results(again)).isEqualTo(Runs.results(out));
  }

  @Test
  void aBlankImageGivesNoTreesAndSaysWhy() {
    Path blank = Runs.write(folder.resolve("blank.tif"), Phantom.of(Runs.SIZE, Runs.VOXEL).build());
    Cli call = Cli.ok("reconstruct", blank, "--out", folder.resolve("out"));
    assertThat(call.err()).contains("no foreground").hasLineCount(1);
    assertThat(folder.resolve("out/neurons")).isEmptyDirectory();
    Cli.ok("connect", "--run", folder.resolve("out"), "--to-end");
    assertThat(Cli.ok("windows", "--run", folder.resolve("out")).out()).startsWith("0 windows");
  }

  @Test
  void aTreeWithNoSomaIsMarked() {
    Forest axon = Shapes.tube(1, new Point(5, 10, 10), new Point(70, 45, 18));
    Path file =
        Runs.write(
            folder.resolve("axon.tif"), Phantom.of(Runs.SIZE, Runs.VOXEL).trees(axon).build());
    assertThat(Cli.ok("reconstruct", file, "--out", folder.resolve("out")).err())
        .contains("No soma");
    Path tree = folder.resolve("out/neurons/neuron-001-no-soma.swc");
    assertThat(tree).content().contains("# no soma");
    assertThat(TreeFiles.read(tree).forest().type(0)).isNotEqualTo(Forest.SOMA);
  }

  @Test
  void anOpenVdbGridIsAnImageToo() {
    Cli.ok("reconstruct", plain.resolve("foreground.vdb"), "--out", folder, "--threshold", 0);
    assertTraced(Run.open(folder));
  }

  @Test
  void separateTakesAnotherProgramsTrees() throws IOException {
    StringBuilder chain = new StringBuilder();
    for (int x = 0; x <= 100; x++) {
      chain
          .append(x + 1)
          .append(" 3 ")
          .append(x)
          .append(" 5 5 1 ")
          .append(x == 0 ? -1 : x)
          .append('\n');
    }
    Path swc = Files.writeString(folder.resolve("both.swc"), chain);
    Path seeds = Files.writeString(folder.resolve("somas.csv"), "x,y,z\n20,5,5\n80,5,5\n");
    Path out = folder.resolve("out");
    Path examples = plain.resolve("neurons");
    Cli.ok(
        "separate", "--swc", swc, "--seeds", seeds, "--out", out, "--orientation-from", examples);
    List<Cell> cells = Run.open(out).neurons();
    assertThat(cells).extracting(cell -> cell.forest().x(0)).containsExactly(20.0, 80.0);
    assertThat(cells.get(0).forest().cable() + cells.get(1).forest().cable())
        .isBetween(97.0, 100.1);
    assertThat(Run.open(out).manifest().settings().get(Settings.ORIENTATION))
        .isNotEqualTo(Settings.DEFAULT.get(Settings.ORIENTATION));
    assertThat(Cli.refused("separate", "--swc", swc, "--seeds", seeds, "--out", out))
        .contains("--overwrite");
    assertThat(Cli.refused("separate", "--swc", swc, "--out", out)).contains("--seeds");
  }
}
