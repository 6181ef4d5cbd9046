package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.base.Monitor;
import org.recut.cli.Cli;
import org.recut.pipeline.verdict.Doubt;

/** A failed run does not end like a good one, wherever the user looks. */
class VerdictTest {
  @TempDir Path folder;
  private Path image;
  private Path out;

  @BeforeEach
  void draw() throws IOException {
    image =
        Runs.write(
            Files.createDirectory(folder.resolve("in")).resolve("cells.tif"), Runs.twoCells());
    out = folder.resolve("out");
  }

  private static String lastLine(Cli call) {
    return call.out().lines().reduce((before, next) -> next).orElseThrow();
  }

  private JsonObject json() throws IOException {
    return JsonParser.parseString(Files.readString(out.resolve("run.json"))).getAsJsonObject();
  }

  @Test
  void aVerdictStandsAsLongAsItsNeuronsDo() throws IOException {
    assertThat(lastLine(Cli.ok("reconstruct", image, "--out", out))).isEqualTo("Verdict: good.");
    assertThat(lastLine(Cli.ok("reconstruct", image, "--out", out))).isEqualTo("Verdict: good.");
    assertThat(json().get("verdict").getAsString()).isEqualTo("good");
    Run run = Run.open(out);
    assertThat(run.names()).hasSize(2).allMatch(name -> run.confidence(name) > 0.7);
    assertThat(out.resolve("report.html")).content().contains("Verdict: good", "Confidence ");
    Cli.ok("prune", "--run", out);
    assertThat(json().keySet()).contains("survey").doesNotContain("verdict");
    assertThat(Run.open(out).confidence("neuron-001")).isNaN();
  }

  @Test
  void aSeedInTheDarkIsToldEverywhere() throws IOException {
    Files.writeString(
        image.resolveSibling("cells.seeds.csv"), "x_um,y_um,z_um\n20,20,14\n56,38,14\n72,54,2\n");
    Files.createDirectory(out);
    Files.writeString(
        out.resolve("summary.csv"),
        "image,status,neurons,cable_um,review_places,seconds,message\n");
    assertThat(lastLine(Cli.ok("batch", image.getParent(), "--out", out)))
        .contains("A seed has no signal")
        .endsWith(",doubtful");
    out = out.resolve("cells");
    assertThat(json().get("verdict").getAsString()).isEqualTo("doubtful");
    assertThat(Run.open(out).reasons())
        .extracting(Doubt::reason)
        .containsExactly("seeds_in_the_dark");
    assertThat(lastLine(Cli.ok("separate", "--run", out)))
        .startsWith("Verdict: doubtful. A seed has no signal near it. Check");
    assertThat(out.resolve("report.html"))
        .content()
        .contains("Verdict: doubtful", "A seed has no signal");
  }

  @Test
  void aClusterAndARunInMemoryGiveOneToo() {
    Cli.ok("plan", image, "--out", out, "--threshold", 60_000);
    Cli.ok("work", "--run", out);
    assertThat(lastLine(Cli.ok("finish", "--run", out))).startsWith("Verdict: doubtful. No neuron");
    Tracing tracing =
        Recut.image(image.toString())
            .voxelSize(600, 600, 1000)
            .monitor(Monitor.SILENT)
            .reconstruct();
    assertThat(tracing.verdict()).isEqualTo("doubtful");
    assertThat(tracing.reasons()).extracting(Doubt::reason).contains("voxel_size");
  }
}
