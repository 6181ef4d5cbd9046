package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.Outside;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.cli.Cli;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.Run;
import org.recut.pipeline.Runs;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * One machine, SLURM and SQS give the same bytes, with tiles that cut every neuron, for any chunks,
 * and however often their processes are killed.
 */
class EveryRouteTest {
  /** Three tiles along x, with a border through each soma, and two along y and z. */
  private static final String TILES = "--tile-size=64,48,32";

  private static final String HALVES = "128,96,64";

  @TempDir static Path shared;
  private static Path image;
  private static Map<String, String> straight;

  @TempDir Path folder;

  @BeforeAll
  static void reconstruct() {
    Phantom cells =
        Phantom.of(new Size(192, 96, 64), new VoxelSize(0.5, 0.5, 1))
            .trees(
                Shapes.star(
                    new Point(32, 24, 31), 6, 0.8, new Point(88, 6, 10), new Point(5, 42, 52)),
                Shapes.star(
                    new Point(64, 32, 44), 5, 0.8, new Point(20, 6, 14), new Point(90, 42, 22)))
            .blurUm(0.3, 0.6)
            .background(100)
            .noise(5)
            .build();
    image = Runs.write(shared.resolve("cells.tif"), cells);
    straight = Trials.straight(image, shared.resolve("run"), TILES);
    List<Cell> neurons = Run.open(shared.resolve("run")).neurons();
    assertThat(neurons).hasSize(2);
    for (Cell neuron : neurons) {
      Bounds box = Bounds.of(neuron.forest());
      Point corner = new Point(32, 24, 32);
      assertThat(box.meets(new Bounds(corner, corner))).as("four tiles meet in " + box).isTrue();
    }
  }

  private static Cli plan(Object source, Object run, String chunk, String... more) {
    return Cli.ok(
        Trials.words(List.of("plan", source, "--out", run, TILES, "--chunk-size", chunk), more));
  }

  private static String newQueue() {
    return Trials.server("RECUT_TEST_SQS") + "/000000000000/" + UUID.randomUUID();
  }

  /** Runs a line of {@code submit}, and waits for its last job. */
  private void submit(List<String> words, String javaOptions)
      throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    ProcessBuilder submit = Trials.recut(log, words.toArray());
    submit.environment().put("RECUT_JAVA_OPTS", Trials.QUICK_START + " " + javaOptions);
    assertThat(submit.start().waitFor()).as(Files.readString(log)).isZero();
    String finish = Files.readString(log).replaceFirst("(?s).*finish: job (\\d+).*", "$1");
    Trials.await(
        "finish", () -> Outside.run(List.of("squeue", "--noheader", "--jobs", finish)).isBlank());
  }

  private static List<String> suggested(Cli plan) {
    Outside.server("RECUT_TEST_SLURM");
    String line = plan.out().replaceFirst("(?s).*for SLURM: recut ", "").strip();
    return new ArrayList<>(List.of(line.split(" ")));
  }

  @ParameterizedTest
  @CsvSource({"'64,48,32', 12", "'100,999,20', 8"})
  void throughSlurmAsPlanSuggestsAndWithoutTheImageAtTheEnd(String chunk, int tasks)
      throws IOException, InterruptedException {
    Path run = folder.resolve("run");
    Path copy = Files.copy(image, folder.resolve("cells.tif"));
    Cli plan = plan(copy, run, chunk);
    assertThat(Trials.figure(plan, "tasks")).isEqualTo(tasks);
    submit(suggested(plan), "");
    assertThat(Trials.results(run)).isEqualTo(straight);
    Files.delete(copy);
    Cli.ok("finish", "--run", run, "--overwrite");
    assertThat(Trials.results(run)).isEqualTo(straight);
  }

  @ParameterizedTest
  @CsvSource({"'64,48,32', 12", "'192,48,64', 2", "'999,999,999', 1"})
  void throughSqsAndS3WithoutTheImageAtTheEnd(String chunk, int tasks) {
    String queue = newQueue();
    String copy = Trials.bucket() + "/cells.tif";
    String run = Trials.bucket();
    Trials.copy(image, copy);
    assertThat(Trials.figure(plan(copy, run, chunk, "--queue", queue), "queued")).isEqualTo(tasks);
    Cli.ok("work", "--queue", queue);
    Trials.copy(shared.resolve("run/somas.csv"), copy);
    Cli.ok("finish", "--run", run);
    Trials.copy(run, folder);
    assertThat(Trials.results(folder)).isEqualTo(straight);
  }

  @Test
  void onOneMachineKilledInEveryStage() throws IOException, InterruptedException {
    Outside.program("sh");
    Path run = folder.resolve("run");
    new Doom(folder.resolve("doom"), Doom.ALL)
        .outlive("reconstruct", image, "--out", run, TILES, "--threads=1");
    assertThat(Trials.results(run)).isEqualTo(straight);
  }

  @Test
  void throughSlurmKilledInEveryStage() throws IOException, InterruptedException {
    Path run = folder.resolve("run");
    List<String> words = suggested(plan(image, run, "64,96,64"));
    words.removeIf(word -> word.startsWith("--jobs"));
    Doom doom = new Doom(folder.resolve("doom"), Doom.ALL);
    for (int left = Doom.ALL.size(); left > 0; left = doom.pending().size()) {
      submit(words, String.join(" ", doom.javaOptions()));
      assertThat(doom.pending()).hasSizeLessThan(left);
      assertThat(run.resolve("report.html")).doesNotExist();
    }
    submit(words, "");
    assertThat(Trials.results(run)).isEqualTo(straight);
  }

  @Test
  void throughSqsKilledInEveryStage() throws IOException, InterruptedException {
    String queue = newQueue();
    String run = Trials.bucket();
    plan(image, run, HALVES, "--queue", queue);
    new Doom(folder.resolve("work"), Doom.TASK)
        .outlive(
            "work", "--queue", queue, "--visibility-seconds=1", "--attempts=99", "--threads=1");
    // In S3, finish works in a scratch folder, so every one of its stages dies with the same loss.
    new Doom(folder.resolve("finish"), List.of("trace.Separate")).outlive("finish", "--run", run);
    Trials.copy(run, folder.resolve("fetched"));
    assertThat(Trials.results(folder.resolve("fetched"))).isEqualTo(straight);
  }
}
