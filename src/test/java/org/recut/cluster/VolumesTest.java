package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.cli.Cli;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.pipeline.Runs;
import org.recut.segment.unet.TinyOnnx;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Volumes that tasks write side by side. */
class VolumesTest {
  @TempDir Path folder;

  private Path noise(Size size) {
    Block block = new Block(size.box(), VoxelType.UINT8);
    new Random(1).nextBytes(block.data());
    return Runs.write(
        folder.resolve("noise.tif"), new BlockSource("", block, Optional.of(VoxelSize.UNIT)));
  }

  private static void assertSameOnEveryLevel(Path volume, Path expected) {
    int levels = Trials.figure(Cli.ok("info", expected), "levels");
    assertThat(levels).isGreaterThan(1);
    for (int level = 0; level < levels; level++) {
      assertThat(Trials.read(volume, level).data())
          .as("level " + level)
          .isEqualTo(Trials.read(expected, level).data());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"precomputed", "zarr"})
  void aPredictionHasNoSeam(String format) {
    Path image = Trials.image(folder);
    Path whole = folder.resolve("whole.n5");
    Cli.ok("predict", image, "--out", whole);
    assertThat(Trials.read(whole, 0).data()).containsAnyOf((byte) 0x3f);
    Path volume = folder.resolve("chunked." + format);
    Path run = folder.resolve("run");
    String chunk = format.equals("zarr") ? "50,96,28" : "128,48,28";
    Cli.ok("plan", image, "--out", run, "--predict", volume, "--chunk-size", chunk);
    assertThat(Trials.read(volume, 0).data()).as("it opens before any task").containsOnly(0);
    Cli.ok("work", "--run", run, "--task", 1);
    assertThat(Cli.refused("finish", "--run", run)).contains("missing");
    Cli.ok("work", "--run", run);
    Cli.ok("finish", "--run", run);
    assertSameOnEveryLevel(volume, whole);
  }

  @Test
  void noTwoTasksWriteOneBlockAndTheyWriteThePyramidToo() {
    Path image = noise(new Size(700, 300, 9));
    Path volume = folder.resolve("copy.precomputed");
    Path run = folder.resolve("run");
    Cli plan = Cli.ok("plan", image, "save:" + volume, "--out", run, "--chunk-size", "200,200,9");
    Path info = volume.resolve("info");
    Path all = folder.resolve("all.precomputed");
    Set<String> blocks = new HashSet<>();
    // Each task's blocks are taken away, so that any that it shares would be seen again.
    for (int task = 0; task < Trials.figure(plan, "tasks"); task++) {
      Cli.ok("work", "--run", run, "--task", task);
      Trials.copy(volume, all);
      for (String name : Runs.files(volume).keySet()) {
        if (!volume.resolve(name).equals(info)) {
          assertThat(blocks.add(name)).as(name + " is new").isTrue();
          AtomicFiles.deleteTree(volume.resolve(name));
        }
      }
    }
    assertThat(blocks).anyMatch(name -> name.startsWith("s1/"));
    Trials.copy(all, volume);
    Cli.ok("finish", "--run", run);
    Cli.ok("convert", image, folder.resolve("whole.n5"));
    assertSameOnEveryLevel(volume, folder.resolve("whole.n5"));
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void tasksGiveWhatProcessGivesInAnyOrder(boolean backwards) {
    Path image = noise(new Size(150, 70, 12));
    Path model = TinyOnnx.identity(folder.resolve("identity.onnx"), 1, 1, 8, 32, 32);
    Function<String, String[]> chain =
        name ->
            new String[] {
              "--model=" + model,
              "cutout:3,2,1,149,70,12",
              "median",
              "normalise:1",
              "infer",
              "save:" + folder.resolve(name + "-first.zarr"),
              "median",
              "crop-margin:1,2,0",
              "downsample:2,3,1",
              "quantise",
              "save:" + folder.resolve(name + "-second.n5")
            };
    Cli.ok(Trials.words(List.of("process", image), chain.apply("local")));
    Path run = folder.resolve("run");
    List<Object> plan = List.of("plan", image, "--out", run, "--chunk-size", "64,40,12");
    int tasks = Trials.figure(Cli.ok(Trials.words(plan, chain.apply("tasks"))), "tasks");
    for (int task = 0; task < tasks; task++) {
      Cli.ok("work", "--run", run, "--task", backwards ? tasks - 1 - task : task);
    }
    Cli.ok("finish", "--run", run);
    for (String name : List.of("-first.zarr", "-second.n5")) {
      assertSameOnEveryLevel(folder.resolve("tasks" + name), folder.resolve("local" + name));
    }
    assertThat(Location.of(folder).list()).noneMatch(name -> name.startsWith("."));
  }

  @Test
  void nothingIsOverwrittenUnaskedAndNoOldBlockStays() throws IOException {
    Path image = folder.resolve("image.zarr");
    Cli.ok("convert", noise(new Size(40, 30, 9)), image);
    Path volume = folder.resolve("out.zarr");
    Cli.ok("process", image, "save:" + volume);
    Path run = folder.resolve("run");
    List<Object> plan = List.of("plan", image, "--out", run, "threshold:255");
    assertThat(Cli.refused(Trials.words(plan, "save:" + volume))).contains("it exists");
    assertThat(Cli.refused("process", image, "save:" + volume)).contains("it exists");
    Path link = Files.createSymbolicLink(folder.resolve("link.zarr"), image);
    Path notes = Files.createDirectory(folder.resolve("notes.zarr"));
    Files.writeString(notes.resolve("thesis.txt"), "years of work");
    for (Path target :
        List.of(image, link, image.resolve("in.zarr"), notes, folder.resolve("noise.tif"))) {
      Cli.refused(Trials.words(plan, "save:" + target, "--overwrite"));
    }
    assertThat(List.of(notes.resolve("thesis.txt"), folder.resolve("noise.tif")))
        .allMatch(Files::exists);
    assertThat(Cli.refused("plan", image, "save:" + run + ".n5", "--out", image.resolve("run")))
        .contains("inside the image");
    Cli.ok(Trials.words(plan, "save:" + volume, "--overwrite"));
    Cli.ok("work", "--run", run);
    Cli.ok("finish", "--run", run);
    assertThat(Trials.read(volume, 0).data()).containsOnly(0);
    assertThat(Trials.read(image, 0).data()).contains(7);
  }
}
