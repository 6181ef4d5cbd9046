package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.StringWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.Properties;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.python.util.PythonInterpreter;
import org.recut.Recut;
import org.recut.analysis.Cell;
import org.recut.cli.Cli;

class JythonTest {
  /** Runs an example on the sample, and returns what it printed. */
  static String example(String script, Path out) {
    Properties settings = new Properties();
    settings.setProperty("python.import.site", "false");
    settings.setProperty("python.cachedir.skip", "true");
    PythonInterpreter.initialize(System.getProperties(), settings, new String[0]);
    StringWriter printed = new StringWriter();
    try (PythonInterpreter jython = new PythonInterpreter()) {
      // Fiji sets these from the script's #@ lines.
      jython.set("image", Installed.SAMPLE.toFile());
      jython.set("out", out.toFile());
      jython.setOut(printed);
      jython.execfile("scripts/" + script);
    }
    return printed.toString();
  }

  @Test
  void anImgLib2ImageGivesTreesAndLabels(@TempDir Path scratch) {
    List<Cell> neurons = Recut.image(Installed.SAMPLE.toString()).reconstruct().neurons();
    assertThat(example("Recut_ImgLib2.py", scratch).lines())
        .hasSize(3)
        .zipSatisfy(
            neurons,
            (line, neuron) ->
                assertThat(line)
                    .startsWith(neuron.name() + " has " + Math.round(neuron.forest().cable()))
                    .endsWith("label " + (neurons.indexOf(neuron) + 1)));
    assertThat(scratch).isEmptyDirectory();
  }

  @Test
  void theStagesOneByOneGiveTheTreesOfTheCommandLine(@TempDir Path scratch) throws Exception {
    String printed = example("Recut_Stages.py", scratch.resolve("jython"));
    Cli.ok(
        "reconstruct", Installed.SAMPLE, "--out", scratch.resolve("flags"), "--min-branch-um", 5);
    assertThat(Installed.neurons(scratch.resolve("jython")))
        .isNotEmpty()
        .isEqualTo(Installed.neurons(scratch.resolve("flags")));
    assertThat(printed).contains("3 somas", "under 20 um", "um of cable");
  }
}
