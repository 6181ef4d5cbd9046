package org.recut.bench;

import java.lang.management.ManagementFactory;
import java.lang.management.ThreadMXBean;
import java.lang.ref.Reference;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.io.vdb.GridSource;
import org.recut.phantom.Phantom;
import org.recut.segment.DensePass;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.survey.Survey;
import org.recut.trace.Traversal;
import org.recut.trace.compact.Compact;
import org.recut.trace.connect.Connect;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.prune.Prune;
import org.recut.trace.signal.Signal;
import org.recut.trace.somas.SomaFinder;
import org.recut.trace.somas.Somas;
import org.recut.tree.Forest;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** How time and memory grow with the signal, with the empty volume, and with the threads. */
public final class GrowthBenchmark {
  private static final Size SMALL = new Size(1600, 1600, 400);
  private static final Size TENFOLD = new Size(4000, 6400, 400);

  private static final int SAMPLES = 150;
  private static final int ROUNDS = 9;
  private static final ThreadMXBean THREADS = ManagementFactory.getThreadMXBean();

  private GrowthBenchmark() {}

  /** The graph stages' seconds, and the most heap that was live at any time. */
  private record Cost(long voxels, double seconds, long liveBytes) {}

  /** With the argument "threads", only their part. */
  public static void main(String[] given) {
    if (!List.of(given).contains("threads")) {
      growth();
    }
    threads();
  }

  private static void growth() {
    Phantom few = TimedRun.cells(SMALL, 6).build();
    Phantom roomy =
        Phantom.of(TENFOLD, few.voxelSize().orElseThrow())
            .type(VoxelType.UINT8)
            .blurUm(0.35, 0.9)
            .trees(few.trees().toArray(Forest[]::new))
            .build();
    Phantom many = TimedRun.cells(TENFOLD, 60).build();
    cost(few);
    Cost base = cost(few);
    System.out.printf(Locale.ROOT, "base: %d voxels, %.2f s%n", base.voxels, base.seconds);
    compare("ten times the empty volume", cost(roomy), base);
    compare("ten times the cells", cost(many), base);

    Foreground held = segment(few);
    long before = live();
    Connected connected = connect(held, Job.serial());
    long bytes = live() - before;
    System.out.printf(
        Locale.ROOT,
        "the grid with brightness, depth and parents: %.1f bytes a voxel%n",
        bytes / (double) connected.parents().length);
    Reference.reachabilityFence(held);
  }

  private static void threads() {

    Phantom noisy =
        TimedRun.cells(new Size(2048, 2048, 240), 6)
            .type(VoxelType.UINT16)
            .background(200)
            .noise(14)
            .build();
    Volume stack =
        Volume.of(
            new BlockSource("noisy", Volume.of(noisy).read(noisy.size().box()), noisy.voxelSize()));
    speedUp(
        "dense pass",
        job -> DensePass.piece(stack, new AutoSegmenter(Survey.NONE), stack.size().box(), job));
    Foreground foreground = segment(TimedRun.cells(new Size(2800, 2800, 400), 20).build());
    speedUp("graph stages", job -> trace(foreground, job));
  }

  private static Foreground segment(Phantom phantom) {
    try (Job job = new Job(2, Monitor.SILENT)) {
      return DensePass.run(Volume.of(phantom), new ThresholdSegmenter(40), job);
    }
  }

  /** Nothing is held for longer than the pipeline holds it. */
  private static Object trace(Foreground foreground, Job job) {
    Connected connected = connect(foreground, job);
    return Prune.run(
        Compact.run(connected, Radii.run(connected, job), job), Prune.DEFAULT_MIN_BRANCH_UM, job);
  }

  private static Connected connect(Foreground foreground, Job job) {
    Volume image = Volume.of(new GridSource("foreground", foreground));
    Somas found =
        new Somas(SomaFinder.find(image, foreground, true, job), Somas.DEFAULT_MIN_RADIUS_UM);
    List<Bridge> bridges = List.of(bridge(foreground));
    return Connect.run(
        new Connected(Signal.of(foreground, job), bridges, found.chosen(), found, job),
        Traversal.FAST_MARCHING,
        job);
  }

  /** Any bridge makes the connect stage copy the grid, as it does for real images. */
  private static Bridge bridge(Foreground foreground) {
    SparseGrid grid = foreground.grid();
    return new Bridge(
        grid.locate(grid.voxelCount() / 2),
        grid.locate(grid.voxelCount() / 2 + 1000),
        1,
        1,
        List.of());
  }

  private static Cost cost(Phantom phantom) {
    Foreground foreground = segment(phantom);
    try (Job job = new Job(2, Monitor.SILENT)) {
      double seconds = best(() -> trace(foreground, job));
      return new Cost(foreground.grid().voxelCount(), seconds, peakLive(foreground));
    }
  }

  /** Collects the garbage at evenly spaced steps of one more run, and notes what is left. */
  private static long peakLive(Foreground foreground) {
    long[] steps = {0};
    trace(foreground, atEachStep(() -> steps[0]++));
    long every = Math.max(1, steps[0] / SAMPLES);
    long before = live();
    long[] peak = {0};
    trace(
        foreground,
        atEachStep(
            () ->
                peak[0] = steps[0]-- % every == 0 ? Math.max(peak[0], live() - before) : peak[0]));
    return peak[0];
  }

  private static Job atEachStep(Runnable action) {
    return new Job(
        1,
        new Monitor() {
          @Override
          public boolean cancelled() {
            action.run();
            return false;
          }
        });
  }

  private static long live() {
    System.gc();
    return ManagementFactory.getMemoryMXBean().getHeapMemoryUsage().getUsed();
  }

  private static void compare(String change, Cost cost, Cost base) {
    System.out.printf(
        Locale.ROOT,
        "%s: %.1f times the voxels, %.1f times the time, %.1f times the memory (%.1f bytes a voxel)%n",
        change,
        cost.voxels / (double) base.voxels,
        cost.seconds / base.seconds,
        cost.liveBytes / (double) base.liveBytes,
        cost.liveBytes / (double) cost.voxels);
  }

  /**
   * Beside the speed-up is the most that the machine gives: that of two runs at once, each on a
   * thread of its own. The serial share is the caller's processor time beyond that of its helper.
   */
  private static void speedUp(String name, Function<Job, Object> work) {
    double[] gains = new double[ROUNDS];
    double[] ceilings = new double[ROUNDS];
    double[] shares = new double[ROUNDS];
    try (Job two = new Job(2, Monitor.SILENT)) {
      best(() -> work.apply(two));
      for (int round = 0; round < ROUNDS; round++) {
        double alone = seconds(() -> work.apply(Job.serial()));
        long callerBefore = THREADS.getCurrentThreadCpuTime();
        long allBefore = allThreadsNanos();
        gains[round] = alone / seconds(() -> work.apply(two));
        double caller = THREADS.getCurrentThreadCpuTime() - callerBefore;
        shares[round] = 2 * caller / (allThreadsNanos() - allBefore) - 1;
        ceilings[round] = 2 * alone / seconds(() -> two.map(2, i -> work.apply(Job.serial())));
      }
    }
    System.out.printf(
        Locale.ROOT,
        "%s: two threads are %.2f times as fast as one (two runs at once: %.2f); %.0f %% is serial%n",
        name,
        median(gains),
        median(ceilings),
        100 * Math.max(0, median(shares)));
  }

  private static long allThreadsNanos() {
    return Arrays.stream(THREADS.getAllThreadIds()).map(THREADS::getThreadCpuTime).sum();
  }

  private static double median(double[] values) {
    return Arrays.stream(values).sorted().toArray()[values.length / 2];
  }

  private static double seconds(Supplier<Object> work) {
    System.gc();
    long start = System.nanoTime();
    work.get();
    return (System.nanoTime() - start) / 1e9;
  }

  private static double best(Supplier<Object> work) {
    double best = Double.POSITIVE_INFINITY;
    for (int round = 0; round < 3; round++) {
      best = Math.min(best, seconds(work));
    }
    return best;
  }
}
