package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.swc.SwcWriter;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.Run;
import org.recut.segment.unet.TinyOnnx;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** {@code predict}, {@code labels} and {@code --segmenter unet}. */
class UNetCommandsTest {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);
  private static final Forest CELL =
      Shapes.star(new Point(30, 24, 12), 6, 0.6, new Point(58, 14, 9), new Point(14, 40, 16));

  @TempDir Path folder;

  private Path write(Block block) {
    Path file = folder.resolve("image.tif");
    TiffWriter.write(file, Volume.of(new BlockSource("", block, Optional.of(VOXEL))), Job.serial());
    return file;
  }

  private Path cell() {
    Size size = new Size(128, 96, 24);
    Phantom phantom =
        Phantom.of(size, VOXEL)
            .trees(CELL)
            .hollowSomas(true)
            .blurUm(0.35, 0.9)
            .background(200)
            .noise(14)
            .build();
    return write(Volume.of(phantom).read(size.box()));
  }

  private static Block read(Path file) {
    try (Volume volume = Volume.of(Images.open(file, Selection.DEFAULT))) {
      return volume.read(volume.size().box());
    }
  }

  private Path identity() {
    return TinyOnnx.identity(folder.resolve("identity.onnx"), 1, 1, 8, 32, 32);
  }

  @ParameterizedTest
  @ValueSource(strings = {"out.tif", "out.n5", "out.zarr", "out.precomputed"})
  void anIdentityModelWritesTheImageInEveryFormat(String name) {
    Block image = new Block(new Size(271, 37, 11).box(), VoxelType.FLOAT32);
    Random random = new Random(1);
    for (int i = 0; i < image.box().voxels(); i++) {
      image.set(i, i % 271 < 70 ? 0 : random.nextDouble());
    }
    Path out = folder.resolve(name);
    assertThat(Cli.ok("predict", write(image), "--out", out, "--model", identity()).err())
        .contains("8 more held no signal");
    assertThat(read(out).data()).isEqualTo(image.data());
    assertThat(folder.toFile().list()).containsOnly("image.tif", "identity.onnx", name);
  }

  @Test
  void aThumbnailKeepsTheMaximaInEightBits() {
    Block image = new Block(new Size(9, 5, 3).box(), VoxelType.FLOAT32);
    image.set(image.index(1, 1, 0), 0.2);
    image.set(image.index(3, 2, 1), 0.4);
    image.set(image.index(8, 4, 2), 1);
    Path out = folder.resolve("small.tif");
    Cli.ok("predict", write(image), "--out", out, "--model", identity(), "--thumbnail", "4,4,2");
    assertThat(read(out).data()).containsExactly(102, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 255);
  }

  @Test
  void badInputLeavesNothingBehind() throws IOException {
    Path image = cell();
    Path out = folder.resolve("out.tif");
    Path damaged = Files.writeString(folder.resolve("damaged.onnx"), "not a model");
    assertThat(Cli.refused("predict", image, "--out", image)).contains("--overwrite");
    assertThat(Cli.refused("predict", image, "--out", out, "--patch", "50,50,21"))
        .contains("1 x 1 x 21 x 50 x 50", "multiples of 8");
    assertThat(Cli.refused("predict", image, "--out", out, "--overlap", "96,0,0"))
        .contains("96 x 96 x 40");
    assertThat(
            Cli.refused("reconstruct", image, "--out", folder.resolve("run"), "--model", damaged))
        .contains("damaged.onnx", "ONNX model is expected");
    assertThat(Cli.refused("labels", "--out", folder.resolve("set"))).contains("--phantoms");
    assertThat(folder.toFile().list()).containsOnly("image.tif", "damaged.onnx");
  }

  @Test
  void theUNetTracesACellFromItsOwnSoma() {
    Path out = folder.resolve("run");
    Cli.ok("segment", cell(), "--out", out, "--segmenter", "unet", "--clip-percent", "0.01");
    for (String stage : List.of("somas", "connect", "radii", "compact", "prune", "separate")) {
      Cli.ok(stage, "--run", out);
    }
    Run run = Run.open(out);
    assertThat(run.somas()).hasSize(1);
    assertThat(run.somas().get(0).centre().distance(CELL.position(0))).isLessThan(1);
    assertThat(CableScore.of(CELL, run.neurons().get(0).forest(), 1).f1()).isGreaterThan(0.95);
    assertThat(out.resolve("run.json")).content().contains("\"unet\"", "clip_high");
  }

  @Test
  void labelsShowTheProofreadTreeInItsWindow() throws IOException {
    Path run = folder.resolve("run");
    Path set = folder.resolve("set");
    Cli.ok("reconstruct", cell(), "--out", run);
    assertThat(Cli.refused("labels", "--run", run, "--out", set)).contains("recut windows");
    Cli.ok("windows", "--run", run, "--margin-um", 2);
    assertThat(Cli.refused("labels", "--run", run, "--out", set)).contains("--all");
    String name = Run.open(run).names().get(0);
    String[] offset = Files.readAllLines(run.resolve("windows/windows.csv")).get(1).split(",", -1);
    int x = Integer.parseInt(offset[1]);
    int y = Integer.parseInt(offset[2]);
    int z = Integer.parseInt(offset[3]);
    assertThat(x).isPositive();

    Forest inWindow = Shapes.tube(1, new Point(2, 3, 4), new Point(9, 3, 4));
    SwcWriter.MICROMETRES.write(run.resolve("windows/" + name + ".swc"), inWindow);
    Cli.ok("labels", "--run", run, "--out", set);
    Block labels = read(set.resolve(name + ".labels.tif"));
    assertThat(labels.get(labels.index(10, 6, 4))).isEqualTo(200);

    SwcWriter.MICROMETRES.write(run.resolve("proofread/" + name + ".swc"), CELL);
    assertThat(Cli.refused("labels", "--run", run, "--out", set)).contains("--overwrite");
    Cli.ok("labels", "--run", run, "--out", set, "--overwrite");
    labels = read(set.resolve(name + ".labels.tif"));
    assertThat(labels.get(labels.index(10, 6, 4))).isZero();
    assertThat(labels.get(labels.index(60 - x, 48 - y, 12 - z))).isEqualTo(255);
    assertThat(labels.get(labels.index(116 - x, 28 - y, 9 - z))).isEqualTo(200);
    assertThat(read(set.resolve(name + ".image.tif")).data())
        .isEqualTo(read(run.resolve("windows/" + name + ".tif")).data());
  }
}
