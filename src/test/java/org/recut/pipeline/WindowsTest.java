package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Outside;
import org.recut.cli.Cli;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Proofreading windows hold the right voxels, and their trees lie on them. */
class WindowsTest {
  @TempDir Path folder;
  Path image;
  Path run;

  @BeforeEach
  void reconstruct() {
    image = Runs.write(folder.resolve("cells.tif"), Runs.twoCells());
    run = folder.resolve("run");
    Cli.ok("reconstruct", image, "--out", run, "--threshold", 170);
  }

  private Box secondWindow() throws IOException {
    String[] row = Files.readAllLines(run.resolve("windows/windows.csv")).get(2).split(",", -1);
    int[] at = Arrays.stream(row, 1, 7).mapToInt(Integer::parseInt).toArray();
    return new Size(at[3], at[4], at[5]).box().shift(at[0], at[1], at[2]);
  }

  private Block voxels(String name) {
    try (Volume crop = Volume.of(Images.open(run.resolve("windows/" + name), Selection.DEFAULT))) {
      assertThat(crop.voxelSize()).isEqualTo(Runs.VOXEL);
      return crop.read(crop.size().box());
    }
  }

  @Test
  void aWindowIsACropWithItsTreeAndOffset() throws IOException {
    Cli.ok("windows", "--run", run, "--margin-um", 3);
    Box box = secondWindow();
    assertThat(box.x0() * Runs.VOXEL.x()).as("3 um left of the tip at 26").isBetween(19.5, 23.0);
    assertThat(voxels("neuron-002.tif").data())
        .isEqualTo(Volume.of(Runs.twoCells()).read(box).data());
    Forest whole = Run.open(run).neurons().get(1).forest();
    Forest local = TreeFiles.read(run.resolve("windows/neuron-002.swc")).forest();
    assertThat(local.x(0) + box.x0() * Runs.VOXEL.x()).isCloseTo(whole.x(0), within(1e-3));
    assertThat(local.z(0) + box.z0() * Runs.VOXEL.z()).isCloseTo(whole.z(0), within(1e-3));

    Runs.append(run.resolve("windows/neuron-002.swc"), "# checked");
    assertThat(Cli.refused("windows", "--run", run)).contains("neuron-002.swc", "--overwrite");
  }

  @Test
  void chosenWindowsAddUpToAllAndLeaveTheOthersAlone() throws IOException {
    Path windows = run.resolve("windows");
    assertThat(Cli.ok("windows", "--run", run, "--neurons", "neuron-002").out())
        .startsWith("1 window:");
    assertThat(Runs.files(windows))
        .containsOnlyKeys("neuron-002.swc", "neuron-002.tif", "windows.csv");
    Cli.ok("windows", "--run", run, "--neurons", "neuron-001");
    Map<String, String> oneByOne = Runs.files(windows);
    Cli.ok("windows", "--run", run);
    assertThat(Runs.files(windows)).isEqualTo(oneByOne);
    Runs.append(windows.resolve("neuron-002.swc"), "# checked");
    Cli.ok("windows", "--run", run, "--neurons", "neuron-001", "--margin-um", 1);
    assertThat(windows.resolve("neuron-002.swc")).content().contains("# checked");
    assertThat(Cli.refused("windows", "--run", run, "--neurons", "neuron-9"))
        .contains("no neuron called neuron-9");
  }

  @Test
  void withoutTheImageTheyAreRebuiltFromTheGrid() throws IOException {
    Path moved = Files.move(image, folder.resolve("moved.tif"));
    assertThat(Cli.ok("windows", "--run", run).err()).contains("sparse grid", "--image");
    Box box = secondWindow();
    Block rebuilt = voxels("neuron-002.tif");
    Block original = Volume.of(Runs.twoCells()).read(box);
    for (int i = 0; i < box.voxels(); i++) {
      assertThat(rebuilt.get(i)).isEqualTo(original.get(i) > 170 ? original.get(i) : 0);
    }
    assertThat(Cli.refused("windows", "--run", run, "--channels", 0)).contains("--image");
    assertThat(Cli.ok("windows", "--run", run, "--image", moved).err()).isEmpty();
    assertThat(voxels("neuron-002.tif").data()).isEqualTo(original.data());
  }

  @Test
  void tilesGiveTheSameWindowsAsOneFile() throws IOException {
    Cli.ok(
        "reconstruct",
        image,
        "--out",
        run,
        "--overwrite",
        "--threshold=170",
        "--tile-size=64,48,32");
    Cli.ok("windows", "--run", run, "--source=grid");
    Map<String, String> fromOneFile = Runs.files(run.resolve("windows"));
    Files.delete(run.resolve("foreground.vdb"));
    Cli.ok("windows", "--run", run, "--source=grid");
    assertThat(Runs.files(run.resolve("windows"))).hasSize(5).isEqualTo(fromOneFile);
  }

  @Test
  void otherChannelsComeOnRequest() throws IOException {
    Outside.python(
        "tifffile, numpy",
        """
        import sys, numpy, tifffile
        cells = tifffile.imread(sys.argv[1])
        tifffile.imwrite(sys.argv[1], numpy.stack([cells + 7, cells], 1), imagej=True, metadata={'axes': 'ZCYX'})
        """,
        image);
    Cli.ok(
        "reconstruct",
        image,
        "--out",
        run,
        "--overwrite",
        "--channel",
        1,
        "--threshold",
        170,
        "--voxel-size",
        "0.6,0.6,1");
    Cli.ok("windows", "--run", run, "--channels", 0);
    Block traced = voxels("neuron-002.tif");
    assertThat(traced.data()).isEqualTo(Volume.of(Runs.twoCells()).read(secondWindow()).data());
    assertThat(voxels("neuron-002-channel-0.tif").get(99)).isEqualTo(traced.get(99) + 7);
    assertThat(Cli.refused("windows", "--run", run, "--channels", 2))
        .contains("no channel 2", "choose one up to 1");
  }
}
