package org.recut;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.io.store.Listing;
import org.recut.volume.Block;

/** Programs from outside compile and run against all that docs/api.md promises. */
class ApiTest {
  private static final Path DOC = Path.of("docs/api.md");

  /** What the manual's example of a command leaves out. */
  private static final String COMMAND_HEAD =
      """
      package org.recut.command;
      import java.io.File;
      import org.recut.base.Job;
      import org.recut.command.framework.Host;
      import org.recut.command.framework.RecutCommand;
      import org.recut.command.framework.Usage;
      import org.recut.command.framework.Values;
      import org.recut.pipeline.Run;
      import org.scijava.command.Command;
      import org.scijava.plugin.Parameter;
      import org.scijava.plugin.Plugin;
      """;

  @TempDir Path folder;

  private static List<String> matches(String pattern, String text) {
    return Pattern.compile(pattern).matcher(text).results().map(it -> it.group(1)).toList();
  }

  @Test
  void everyPromisedTypeIsUsedByOneOfThePrograms() throws IOException {
    StringBuilder programs = new StringBuilder(COMMAND_HEAD);
    for (String name : Listing.visible(Lab.SOURCES)) {
      programs.append(Files.readString(Lab.SOURCES.resolve(name)));
    }
    String firstCells = String.join(" ", matches("(?m)^\\| (`[^|]*) \\|", Files.readString(DOC)));
    List<String> types = matches("`([\\w.]+)`", firstCells);
    assertThat(types).hasSizeGreaterThan(30);
    for (String type : types) {
      String outer = type.replaceFirst("([A-Z]\\w*)\\..*", "$1");
      assertThat(programs)
          .as(type)
          .containsPattern("import [\\w.]*\\b" + Pattern.quote(outer) + ";");
    }
  }

  @Test
  @SuppressWarnings("unchecked") // the program's own declaration
  void aProgramRunsEveryPromisedCall() throws IOException, ReflectiveOperationException {
    try (Lab lab = new Lab(folder.resolve("lab"), "UsesTheApi.java")) {
      BiFunction<String, String, List<String>> program = lab.create("UsesTheApi", BiFunction.class);
      assertThat(program.apply(Trials.image(folder).toString(), folder.toString()))
          .contains(
              "step segment",
              "neuron-002 roots 1 tips 2",
              "root 1 -1 true",
              "sound true",
              "unassigned 0",
              "steps [neuron-001, neuron-002]",
              "windows 2 of 2",
              "corrected [neuron-002] of 2",
              "seeded 3 at 0.6",
              "voxel true 2",
              "mask warns 2",
              "verdict good [] true",
              "plus 2",
              "title[column][[7]]",
              "no model");
    }
  }

  @Test
  void theManualsCommandAndAChunkOperationRun() throws IOException {
    String example =
        matches("(?s)```java\\R(@Plugin\\(type = Command.*?)```", Files.readString(DOC)).get(0);
    Path source = Files.writeString(folder.resolve("CountCommand.java"), COMMAND_HEAD + example);
    Path image = Trials.image(folder);
    Cli.ok("reconstruct", image, "--out", folder.resolve("run"), "--threshold", 170);
    try (Lab lab = new Lab(folder.resolve("lab"), source.toString(), "Level.java")) {
      assertThat(Cli.ok("count", "--run", folder.resolve("run")).out()).isEqualTo("2\n");
      Cli.ok("process", image, "level", "save:" + folder.resolve("level.tif"));
    }
    Block before = Trials.read(image, 0);
    assertThat(Trials.read(folder.resolve("level.tif"), 0).get(77))
        .isEqualTo(before.get(77) - before.get(0));
  }
}
