package org.recut.cluster.ops;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.io.store.Location;
import org.recut.io.text.Decimals;
import org.recut.pipeline.Runs;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Each operation against a known answer, and a lab's own. */
class OperationsTest {
  private static final String INVERT =
      """
      import org.recut.cluster.ops.*;
      import org.recut.volume.Volume;

      @org.scijava.plugin.Plugin(type = ChunkOperation.class, name = "invert")
      public class Invert implements ChunkOperation {
        public Volume apply(Volume input, Call call) {
          double top = call.numbers("TOP", 255)[0];
          return Derived.map(input, input.type(), value -> top - value);
        }
      }
      """;

  @TempDir Path folder;

  private Path row(String name, int... values) {
    Block block = new Block(new Size(values.length, 1, 1).box(), VoxelType.UINT16);
    IntStream.range(0, values.length).forEach(i -> block.set(i, values[i]));
    return Runs.write(
        folder.resolve(name), new BlockSource("", block, Optional.of(VoxelSize.UNIT)));
  }

  private Object[] command(Path image, String operations) {
    String all = operations + " save:" + folder.resolve("out.tif");
    return Trials.words(List.of("process", image, "--overwrite"), all.split(" "));
  }

  private String process(String operations) {
    Cli.ok(command(row("row.tif", 10, 20, 90, 30, 40, 50), operations));
    Block out = Trials.read(folder.resolve("out.tif"), 0);
    return IntStream.range(0, (int) out.box().voxels())
        .mapToObj(i -> Decimals.exact(out.get(i)))
        .collect(Collectors.joining(" ", out.type() + " ", ""));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "cutout:1,0,0,4,9,9                  | uint16 20 90 30",
        "crop-margin:2,0,0                   | uint16 90 30",
        "normalise                           | float32 0 0.125 1 0.25 0.375 0.5",
        "normalise:20 quantise:0,85          | uint8 0 0 3 1 2 3",
        "median                              | uint16 10 20 30 40 40 50",
        "threshold:40                        | uint8 0 0 255 0 0 255",
        "downsample:4,1,1                    | uint16 38 45",
        "quantise:20,71                      | uint8 0 0 255 50 100 150",
        "threshold:35 downsample:2,1,1       | uint8 0 128 255",
        "downsample:2,1,1 threshold:35       | uint8 0 255 255"
      })
  void operationsRunInTheOrderGiven(String operations, String expected) {
    assertThat(process(operations)).isEqualTo(expected);
  }

  @Test
  void aCoarseMaskIsStretchedAndMayNotChange() {
    Path mask = row("mask.tif", 1, 0, 7);
    assertThat(process("mask:" + mask)).isEqualTo("uint16 10 20 0 0 40 50");
    Path run = folder.resolve("run");
    Cli.ok("plan", folder.resolve("row.tif"), "mask:" + mask, "save:" + run + ".n5", "--out", run);
    row("mask.tif", 0, 0, 0);
    assertThat(Cli.refused("work", "--run", run)).contains("mask has changed");
    assertThat(process("mask:" + mask)).isEqualTo("uint16 0 0 0 0 0 0");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "blur",
        "threshold",
        "threshold:high",
        "cutout:9,0,0,12,1,1",
        "cutout:1,2",
        "crop-margin:3,0,0",
        "downsample:0,1,1",
        "downsample:1.5,1,1",
        "quantise:1,1",
        "normalise:50",
        "median:3",
        "infer:axon",
        "mask",
        "save"
      })
  void aBadOperationIsNamed(String operation) {
    Path image = row("row.tif", 1, 2, 3, 4, 5, 6);
    assertThat(Cli.refused(command(image, operation))).startsWith("recut: " + operation + ": ");
    assertThat(Location.of(folder).list()).containsOnly("row.tif");
  }

  @Test
  void aChainMustEndInASave() {
    assertThat(Cli.refused("process", row("row.tif", 1, 2), "median")).contains("save:VOLUME");
  }

  @Test
  void aLabAddsItsOwnAsASciJavaPlugin() throws IOException {
    Path classes = Files.createDirectory(folder.resolve("lab"));
    Path source = Files.writeString(folder.resolve("Invert.java"), INVERT);
    String[] options = {
      "-processor",
      "org.scijava.annotations.AnnotationProcessor",
      "-nowarn",
      "-d",
      classes.toString(),
      source.toString()
    };
    assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, options)).isZero();
    ClassLoader usual = Thread.currentThread().getContextClassLoader();
    try (URLClassLoader lab = new URLClassLoader(new URL[] {classes.toUri().toURL()}, usual)) {
      Thread.currentThread().setContextClassLoader(lab);
      assertThat(process("invert:100 median")).isEqualTo("uint16 90 80 70 60 60 50");
    } finally {
      Thread.currentThread().setContextClassLoader(usual);
    }
  }
}
