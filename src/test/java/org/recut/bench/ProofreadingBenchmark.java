package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.correct.Proofreader;
import org.recut.correct.TrueCells;
import org.recut.io.store.AtomicFiles;
import org.recut.pipeline.Runs;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.plot.Charts;
import org.recut.plot.Colours;
import org.recut.plot.Figure;
import org.recut.plot.Java2d;

/**
 * How much a {@link Proofreader} puts right with twenty decisions a cell. The arguments are a PNG
 * file for the plot, and then for each image a run folder and the folder of its true cells, in
 * voxels. The runs are copied, not changed. With {@code -Dverbose=true} each decision is printed,
 * and {@code -Ddecisions} sets another number.
 */
public final class ProofreadingBenchmark {
  private static final int DECISIONS_A_CELL = Integer.getInteger("decisions", 20);
  private static final int[] COLOURS = {Colours.BLUE, Colours.RED, 0x2A8F5B, 0x8A5CC2};

  private final List<Charts.Series> curves = new ArrayList<>();
  private final List<Double> shares = new ArrayList<>();
  private double before;
  private double after;

  private ProofreadingBenchmark() {}

  public static void main(String[] args) throws IOException {
    ProofreadingBenchmark benchmark = new ProofreadingBenchmark();
    for (int i = 1; i < args.length; i += 2) {
      Path copy = Runs.copy(Path.of(args[i]), Files.createTempDirectory("proofreading"));
      try {
        benchmark.review(Path.of(args[i]).getFileName().toString(), copy, Path.of(args[i + 1]));
      } finally {
        AtomicFiles.deleteTree(copy);
      }
    }
    System.out.printf(
        Locale.ROOT,
        "removed: %.1f %% of all the wrong or missing cable; mean of the images %.1f %%%n",
        100 * (1 - benchmark.after / benchmark.before),
        100 * benchmark.shares.stream().mapToDouble(Double::doubleValue).average().orElse(0));
    Files.write(Path.of(args[0]), Java2d.png(benchmark.plot(), Monitor.SILENT));
  }

  private Figure plot() {
    List<Charts.Series> left = new ArrayList<>();
    for (Charts.Series it : curves) {
      double[] rest = Arrays.stream(it.y()).map(f1 -> 1 - f1).toArray();
      left.add(new Charts.Series(it.name(), it.colour(), it.x(), rest));
    }
    String across = "decisions a cell";
    return Figure.row(
        "Simulated proofreading",
        List.of(
            Charts.lines("Simulated proofreading", across, "per_cell", curves),
            Charts.lines("What is left", across, "1 - per_cell", left)));
  }

  private void review(String name, Path run, Path gold) {
    ReviewSession session = ReviewSession.open(run, Job.serial());
    TrueCells truth = new TrueCells(gold, session.manifest().input().voxelSizeUm());
    Proofreader reader = new Proofreader(session, truth);
    double first = reader.error();
    double[] x = new double[DECISIONS_A_CELL * truth.count() + 1];
    double[] y = new double[x.length];
    y[0] = reader.perCell();
    int accepted = 0;
    for (int i = 1; i < x.length; i++) {
      Optional<Proofreader.Answer> answer = reader.decide();
      boolean changed = answer.filter(Proofreader.Answer::accepted).isPresent();
      accepted += changed ? 1 : 0;
      x[i] = (double) i / truth.count();
      y[i] = changed ? reader.perCell() : y[i - 1];
      if (Boolean.getBoolean("verbose") && answer.isPresent()) {
        System.out.printf(
            Locale.ROOT,
            "%4d %s gain %7.1f, expected %6.1f um  %s%n",
            i,
            changed ? "yes" : "no ",
            answer.get().gain(),
            answer.get().question().priority(),
            answer.get().question().text());
      }
    }
    before += first;
    after += reader.error();
    shares.add(1 - reader.error() / first);
    curves.add(new Charts.Series(name, COLOURS[curves.size() % COLOURS.length], x, y));
    System.out.printf(
        Locale.ROOT,
        "%-14s %3d decisions, %2d accepted; per_cell %.3f to %.3f; wrong or missing %4.0f to %4.0f voxels: %.0f %% removed%n",
        name,
        session.decisions(),
        accepted,
        y[0],
        y[y.length - 1],
        first,
        reader.error(),
        100 * (1 - reader.error() / first));
  }
}
