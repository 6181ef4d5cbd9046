package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Release;
import org.recut.cli.Cli;
import org.recut.io.aws.Addresses;
import org.recut.io.store.Location;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.RunJson;

/** The pieces of two releases, whose segmenters may differ, are never merged in silence. */
class ReleasesTest {
  @TempDir Path folder;
  private Path run;

  @BeforeEach
  void plan() {
    run = folder.resolve("run");
    Cli.ok("plan", Trials.image(folder), "--out", run, "--threshold", 170);
  }

  /** Makes the plan look as another release would have written it. */
  private void rewrite(Consumer<JsonObject> change) throws IOException {
    Path file = run.resolve("plan.json");
    JsonObject plan = JsonParser.parseString(Files.readString(file)).getAsJsonObject();
    plan.remove("id");
    change.accept(plan);
    plan.addProperty("id", PlanFolder.digest(plan.toString()));
    Files.writeString(file, plan.toString());
  }

  @Test
  void aPlanOfAnotherReleaseIsNeitherWorkedNorFinished() throws IOException {
    rewrite(plan -> plan.addProperty("recut_version", "0.0.9"));
    for (String command : List.of("work", "finish")) {
      assertThat(Cli.refused(command, "--run", run)).contains("Recut 0.0.9", Release.VERSION);
    }
    assertThat(Trials.figure(Cli.ok("status", "--run", run), "done")).isZero();
  }

  @Test
  void aPlanThatNamesNoReleaseIsWorkedWithAWarning() throws IOException {
    rewrite(
        plan -> {
          plan.remove("recut_version");
          plan.addProperty("format_version", 1);
        });
    assertThat(Cli.ok("work", "--run", run).err()).contains("an earlier Recut");
    assertThat(Cli.ok("finish", "--run", run).err()).contains("an earlier Recut");
    assertThat(Run.open(run).neurons()).hasSize(2);
  }

  @Test
  void aPlanWhoseTasksDidOnlyTheDensePassIsStillFinished() throws IOException {
    Path image = folder.resolve("cells.tif");
    run = folder.resolve("auto");
    Cli.ok("plan", image, "--out", run, "--chunk-size", "64,96,28");
    rewrite(
        plan -> {
          plan.addProperty("recut_version", "0.2.0");
          plan.addProperty("format_version", 2);
          plan.getAsJsonObject("settings").remove("tile_size");
        });
    assertThat(Cli.ok("work", "--run", run).err()).contains("planned by Recut 0.2.0");
    Cli.ok("finish", "--run", run);
    assertThat(Trials.results(run)).isEqualTo(Trials.straight(image, folder.resolve("straight")));
  }

  @Test
  void unjudgedPiecesOfTheAutoSegmenterAreMadeAgain() throws IOException {
    Path image = folder.resolve("cells.tif");
    run = folder.resolve("auto");
    Cli.ok("plan", image, "--out", run, "--chunk-size", "64,96,28");
    rewrite(
        plan -> {
          plan.remove("recut_version");
          plan.remove("survey");
          plan.addProperty("format_version", 1);
        });
    Pieces now = PlanFolder.open(Location.of(run), new Addresses("")).pieces();
    new Pieces(now.folder(), now.plan(), 1).publish(0, new TaskPiece(new byte[0], 0, 0));
    assertThat(Cli.ok("status", "--run", run).out()).contains("done: 0", "damaged: 1 (0)");
    assertThat(Cli.ok("work", "--run", run, "--task", 1).err()).contains("segmenter has changed");
    assertThat(Cli.ok("finish", "--run", run).err()).contains("made again: 0");
    assertThat(Trials.results(run)).isEqualTo(Trials.straight(image, folder.resolve("straight")));
  }

  @Test
  void aReleaseThatComparesNoVersionsCannotReadAPlan() {
    assertThatThrownBy(() -> RunJson.read(run.resolve("plan.json"), PlanFolder.Header.class, 1))
        .hasMessageContaining("a newer Recut wrote it");
  }
}
