package org.recut.cluster;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.io.aws.Addresses;
import org.recut.io.store.Location;
import org.recut.pipeline.Runs;
import org.recut.segment.unet.TinyOnnx;
import org.recut.volume.Size;

/** What goes wrong in a distributed run is either mended or named. */
class MishapsTest {
  private static final String TILES = "--tile-size=64,48,32";

  @TempDir static Path shared;
  static Map<String, String> straight;

  @TempDir Path folder;
  private Path image;
  private Path run;

  @BeforeAll
  static void reconstruct() {
    straight = Trials.straight(Trials.image(shared), shared.resolve("run"), TILES);
  }

  @BeforeEach
  void copyImage() throws IOException {
    image = Files.copy(shared.resolve("cells.tif"), folder.resolve("cells.tif"));
    run = folder.resolve("run");
  }

  private Object[] plan(String... options) {
    return Trials.words(
        List.of("plan", image, "--out", run, "--chunk-size", "64,48,16", TILES), options);
  }

  private void endsAsOnOneMachine() {
    Cli.ok("work", "--run", run);
    Cli.ok("finish", "--run", run);
    assertThat(Trials.results(run)).isEqualTo(straight);
  }

  @Test
  void finishNamesMissingPiecesAndWritesNothing() {
    Cli.ok(plan());
    assertThat(Runs.files(run)).containsOnlyKeys("plan.json", "run.json");
    assertThat(Cli.ok("status", "--run", run).out()).contains("time left: unknown");
    Cli.ok("work", "--run", run, "--task", "0-4:2,7");
    Map<String, String> before = Runs.files(run);
    assertThat(Cli.refused("finish", "--run", run)).contains("4 of 8", "tasks 1,3,5-6.");
    assertThat(Runs.files(run)).isEqualTo(before);
    assertThat(Cli.ok("status", "--run", run).out()).contains("done: 4", "missing: 4 (1,3,5-6)");
    Cli.ok(plan());
    assertThat(Cli.ok("work", "--run", run).out()).contains("tasks done: 4");
    endsAsOnOneMachine();
    before = Runs.files(run);
    Cli.ok("work", "--run", run, "--task", 3);
    assertThat(Cli.ok("finish", "--run", run).err()).contains("holds this result already");
    assertThat(Runs.files(run)).isEqualTo(before);
  }

  @ParameterizedTest
  @ValueSource(strings = {"work", "finish"})
  void damagedPiecesAreMadeAgain(String mender) throws IOException {
    Cli.ok(plan());
    Cli.ok("work", "--run", run);
    byte[] bytes = Files.readAllBytes(Trials.piece(run, 0));
    Files.write(Trials.piece(run, 1), bytes);
    Files.write(Trials.piece(run, 2), new byte[0]);
    Files.write(Trials.piece(run, 3), Arrays.copyOf(Files.readAllBytes(Trials.piece(run, 3)), 90));
    bytes[bytes.length / 2] ^= 1;
    Files.write(Trials.piece(run, 0), bytes);
    assertThat(Cli.ok("status", "--run", run).out()).contains("done: 4", "damaged: 4 (0-3)");
    Cli.ok(mender, "--run", run);
    assertThat(Cli.ok("status", "--run", run).out()).contains("done: 8");
    endsAsOnOneMachine();
  }

  @Test
  void aWorkerMayBeKilled() throws IOException, InterruptedException {
    int tasks = Trials.figure(Cli.ok(plan("--chunk-size", "16,16,8")), "tasks");
    Path third = Trials.piece(run, 2);
    Process worker = Trials.recut(folder.resolve("log"), "work", "--run", run).start();
    Trials.await("a few pieces", () -> Files.exists(third) || !worker.isAlive());
    worker.destroyForcibly().waitFor();
    assertThat(Trials.figure(Cli.ok("status", "--run", run), "done")).isBetween(3, tasks - 1);
    endsAsOnOneMachine();
  }

  @Test
  void aChangedImageIsNoticed() throws IOException {
    Cli.ok(plan());
    Cli.ok("work", "--run", run);
    Runs.append(image, "more");
    assertThat(Cli.refused("work", "--run", run)).contains("cells.tif", "has changed");
    assertThat(Cli.ok("finish", "--run", run).err()).contains("cells.tif", "has changed");
    assertThat(Cli.refused(plan())).contains("--overwrite");
    Cli.ok(plan("--overwrite"));
    assertThat(Cli.ok("status", "--run", run).out()).contains("done: 0");
    endsAsOnOneMachine();
  }

  @Test
  void finishNeedsNoImage() throws IOException {
    Cli.ok(plan());
    Cli.ok("work", "--run", run);
    Files.delete(image);
    assertThat(Cli.ok("finish", "--run", run).err()).isEmpty();
    assertThat(Trials.results(run)).isEqualTo(straight);
  }

  @Test
  void changedSettingsAreNoticedAndALateWorkerDoesNoHarm() {
    Cli.ok(plan("--threshold=250"));
    assertThat(Cli.refused(plan())).contains("other settings");
    PlanFolder old = PlanFolder.open(Location.of(run), new Addresses(""));
    try (Worker late = new Worker(old, Job.serial())) {
      Cli.ok(plan("--overwrite"));
      late.perform(0);
      assertThatThrownBy(() -> late.performAll(TaskList.parse("1", 8)))
          .hasMessageContaining("replaced");
    }
    assertThat(Cli.ok("status", "--run", run).out()).contains("done: 0");
    endsAsOnOneMachine();
  }

  @ParameterizedTest
  @ValueSource(strings = {"plan.json", "run.json"})
  void editedSettingsAreNoticed(String name) throws IOException {
    Cli.ok(plan("--threshold=150"));
    Cli.ok("work", "--run", run);
    Files.writeString(
        run.resolve(name), Files.readString(run.resolve(name)).replace("150.0", "160.0"));
    assertThat(Cli.refused("finish", "--run", run)).contains(name);
    assertThat(run.resolve("neurons")).doesNotExist();
  }

  @Test
  void aChangedModelIsNoticed() {
    Path model = TinyOnnx.identity(folder.resolve("model.onnx"), 1, 1, 8, 32, 32);
    Cli.ok(plan("--model=" + model));
    TinyOnnx.identity(model, 1, 1, 16, 32, 32);
    assertThat(Cli.refused("work", "--run", run)).contains("model.onnx", "not the model");
  }

  @Test
  void aFailedTaskIsShownWithItsErrorAndStopsNoOther() throws IOException {
    Path tiff = image;
    image = folder.resolve("cells.n5");
    // The survey's sample leaves out the first three planes, or planning would meet the damage.
    Cli.ok("convert", tiff, image, "--chunk-size", "8,48,3");
    Files.write(image.resolve("s0/15/0/0"), new byte[] {1, 2, 3});
    Cli.ok(plan("--threshold=150"));
    assertThat(Cli.refused("work", "--run", run)).contains("tasks failed: 0-1,3.", "s0/15/0/0");
    assertThat(Cli.ok("status", "--run", run).out())
        .contains(
            "done: 5", "failed: 3 (0-1,3)", "missing: 0", "task 1: " + image.resolve("s0/15/0/0"));
  }

  @Test
  void theRateCountsOnlyTheTimeWhenAWorkerWasBusy() {
    Cli.ok(plan("--chunk-size", "32,96,28", "--tile-size=32,96,32"));
    Pieces pieces = PlanFolder.open(Location.of(run), new Addresses("")).pieces();
    pieces.publish(0, new TaskPiece(new byte[0], 0, 60_000));
    pieces.publish(1, new TaskPiece(new byte[0], 20_000, 84_000));
    pieces.publish(2, new TaskPiece(new byte[0], 900_000, 1_068_000));
    assertThat(Cli.ok("status", "--run", run).out())
        .contains("voxels a second: " + 96 * 96 * 28 / (84 + 168), "time left: 0:01:24");
  }

  @Test
  void badUsageIsRefused() throws IOException {
    assertThat(Cli.refused("work", "--run", folder)).contains("no plan.json");
    assertThat(Cli.refused("work")).contains("--run", "--queue");
    assertThat(Cli.refused("plan", image, "--out", folder)).contains("not empty");
    assertThat(Cli.refused(plan("--chunk-size", "0,8,8"))).contains("--chunk-size");
    assertThat(Cli.refused(plan("--threshold=9", "save:a.zarr"))).contains("threshold:V");
    assertThat(Cli.refused("reconstruct", image, "--out", "s3://recut/run")).contains("recut plan");
    assertThat(run).doesNotExist();
    Cli.ok(plan());
    for (String task : List.of("8", "-1", "3-2", "0-7:0", "one", "1,")) {
      assertThat(Cli.refused("work", "--run", run, "--task=" + task)).contains("from 0 to 7");
    }
    assertThatThrownBy(() -> new ChunkGrid(new Size(65_000, 28_000, 2700), new Size(8, 8, 8), 8))
        .hasMessageContaining("larger chunks");
  }

  @Test
  void aPlainRunLoadsNoneOfTheAwsSdk() throws IOException, InterruptedException {
    Path log = folder.resolve("log");
    ProcessBuilder reconstruct = Trials.recut(log, "reconstruct", image, "--out", run);
    reconstruct.command().add(1, "-verbose:class");
    assertThat(reconstruct.start().waitFor()).isZero();
    assertThat(log).content().contains("org.recut.trace.").doesNotContain("software.amazon");
  }
}
