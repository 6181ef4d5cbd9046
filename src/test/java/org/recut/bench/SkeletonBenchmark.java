package org.recut.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.store.AtomicFiles;
import org.recut.pipeline.correct.CellNames;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.Stored;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.trace.Separate;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Separation;
import org.recut.trace.skeleton.Skeleton;
import org.recut.volume.Size;

/**
 * The global half of a run, from joining the skeleton to the SWC files, on a {@link RepeatedBrain}.
 * It runs on one thread, which another watches: the time that it spends outside the loops of its
 * {@link Job} is what more threads could not shorten.
 */
public final class SkeletonBenchmark {
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();
  private static final int SAMPLE_MILLIS = 3;

  /** The live heap is taken after so much processor time a cell: some forty times a run. */
  private static final long HEAP_NANOS_A_CELL = 500_000;

  private SkeletonBenchmark() {}

  /** The arguments are brains, as X,Y,Z cells. A first run, which warms up, is not shown. */
  public static void main(String[] given) throws IOException, InterruptedException {
    RepeatedBrain brain = new RepeatedBrain();
    measure(brain, new Size(8, 8, 4));
    for (String cells : given.length > 0 ? List.of(given) : List.of("8,8,8", "16,16,20")) {
      int[] n = Arrays.stream(cells.split(",")).mapToInt(Integer::parseInt).toArray();
      System.out.println(measure(brain, new Size(n[0], n[1], n[2])));
    }
  }

  private static String measure(RepeatedBrain brain, Size cells)
      throws IOException, InterruptedException {
    Path folder = Files.createTempDirectory("recut-benchmark");
    try {
      CompletableFuture<String> result = new CompletableFuture<>();
      Thread worker =
          new Thread(() -> result.completeAsync(() -> work(brain, cells, folder), Runnable::run));
      worker.start();
      String cost = watch(worker, cells.voxels());
      return result.join() + cost;
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  private static String work(RepeatedBrain brain, Size cells, Path folder) {
    InputImage image =
        InputImage.Opener.PLAIN.wrap(
            brain.image(cells), Optional.empty(), InputImage.Choice.DEFAULT);
    Manifest manifest = Manifest.fresh(image.identity(), Settings.DEFAULT);
    try (Job job = new Job(1, Monitor.SILENT)) {
      Stored.Home home = new Stored.Home(folder, manifest, job);
      Skeleton compact = brain.skeleton(cells, job);
      StoredFiles.COMPACT.writer().write(compact, folder.resolve(StoredFiles.COMPACT.name()), home);
      Skeleton pruned = Prune.run(compact, Prune.DEFAULT_MIN_BRANCH_UM, job);
      Separation found = Separate.run(pruned, Separate.Method.GCUT, GrowthOrientation.MOUSE, job);
      CellNames names = new CellNames(manifest.input());
      NamedTrees trees =
          NamedTrees.of(
              found, found.review(), manifest.binning(), all -> names.name(all, job), job);
      StoredFiles.TREES.writer().write(trees, folder.resolve(StoredFiles.TREES.name()), home);
      return String.format(
          Locale.ROOT,
          "%d cells, %.1f million nodes, %d MB of scratch: ",
          trees.neurons().size(),
          compact.size() / 1e6,
          job.spill().bytes() >> 20);
    }
  }

  private static String watch(Thread worker, long cells) throws InterruptedException {
    long spent = 0;
    long serial = 0;
    long heap = 0;
    for (long nextHeap = 0; worker.isAlive(); worker.join(SAMPLE_MILLIS)) {
      boolean shared =
          Arrays.stream(worker.getStackTrace())
              .anyMatch(frame -> frame.getClassName().equals(Job.class.getName()));
      long now = Math.max(spent, THREADS.getThreadCpuTime(worker.getId()));
      serial += shared ? 0 : now - spent;
      spent = now;
      if (spent >= nextHeap) {
        System.gc();
        heap = Math.max(heap, ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed());
        nextHeap = spent + HEAP_NANOS_A_CELL * cells;
      }
    }
    return String.format(
        Locale.ROOT,
        "%.1f ms a cell, of which %.1f ms (%.0f %%) are serial; %d MB of live heap",
        spent / 1e6 / cells,
        serial / 1e6 / cells,
        100.0 * serial / spent,
        heap >> 20);
  }
}
