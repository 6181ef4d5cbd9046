package org.recut.bench;

import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.correct.Correction;
import org.recut.correct.Question;
import org.recut.io.store.AtomicFiles;
import org.recut.pipeline.Runs;
import org.recut.pipeline.correct.CellFacts;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.tree.Point;

/**
 * How long each step of a review takes on one thread, in a fresh JVM: the median and the worst, in
 * seconds of that thread's CPU time and of the clock. The argument is a run folder, which is
 * copied.
 */
public final class CorrectionSpeedBenchmark {
  private static final int DECISIONS = 20;
  private static final int SOMAS = 3;

  private final Map<String, List<double[]>> times = new LinkedHashMap<>();

  private CorrectionSpeedBenchmark() {}

  public static void main(String[] args) throws IOException {
    Path copy = Runs.copy(Path.of(args[0]), Files.createTempDirectory("speed"));
    CorrectionSpeedBenchmark benchmark = new CorrectionSpeedBenchmark();
    try {
      benchmark.review(copy);
    } finally {
      AtomicFiles.deleteTree(copy);
    }
    benchmark.times.forEach(
        (step, all) ->
            System.out.printf(
                Locale.ROOT, "%-22s CPU %s   clock %s%n", step, spread(all, 0), spread(all, 1)));
  }

  private static String spread(List<double[]> all, int column) {
    double[] sorted = all.stream().mapToDouble(it -> it[column]).sorted().toArray();
    return String.format(
        Locale.ROOT, "%.3f %.3f", sorted[sorted.length / 2], sorted[sorted.length - 1]);
  }

  private void review(Path run) {
    timed("first opening", () -> ReviewSession.open(run, Job.serial()));
    ReviewSession session = timed("later opening", () -> ReviewSession.open(run, Job.serial()));
    List<Question> open = timed("first places", () -> session.questions(1));
    for (int i = 0; i < DECISIONS && !open.isEmpty(); i++) {
      Question question = open.get(0);
      timed("accept", () -> session.accept(question));
      open = timed("next place", () -> session.questions(1));
      timed("save", () -> save(session));
    }
    List<CellFacts> cells = session.cells();
    for (int i = 0; i < SOMAS; i++) {
      Point soma = cells.get(i * cells.size() / SOMAS).root();
      timed("remove a soma", () -> session.apply(Correction.removeSoma(soma)));
      timed("add a soma", () -> session.apply(Correction.addSoma(soma, 0)));
      timed("undo", session::undo);
      timed("undo", session::undo);
    }
    session.save();
    timed("undo after reopening", () -> ReviewSession.open(run, Job.serial()).undo());
  }

  private static ReviewSession save(ReviewSession session) {
    session.save();
    return session;
  }

  private <T> T timed(String step, Supplier<T> work) {
    long cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime();
    long clock = System.nanoTime();
    T result = work.get();
    cpu = ManagementFactory.getThreadMXBean().getCurrentThreadCpuTime() - cpu;
    times
        .computeIfAbsent(step, unused -> new ArrayList<>())
        .add(new double[] {cpu / 1e9, (System.nanoTime() - clock) / 1e9});
    return result;
  }
}
