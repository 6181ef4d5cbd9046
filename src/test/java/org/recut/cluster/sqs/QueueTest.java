package org.recut.cluster.sqs;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.cli.Cli;
import org.recut.cluster.Relay;
import org.recut.cluster.Trials;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Runs;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Workers on a queue, against ElasticMQ and S3Proxy. */
class QueueTest {
  @TempDir Path folder;

  private static String newQueue() {
    return Trials.server("RECUT_TEST_SQS") + "/000000000000/" + UUID.randomUUID();
  }

  @Test
  void aKilledWorkersTaskComesBackAndARepeatedOneIsHarmless()
      throws IOException, InterruptedException {
    String queue = newQueue();
    String tiles = "--tile-size=32,32,32";
    Path tiff = Trials.image(folder);
    Map<String, String> straight = Trials.straight(tiff, folder.resolve("straight"), tiles);
    String image = Trials.bucket() + "/cells.n5";
    String run = Trials.bucket();
    Cli.ok("process", tiff, "save:" + image);
    Object[] plan = {
      "plan", image, "--out", run, "--chunk-size", "32,32,32", tiles, "--queue", queue
    };
    // Twelve tasks are more than one batch.
    assertThat(Cli.ok(plan).out()).contains("tasks: 12", "queued: 12");
    Path log = folder.resolve("log");
    try (Relay relay = new Relay();
        TaskQueue tasks = new TaskQueue(queue)) {
      AtomicBoolean reading = new AtomicBoolean();
      relay.decide(
          line -> {
            reading.compareAndSet(false, line.contains("cells.n5/s0/0/"));
            return reading.get() ? Relay.Fate.HANG : Relay.Fate.PASS;
          });
      Process doomed =
          Trials.recut(
                  log,
                  "work",
                  "--queue",
                  queue,
                  "--visibility-seconds=3",
                  "--s3-endpoint",
                  relay.url())
              .start();
      try {
        Trials.await("the worker to be in mid-task", () -> reading.get() || !doomed.isAlive());
        assertThat(doomed.isAlive()).as(Files.readString(log)).isTrue();
        for (int other = 0; other < 11; other++) {
          tasks.delete(tasks.receive(20, 60).orElseThrow());
        }
        assertThat(tasks.receive(7, 60)).as("a task that outlasts two periods").isEmpty();
      } finally {
        doomed.destroyForcibly().waitFor();
      }
    }
    assertThat(Cli.ok("work", "--queue", queue).out()).contains("tasks done: 1\n");
    assertThat(Cli.ok(plan).out()).contains("queued: 11");
    assertThat(Cli.ok(plan).out()).contains("queued: 11");
    assertThat(Cli.ok("work", "--queue", queue).out()).contains("tasks done: 11");
    Cli.ok("finish", "--run", run);
    Trials.copy(run, folder.resolve("fetched"));
    assertThat(Trials.results(folder.resolve("fetched"))).isEqualTo(straight);
  }

  @Test
  void aTaskThatKeepsFailingIsSetAsideWithItsError() throws IOException {
    String queue = newQueue();
    Path image = folder.resolve("cells.n5");
    Phantom blank = Phantom.of(new Size(1024, 32, 16), VoxelSize.UNIT).background(100).build();
    Cli.ok(
        "convert", Runs.write(folder.resolve("long.tif"), blank), image, "--chunk-size=64,32,16");
    Path run = folder.resolve("run");
    List<Object> plan =
        List.of(
            "plan",
            image,
            "--out",
            run,
            "--chunk-size=512,32,32",
            "--tile-size=512,32,32",
            "--queue",
            queue);
    Cli.ok(Trials.words(plan, "--threshold=999"));
    // The first plan's messages stay in the queue, and must come to nothing.
    Cli.ok(Trials.words(plan, "--threshold=150", "--overwrite"));
    // A chunk beyond the second task's halo rots, with no change of its length or its time.
    Path chunk = image.resolve("s0/0/0/0");
    FileTime written = Files.getLastModifiedTime(chunk);
    Files.setLastModifiedTime(Files.write(chunk, new byte[(int) Files.size(chunk)]), written);
    String said = Cli.refused("work", "--queue", queue, "--attempts=2", "--visibility-seconds=1");
    assertThat(said).containsOnlyOnce("tried again").contains("1 of its tasks were set aside");
    assertThat(Cli.ok("status", "--run", run).out())
        .contains("done: 1", "failed: 1 (0)", "s0/0/0/0");
    try (TaskQueue failed = new TaskQueue(queue + "-failed")) {
      assertThat(failed.receive(20, 60).orElseThrow().body()).contains(run + "", "s0/0/0/0");
    }
  }

  @Test
  void aTaskWhoseWorkersAllVanishIsSetAside() {
    String queue = newQueue();
    Path run = folder.resolve("run");
    Cli.ok("plan", Trials.image(folder), "--out", run, "--queue", queue);
    try (TaskQueue tasks = new TaskQueue(queue)) {
      tasks.hide(tasks.receive(20, 60).orElseThrow(), 0);
    }
    assertThat(Cli.refused("work", "--queue", queue, "--attempts=1")).contains("vanished");
    assertThat(Cli.ok("status", "--run", run).out()).contains("failed: 1", "vanished");
  }

  @Test
  void aWorkerThatCannotReachTheRunLeavesTheTask() throws IOException {
    String queue = newQueue();
    Path run = folder.resolve("run");
    Cli.ok("plan", Trials.image(folder), "--out", run, "--queue", queue);
    Path away = Files.move(run, folder.resolve("unmounted"));
    assertThat(Cli.refused("work", "--queue", queue, "--visibility-seconds=1"))
        .contains("plan.json");
    Files.move(away, run);
    assertThat(Cli.ok("work", "--queue", queue).out()).contains("tasks done: 1");
    assertThat(Cli.refused("work", "--queue", newQueue())).contains("400");
  }

  @Test
  void noExtensionPassesTwelveHoursFromTheReceipt() {
    assertThat(Lease.extension(300, 0)).isEqualTo(300);
    for (int period : new int[] {1, 300, 43_200}) {
      for (int held = 0; held < 50_000; held += 7) {
        int more = Lease.extension(period, held);
        assertThat(more == 0 ? held > 43_000 : held + more < 43_200).isTrue();
      }
    }
  }

  @Test
  void aMessageOfVersion1IsRead() {
    assertThat(
            TaskMessage.parse(
                "{\"format_version\":1,\"run\":\"s3://a/b\",\"plan\":\"00ff\",\"task\":7}"))
        .isEqualTo(new TaskMessage(1, "s3://a/b", "00ff", 7));
  }
}
