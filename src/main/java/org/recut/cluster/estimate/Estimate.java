package org.recut.cluster.estimate;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.recut.base.Job;
import org.recut.cluster.TracePlan;
import org.recut.pipeline.Segmentation;
import org.recut.plot.Digits;
import org.recut.volume.Volume;

/**
 * What a plan will take, and what to ask a scheduler for. What is asked for errs on the high side.
 */
public final class Estimate {
  private static final double HOUR = 3600;
  private static final double GIBIBYTE = 1 << 30;

  /** More threads than a usual task has tiles would wait for each other. */
  private static final int MOST_CPUS = 8;

  /** Well below the usual limits of a site on an array and on a user's jobs. */
  private static final int MOST_JOBS = 500;

  /** A job is given about so much to do, which makes its start negligible. */
  private static final double JOB_SECONDS = 900;

  /** For slower cores, a busy file system, and threads that wait. */
  private static final double TIME_MARGIN = 3;

  private static final double START_SECONDS = 600;

  /** The share of a job's memory that its JVM takes for the heap. */
  private static final double HEAP_SHARE = 0.75;

  /** The share of the heap that is left for tiles beside the image's cache and the collector. */
  private static final double TILES_SHARE = 0.45;

  /** Enough for the program, its buffers and a cache that holds the chunks under a block. */
  private static final double LEAST_HEAP_BYTES = 0.5 * GIBIBYTE;

  private static final double THREAD_HEAP_BYTES = 0.25 * GIBIBYTE;

  /** The skeleton numbers the two ends of each edge by an int. */
  private static final double MOST_NODES = 1 << 30;

  private final Demand demand;
  private final SignalShare share;

  Estimate(Demand demand, SignalShare share) {
    this.demand = demand;
    this.share = share;
  }

  /** Reads and segments a sample of the plan's image. */
  public static Estimate of(TracePlan plan, Volume image, Job job) {
    return new Estimate(Demand.of(plan), SignalSurvey.of(image, plan.approach(), job));
  }

  /** The figures, a line each. */
  public List<String> lines() {
    return List.of(
        "signal: "
            + range(demand::signal, " voxels")
            + ", or "
            + rounded(100 * share.likely())
            + " % of the image, going by a sample of "
            + rounded(100 * share.sampled())
            + " %",
        "core hours: "
            + range(it -> (demand.workSeconds(it) + demand.finishSeconds(it)) / HOUR, "")
            + ", of which finish takes "
            + rounded(demand.finishSeconds(share.likely()) / HOUR)
            + caveat(),
        "disk: " + range(it -> demand.diskBytes(it) / 1e9, " GB"),
        "memory: "
            + workGibibytes()
            + " GiB for a worker with "
            + Digits.counted(cpus(), "thread")
            + ", and "
            + finishGibibytes()
            + " GiB for finish");
  }

  /** What would otherwise come to light only in {@code finish}, after all the tasks' time. */
  public Optional<String> warning() {
    double most = MOST_NODES / Rates.NODES;
    if (demand.signal(share.high()) <= most) {
      return Optional.empty();
    }
    return Optional.of(
        "One run holds the skeleton of about "
            + rounded(most)
            + " voxels of signal. This image "
            + (demand.signal(share.low()) > most ? "has" : "may have")
            + " more, which finish would refuse. If that is not noise, plan it in parts with --region, or at a coarser --level.");
  }

  private String caveat() {
    if (demand.method() instanceof Segmentation.Unet) {
      return "; less with a GPU, or where the U-Net skips empty patches";
    }
    return "; a machine or a format may halve or double that";
  }

  /** The likely figure, and its range if the sample leaves any room. */
  private String range(DoubleUnaryOperator figure, String unit) {
    String low = rounded(figure.applyAsDouble(share.low()));
    String high = rounded(figure.applyAsDouble(share.high()));
    return rounded(figure.applyAsDouble(share.likely()))
        + unit
        + (low.equals(high) ? "" : " (probably " + low + " to " + high + ")");
  }

  /** Two digits, since a third would claim too much. */
  private static String rounded(double value) {
    return Digits.readable(new BigDecimal(value).round(new MathContext(2)).doubleValue());
  }

  /** The options of {@code recut submit} that fit. */
  public List<String> submitOptions() {
    double seconds = demand.workSeconds(share.high());
    int tasks = demand.tasks();
    int jobs =
        (int) Math.min(Math.min(tasks, MOST_JOBS), Math.ceil(seconds / (cpus() * JOB_SECONDS)));
    // One task of the slowest job is taken to lie in the densest part.
    double others = Math.ceil(tasks / (double) jobs) - 1;
    double slowest = (others * seconds + demand.workSeconds(densest())) / tasks;
    return List.of(
        "--jobs=" + jobs,
        "--cpus=" + cpus(),
        "--memory=" + workGibibytes() + "G",
        "--time=" + limit(slowest),
        "--finish-memory=" + finishGibibytes() + "G",
        "--finish-time=" + limit(demand.finishSeconds(share.high())));
  }

  private double densest() {
    return Math.max(share.densest(), share.high());
  }

  private int cpus() {
    double wanted = demand.workSeconds(share.high()) / JOB_SECONDS * MOST_CPUS;
    return Integer.highestOneBit((int) Math.max(1, Math.min(MOST_CPUS, wanted)));
  }

  private String limit(double coreSeconds) {
    double seconds = START_SECONDS + TIME_MARGIN * coreSeconds / cpus();
    long minutes = 5 * (long) Math.ceil(seconds / 300);
    return String.format(Locale.ROOT, "%d:%02d:00", minutes / 60, minutes % 60);
  }

  /** A worker takes fewer tiles at once if it must, so only the densest has to fit. */
  private long workGibibytes() {
    double tiles =
        Math.max(demand.tileHeapBytes(densest()), cpus() * demand.tileHeapBytes(share.high()));
    return gibibytes(Math.max(tiles / TILES_SHARE, cpus() * THREAD_HEAP_BYTES));
  }

  private long finishGibibytes() {
    return gibibytes(demand.finishHeapBytes(share.high()));
  }

  private static long gibibytes(double heapBytes) {
    return (long) Math.ceil((LEAST_HEAP_BYTES + heapBytes) / HEAP_SHARE / GIBIBYTE);
  }
}
