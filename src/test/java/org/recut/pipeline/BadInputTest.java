package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.base.Monitor;
import org.recut.cli.Cli;
import org.recut.pipeline.folder.RunFolder;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.VoxelType;

/** Every refusal exits 2 with one message that names its subject, and changes no file. */
class BadInputTest {
  @TempDir static Path shared;
  static Path image;
  static Path finished;

  @TempDir Path folder;

  @BeforeAll
  static void reconstruct() {
    image = Runs.write(shared.resolve("cells.tif"), Runs.twoCells());
    finished = shared.resolve("run");
    Cli.ok("reconstruct", image, "--out", finished, "--threshold", 200);
  }

  private static Path uncalibrated(Path file, int width) {
    Block zeros = new Block(new Size(width, 8, 1).box(), VoxelType.UINT8);
    return Runs.write(file, new BlockSource("zeros", zeros, Optional.empty()));
  }

  @Test
  void aBadImageLeavesNoFolderAndSparesAnOldRun() throws IOException {
    byte[] whole = Files.readAllBytes(image);
    Files.write(folder.resolve("truncated.tif"), Arrays.copyOf(whole, whole.length / 2));
    Arrays.fill(whole, whole.length / 2, whole.length / 2 + 999, (byte) 0xFF);
    Files.write(folder.resolve("corrupt.tif"), whole);
    Files.write(folder.resolve("empty.tif"), new byte[0]);
    Files.writeString(folder.resolve("text.tif"), "not an image");
    uncalibrated(folder.resolve("planes/z1.tif"), 8);
    uncalibrated(folder.resolve("planes/z2.tif"), 9);
    Map<String, String> before = Runs.files(finished);
    for (String name :
        List.of("missing.tif", "truncated.tif", "corrupt.tif", "empty.tif", "text.tif", "planes")) {
      assertThat(Cli.refused("reconstruct", folder.resolve(name), "--out", folder.resolve("out")))
          .contains(name);
      assertThat(folder.resolve("out")).doesNotExist();
      Cli.refused("reconstruct", folder.resolve(name), "--out", finished, "--overwrite");
    }
    assertThat(Runs.files(finished)).isEqualTo(before);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "--voxel-size 1,1 | --voxel-size",
        "--voxel-size 1,0,1 | --voxel-size",
        "--threshold high | --threshold",
        "--segmenter threshold | --threshold",
        "--segmenter percent --threshold 3 | only one",
        "--threshold 3 --fg-percent 1 | only one",
        "--fg-percent 100 | --fg-percent",
        "--channel 1 | --channel",
        "--timepoint -1 | --timepoint",
        "--region 500,0,0,600,9,9 | --region",
        "--region 5,0,0,5,9,9 | --region",
        "--min-branch-um -1 | --min-branch-um",
        "--max-gap-um 1e9 | --max-gap-um",
        "--seeds nowhere.csv | nowhere.csv",
        "--orientation-from nowhere | nowhere"
      })
  void aBadSettingIsNamed(String flags, String named) {
    List<Object> words =
        new ArrayList<>(List.of("reconstruct", image, "--out", folder.resolve("out")));
    words.addAll(List.of(flags.split(" ")));
    assertThat(Cli.refused(words.toArray())).contains(named);
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void seedsMustBeThereAndInsideTheImage() throws IOException {
    for (String rows : List.of("128,5,5\n", "5,5,5\n5,-1,5\n", "")) {
      Path seeds = Files.writeString(folder.resolve("seeds.csv"), "x,y,z\n" + rows);
      assertThat(
              Cli.refused("reconstruct", image, "--out", folder.resolve("out"), "--seeds", seeds))
          .contains("seeds.csv", rows.isEmpty() ? "no seed" : "outside the image");
    }
    assertThat(folder.resolve("out")).doesNotExist();
  }

  @Test
  void anUncalibratedImageRunsWithAWarning() {
    Path file = uncalibrated(folder.resolve("plain.tif"), 8);
    assertThat(Cli.ok("reconstruct", file, "--out", folder.resolve("a")).err())
        .contains("--voxel-size");
    assertThat(Run.open(folder.resolve("a")).manifest().warnings())
        .anyMatch(it -> it.contains("1 um"));
    assertThat(
            Cli.ok("reconstruct", file, "--out", folder.resolve("b"), "--voxel-size", "1,1,2")
                .err())
        .doesNotContain("--voxel-size");
  }

  @Test
  void aFolderThatIsNotFreeIsLeftAsItIs() throws IOException {
    Path mine = Files.writeString(folder.resolve("somas.csv"), "mine");
    assertThat(Cli.refused("reconstruct", image, "--out", folder))
        .contains("not empty", "--overwrite");
    assertThat(Cli.refused("reconstruct", image, "--out", mine)).contains("cannot be written");
    assertThat(Cli.refused("reconstruct", image, "--out", mine.resolve("below")))
        .contains("cannot be written");
    assertThat(Cli.refused("prune", "--run", folder)).contains("not a run folder");
    assertThat(Cli.refused("prune", "--run", folder.resolve("absent"))).contains("no such folder");
    Files.writeString(folder.resolve("run.json"), "[1]");
    assertThat(Cli.refused("reconstruct", image, "--out", folder)).contains("run.json");
    assertThat(Runs.files(folder)).containsOnlyKeys("somas.csv", "run.json");

    Cli.ok("segment", image, "--out", folder, "--threshold", 200, "--overwrite");
    assertThat(folder.resolve("replaced/1/somas.csv")).hasContent("mine");
    assertThat(folder.resolve("replaced/1/run.json")).hasContent("[1]");
  }

  @Test
  void anotherImageOrSettingIsAnotherRun() throws IOException {
    Path own = Files.copy(image, folder.resolve("own.tif"));
    Path out = folder.resolve("out");
    Cli.ok("segment", own, "--out", out, "--threshold", 200);
    assertThat(Cli.refused("segment", own, "--out", out, "--threshold", 201))
        .contains("other settings");
    assertThat(
            Cli.refused("segment", own, "--out", out, "--threshold", 200, "--voxel-size", "1,1,1"))
        .contains("another image");
    Path moved = Files.move(own, folder.resolve("moved.tif"));
    Cli.ok("reconstruct", moved, "--out", out, "--threshold", 200, "--min-branch-um", 4);
    Runs.append(moved, "");
    assertThat(
            Cli.refused(
                "reconstruct", moved, "--out", out, "--threshold", 200, "--min-branch-um", 4))
        .contains("has changed");
  }

  @Test
  void aDamagedRunIsRefused() throws IOException {
    Path run = Runs.copy(finished, folder);
    String good = Files.readString(run.resolve("run.json"));
    for (String bad :
        List.of(
            "",
            good.substring(0, 300),
            good.replace("\"region\"", "\"x\""),
            good.replace("gcut", "cut"))) {
      Files.writeString(run.resolve("run.json"), bad);
      assertThat(Cli.refused("prune", "--run", run)).contains("run.json", "damaged");
    }
    Files.writeString(
        run.resolve("run.json"), good.replace("\"format_version\": 3", "\"format_version\": 4"));
    assertThat(Cli.refused("prune", "--run", run)).contains("newer Recut");
    Files.writeString(run.resolve("run.json"), good);
    Runs.append(run.resolve("foreground.vdb"), "");
    assertThat(Cli.refused("prune", "--run", run)).contains("foreground.vdb", "damaged");
    Files.delete(run.resolve("foreground.vdb"));
    assertThat(Cli.refused("prune", "--run", run)).contains("recut segment");
  }

  @Test
  void twoRunsCannotShareAFolder() {
    try (RunFolder held = RunFolder.open(finished, false, Monitor.SILENT)) {
      assertThat(Cli.refused("prune", "--run", held.path())).contains("another Recut");
    }
  }
}
