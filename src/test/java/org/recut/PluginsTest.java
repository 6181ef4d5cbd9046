package org.recut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.pipeline.Runs;
import org.recut.volume.Volume;

/** A lab adds a segmenter and a format in a jar of its own. */
class PluginsTest {
  @TempDir Path folder;

  private Path labImage() throws IOException {
    Path file = folder.resolve("cells.lab");
    Files.write(file, new byte[] {'L', 'A', 'B', (byte) 128, 96, 28});
    byte[] voxels = Volume.of(Runs.twoCells()).read(Runs.SIZE.box()).data();
    return Files.write(file, voxels, StandardOpenOption.APPEND);
  }

  @Test
  void bothServeTheCommandLineAClusterAndScripts() throws IOException {
    Map<String, String> expected =
        Trials.straight(Trials.image(folder), folder.resolve("built-in"), "--threshold=170");
    Path image = labImage();
    Path run = folder.resolve("run");
    Path planned = folder.resolve("planned");
    String[] band = {"--segmenter=band", "--segmenter-options=low_level=170"};
    try (Lab lab = new Lab(folder.resolve("lab"), "Band.java", "LabFormat.java")) {
      assertThat(Cli.ok("info", image).out()).contains("Lab");
      assertThat(Cli.ok("reconstruct", "--help").out()).contains("|band");
      assertThat(Trials.straight(image, run, band)).isEqualTo(expected);
      assertThat(run.resolve("run.json"))
          .content()
          .contains("\"method\": \"band\"", "\"high_level\": 65535");
      Cli.ok("somas", "--run", run, "--to-end");
      assertThat(Trials.results(run)).isEqualTo(expected);

      Cli.ok(Trials.words(List.of("plan", image, "--out", planned, "--chunk-size=64,96,28"), band));
      Cli.ok("work", "--run", planned);
      Cli.ok("finish", "--run", planned);
      assertThat(Trials.results(planned)).isEqualTo(expected);

      Recut script = Recut.image(image.toString());
      assertThat(script.segmenter("band", Map.of("low_level", 170)).reconstruct().neurons())
          .hasSize(2);
      assertThatThrownBy(() -> script.segmenter("band", Map.of("low", 1)))
          .hasMessageContaining("Its options are low_level, high_level");
      assertThatThrownBy(() -> script.segmenter("band", Map.of()))
          .hasMessageContaining("low_level is missing");
      assertThatThrownBy(() -> script.segmenter("band", Map.of("low_level", 9, "high_level", 1)))
          .hasMessageStartingWith("band: it is empty");
    }
    assertThat(Cli.refused("info", image)).contains("not an image in a format that Recut reads");
    assertThat(Cli.refused("prune", "--run", run))
        .contains("the segmenter band", "RECUT_CLASSPATH");
  }
}
