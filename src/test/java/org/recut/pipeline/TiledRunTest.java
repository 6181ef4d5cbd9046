package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.grid.FloatGrid;
import org.recut.io.store.Listing;
import org.recut.io.vdb.Vdb;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** A run of many tiles, whose borders go through both somas, is like a run of one. */
class TiledRunTest {
  private static final String TILES = "--tile-size=32,32,32";

  @TempDir static Path shared;
  static Path image;
  static Path whole;
  static Path tiled;

  @TempDir Path folder;

  @BeforeAll
  static void reconstruct() {
    image = Runs.write(shared.resolve("cells.tif"), Runs.twoCells());
    whole = shared.resolve("whole");
    tiled = shared.resolve("tiled");
    Cli.ok("reconstruct", image, "--out", whole);
    Cli.ok("reconstruct", image, "--out", tiled, TILES, "--threads", 1);
  }

  private static void assertAlike(Path expected, Path actual) {
    List<Cell> cells = Run.open(actual).neurons();
    assertThat(cells).hasSize(2);
    for (Cell cell : Run.open(expected).neurons()) {
      assertThat(cells)
          .anyMatch(
              it ->
                  CableScore.of(cell.forest(), it.forest(), 1).f1() > 0.97
                      && it.forest().tips() == cell.forest().tips());
    }
  }

  private static Path tile(Path run, String name) {
    Path tiles = run.resolve("tiles");
    return tiles.resolve(Listing.visible(tiles).get(0)).resolve(name);
  }

  @Test
  void bordersLeaveNoTrace() {
    assertThat(whole.resolve("tiles")).doesNotExist();
    assertThat(tile(tiled, "000011.vdb")).exists();
    assertAlike(whole, tiled);
    for (String name : List.of("foreground.vdb", "projections.tif", "somas.csv")) {
      assertThat(tiled.resolve(name)).hasSameBinaryContentAs(whole.resolve(name));
    }
  }

  @Test
  void norUnderAThresholdWithSeeds() throws IOException {
    Path seeds =
        Files.writeString(
            folder.resolve("seeds.csv"), "x_um,y_um,z_um\n56,38,14\n20,20,14\n72,54,2\n");
    List<Object> words =
        List.of("reconstruct", image, "--threshold=150", "--seeds", seeds, "--out");
    Cli.ok(Trials.words(words, folder.resolve("whole").toString()));
    assertThat(Cli.ok(Trials.words(words, folder.resolve("tiled").toString(), TILES)).err())
        .contains("Seed 3 has no signal");
    assertAlike(folder.resolve("whole"), folder.resolve("tiled"));
  }

  @Test
  void stageByStageAndOnMoreThreadsTheBytesAreTheSame() {
    Cli.ok("segment", image, "--out", folder, TILES, "--threads", 3);
    for (String stage : List.of("somas", "connect", "radii", "compact")) {
      Cli.ok(stage, "--run", folder, "--threads", 3);
    }
    Cli.ok("prune", "--run", folder, "--to-end");
    assertThat(Runs.results(folder)).isEqualTo(Runs.results(tiled));
  }

  @Test
  void withNoFolderTheTreesAreTheSame() {
    Tracing held = Recut.image(image.toString()).option("tile_size", "32,32,32").reconstruct();
    assertThat(held.neurons()).hasSize(2);
    assertThat(
            CableScore.of(
                    held.neurons().get(0).forest(), Run.open(tiled).neurons().get(0).forest(), 0.01)
                .f1())
        .isGreaterThan(0.999);
  }

  @Test
  void aCancelledRunKeepsItsFinishedTiles() throws IOException {
    Monitor escape =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return !Listing.visible(folder.resolve("tiles")).isEmpty()
                && Files.exists(tile(folder, "000004.found"));
          }
        };
    try (InputImage input = InputImage.Opener.PLAIN.open(image, InputImage.Choice.DEFAULT)) {
      Settings settings = Settings.DEFAULT.with(Settings.TILE_SIZE, new Size(32, 32, 32));
      Reconstruction work = new Reconstruction(folder, false, new Job(1, escape));
      assertThatThrownBy(() -> work.start(input, settings, Stage.REPORT))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(tile(folder, "000011.found")).doesNotExist();
    Files.setLastModifiedTime(tile(folder, "000002.vdb"), FileTime.fromMillis(0));
    Cli.ok("reconstruct", image, "--out", folder, TILES);
    assertThat(Files.getLastModifiedTime(tile(folder, "000002.vdb")).toMillis()).isZero();
    assertThat(Runs.results(folder)).isEqualTo(Runs.results(tiled));
  }

  @Test
  void anEditedListOfSomasCountsInEveryTile() throws IOException {
    Runs.copy(tiled, folder);
    Files.write(
        folder.resolve("somas.csv"), Files.readAllLines(folder.resolve("somas.csv")).subList(0, 2));
    Cli.ok("connect", "--run", folder, "--to-end");
    List<Cell> cells = Run.open(folder).neurons();
    assertThat(cells).hasSize(1);
    assertThat(
            CableScore.of(Run.open(whole).neurons().get(0).forest(), cells.get(0).forest(), 1)
                .recall())
        .isGreaterThan(0.97);
  }

  @Test
  void aBridgeThatAPersonAddsAcrossABorderIsBuilt() throws IOException {
    Phantom broken =
        Phantom.of(new Size(128, 32, 16), VoxelSize.UNIT)
            .trees(
                Shapes.tube(1.5, new Point(4, 16, 8), new Point(56, 16, 8)),
                Shapes.tube(1.5, new Point(72, 16, 8), new Point(124, 16, 8)))
            .build();
    Path run = folder.resolve("run");
    Cli.ok(
        "reconstruct",
        Runs.write(folder.resolve("gap.tif"), broken),
        "--out",
        run,
        TILES,
        "--threshold=100",
        "--max-gap-um=0");
    assertThat(Run.open(run).neurons()).hasSize(2);
    Runs.append(run.resolve("bridges.csv"), "55,16,8,73,16,8,1");
    Cli.ok("connect", "--run", run, "--to-end");
    assertThat(Run.open(run).neurons()).singleElement().matches(it -> it.forest().cable() > 110);
  }

  @Test
  void aReplacedForegroundStandsInForTheTiles() throws IOException {
    Runs.copy(tiled, folder);
    Path half = shared.resolve("half.vdb");
    Cli.ok("foreground", "--run", whole, "--region=0,0,0,60,96,28", "--out", half);
    Files.copy(half, folder.resolve("foreground.vdb"), StandardCopyOption.REPLACE_EXISTING);
    Cli.ok("somas", "--run", folder, "--to-end");
    assertThat(Run.open(folder).somas())
        .singleElement()
        .matches(it -> it.centre().distance(Runs.FIRST_SOMA) < 2);
  }

  /** As a run with much signal is left: with its tiles alone. */
  private Path large() throws IOException {
    Path run = Runs.copy(tiled, folder.resolve("large"));
    Manifest manifest = Manifest.read(run);
    Map<String, String> files = new HashMap<>(manifest.files());
    files.remove("foreground.vdb");
    Files.delete(run.resolve("foreground.vdb"));
    Files.writeString(run.resolve("run.json"), RunJson.text(manifest.withFiles(files, Map.of())));
    return run;
  }

  @Test
  void aLargeRunIsTracedAgainAndExportsAnyRegion() throws IOException {
    Path run = large();
    Cli.ok("somas", "--run", run, "--to-end");
    assertThat(run.resolve("neurons/neuron-001.swc"))
        .hasSameTextualContentAs(tiled.resolve("neurons/neuron-001.swc"));
    Box box = new Box(21, 13, 5, 99, 70, 19);
    Path part = folder.resolve("part.vdb");
    Cli.ok("foreground", "--run", run, "--region=21,13,5,99,70,19", "--out", part);
    FloatGrid expected =
        Run.open(whole).foreground(Job.serial()).voxels().inside(box, Job.serial());
    FloatGrid exported = Vdb.read(part, Job.serial()).voxels();
    assertThat(exported.values()).isNotEmpty().isEqualTo(expected.values());
    assertThat(exported.grid().bounds()).isEqualTo(expected.grid().bounds());
    assertThat(Cli.refused("foreground", "--run", run, "--out", part)).contains("--overwrite");
    assertThat(Cli.refused("foreground", "--run", run, "--region=0,0,0,999,9,9", "--out", part))
        .contains("beyond");
  }

  @Test
  void aLostOrDamagedTileIsNamed() throws IOException {
    Runs.copy(tiled, folder);
    Runs.append(tile(folder, "000005.found"), "");
    assertThat(Cli.refused("connect", "--run", folder, "--to-end"))
        .contains("000005.found", "--overwrite");
    Files.delete(tile(folder, "000001.vdb"));
    assertThat(Cli.refused("connect", "--run", folder, "--to-end", "--threads=1"))
        .contains("000001.vdb", "missing");
  }

  @Test
  void overwritingLeavesNoOldTiles() throws IOException {
    Runs.copy(tiled, folder);
    Cli.ok("segment", image, "--out", folder, "--tile-size=64,96,32", "--overwrite");
    assertThat(Listing.all(folder.resolve("tiles"))).hasSize(1);
    assertThat(tile(folder, "000002.vdb")).doesNotExist();
    Cli.ok("segment", image, "--out", folder, "--overwrite");
    assertThat(Listing.all(folder)).noneMatch(name -> name.startsWith("tiles"));
  }

  @Test
  void aBadTileSizeIsRefused() {
    assertThat(Cli.refused("segment", image, "--out", folder, "--tile-size=8,64,64"))
        .contains("--tile-size", "at least 32");
    assertThat(Cli.refused("segment", image, "--out", folder, "--tile-size=big")).contains("X,Y,Z");
  }
}
