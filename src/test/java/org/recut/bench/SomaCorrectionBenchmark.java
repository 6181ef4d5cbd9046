package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recut.Recut;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.correct.Correction;
import org.recut.correct.Proofreader;
import org.recut.correct.TrueCells;
import org.recut.io.store.AtomicFiles;
import org.recut.pipeline.Run;
import org.recut.pipeline.Runs;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/**
 * How well one correction mends a soma that was missed, or a false one. The arguments are, for each
 * image, a run folder and the folder of its true cells, in voxels. For each cell in turn the run is
 * made again without its soma, and with a false soma on its longest path.
 */
public final class SomaCorrectionBenchmark {
  private final Path run;
  private final TrueCells truth;

  private SomaCorrectionBenchmark(Path run, Path gold) {
    this.run = run;
    truth = new TrueCells(gold, Run.open(run).voxelSize());
  }

  public static void main(String[] args) throws IOException {
    for (int i = 0; i < args.length; i += 2) {
      new SomaCorrectionBenchmark(Path.of(args[i]), Path.of(args[i + 1])).measure();
    }
  }

  private void measure() throws IOException {
    Run whole = Run.open(run);
    List<Soma> somas = whole.somas();
    double[] sums = new double[4];
    for (int i = 0; i < somas.size(); i++) {
      List<Soma> fewer = new ArrayList<>(somas);
      Point missed = fewer.remove(i).centre();
      trial(fewer, Correction.addSoma(missed, 0), sums, 0);
      List<Soma> more = new ArrayList<>(somas);
      Point spurious = halfwayOut(whole.neurons().get(i).forest());
      more.add(new Soma(spurious, 3));
      trial(more, Correction.removeSoma(spurious), sums, 2);
    }
    System.out.printf(
        Locale.ROOT,
        "%s: per_cell %.3f; with a soma missed %.3f, and added %.3f; with a false one %.3f, and removed %.3f%n",
        run.getFileName(),
        perCell(ReviewSession.open(run, Job.serial())),
        sums[0] / somas.size(),
        sums[1] / somas.size(),
        sums[2] / somas.size(),
        sums[3] / somas.size());
  }

  private static Point halfwayOut(Forest tree) {
    double[] paths = new double[tree.size()];
    int farthest = 0;
    for (int node = 1; node < tree.size(); node++) {
      paths[node] = paths[tree.parent(node)] + tree.edgeLength(node);
      farthest = paths[node] > paths[farthest] ? node : farthest;
    }
    int node = farthest;
    while (paths[node] > paths[farthest] / 2) {
      node = tree.parent(node);
    }
    return tree.position(node);
  }

  /** Adds per_cell before and after the correction to two sums. */
  private void trial(List<Soma> somas, Correction correction, double[] sums, int first)
      throws IOException {
    Path copy = Runs.copy(run, Files.createTempDirectory("somas"));
    try {
      StringBuilder table = new StringBuilder("x_um,y_um,z_um,radius_um\n");
      for (Soma soma : somas) {
        Point at = soma.centre();
        table.append(at.x() + "," + at.y() + "," + at.z() + "," + soma.radiusUm() + "\n");
      }
      Files.writeString(copy.resolve("somas.csv"), table);
      Recut.stages(copy.toString()).threads(1).monitor(Monitor.SILENT).separate();
      ReviewSession session = ReviewSession.open(copy, Job.serial());
      double before = perCell(session);
      String summary = session.apply(correction).summary();
      System.out.printf(Locale.ROOT, "  %.3f to %.3f  %s%n", before, perCell(session), summary);
      sums[first] += before;
      sums[first + 1] += perCell(session);
    } finally {
      AtomicFiles.deleteTree(copy);
    }
  }

  private double perCell(ReviewSession session) {
    return new Proofreader(session, truth).perCell();
  }
}
