package org.recut.cluster;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.recut.base.Job;

/**
 * How far a plan has come. Each task is in one of the four sets.
 *
 * @param failed the tasks that have no piece but an error, each with the last one
 * @param voxelsPerSecond of all workers together, over the time when any was busy; 0 if unknown
 */
public record Status(
    BitSet done,
    BitSet damaged,
    SortedMap<Integer, String> failed,
    BitSet missing,
    long voxelsLeft,
    double voxelsPerSecond) {
  private static final int ERRORS_SHOWN = 20;

  private record Span(long startMillis, long endMillis) {}

  /** Reads and checks every piece. */
  public static Status of(PlanFolder folder, Job job) {
    Plan plan = folder.plan();
    Pieces pieces = folder.pieces();
    int count = plan.taskCount();
    List<String> listing = pieces.folder().list();
    BitSet damaged = Pieces.named(listing, Pieces.PIECE, count);
    int[] stored = damaged.stream().toArray();
    List<Optional<Span>> spans =
        job.map(
            stored.length,
            i -> pieces.read(stored[i]).map(it -> new Span(it.startMillis(), it.endMillis())));
    BitSet done = new BitSet();
    IntStream.range(0, stored.length).forEach(i -> done.set(stored[i], spans.get(i).isPresent()));
    BitSet missing = new BitSet();
    missing.set(0, count);
    missing.andNot(damaged);
    damaged.andNot(done);
    SortedMap<Integer, String> failed = new TreeMap<>();
    Pieces.named(listing, Pieces.ERROR, count).stream()
        .filter(missing::get)
        .forEach(task -> pieces.error(task).ifPresent(error -> failed.put(task, error)));
    failed.keySet().forEach(missing::clear);
    long all = IntStream.range(0, count).mapToLong(task -> plan.box(task).voxels()).sum();
    long made = done.stream().mapToLong(task -> plan.box(task).voxels()).sum();
    long busy = busyMillis(spans.stream().flatMap(Optional::stream).toList());
    return new Status(done, damaged, failed, missing, all - made, 1e3 * made / Math.max(1, busy));
  }

  /** The length of the union, so that neither a wait in the queue nor a night's pause counts. */
  private static long busyMillis(List<Span> spans) {
    long busy = 0;
    long reached = Long.MIN_VALUE;
    for (Span span : spans.stream().sorted(Comparator.comparingLong(Span::startMillis)).toList()) {
      busy += Math.max(0, span.endMillis - Math.max(reached, span.startMillis));
      reached = Math.max(reached, span.endMillis);
    }
    return busy;
  }

  /** The tasks that have no piece at all. */
  BitSet absent() {
    BitSet tasks = (BitSet) missing.clone();
    failed.keySet().forEach(tasks::set);
    return tasks;
  }

  /** The tasks that are not done. */
  public BitSet remaining() {
    BitSet tasks = absent();
    tasks.or(damaged);
    return tasks;
  }

  /** A line for each figure, as {@code name: value}, and then the errors. */
  public String text() {
    BitSet failing = absent();
    failing.andNot(missing);
    List<String> lines = new ArrayList<>();
    lines.add("tasks: " + (done.cardinality() + remaining().cardinality()));
    lines.add("done: " + done.cardinality());
    lines.add("failed: " + counted(failing));
    lines.add("damaged: " + counted(damaged));
    lines.add("missing: " + counted(missing));
    boolean known = voxelsPerSecond > 0;
    lines.add("voxels a second: " + (known ? Math.round(voxelsPerSecond) + "" : "unknown"));
    lines.add("time left: " + (known ? clock(voxelsLeft / voxelsPerSecond) : "unknown"));
    failed.entrySet().stream()
        .limit(ERRORS_SHOWN)
        .forEach(error -> lines.add("task " + error.getKey() + ": " + error.getValue()));
    return String.join("\n", lines);
  }

  private static String counted(BitSet tasks) {
    return tasks.cardinality() + (tasks.isEmpty() ? "" : " (" + TaskList.brief(tasks) + ")");
  }

  private static String clock(double seconds) {
    long whole = (long) Math.ceil(seconds);
    return String.format(Locale.ROOT, "%d:%02d:%02d", whole / 3600, whole / 60 % 60, whole % 60);
  }
}
