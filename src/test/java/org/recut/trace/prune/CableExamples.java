package org.recut.trace.prune;

import java.nio.file.Path;
import java.util.List;
import org.recut.base.Job;
import org.recut.learn.ExampleFile;
import org.recut.learn.Rehearsal;
import org.recut.learn.Reservoir;
import org.recut.learn.TracedCase;
import org.recut.learn.Truth;
import org.recut.trace.separate.UntrimmedTrees;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/** Writes the examples for a judge of cable: {@code cable|twig OUT CASE...}. */
public final class CableExamples {
  /** The truth of cable that lies on a neurite which a weightier strand has traced already. */
  private static final double REDUNDANT = 0.1;

  private CableExamples() {}

  public static void main(String[] arguments) {
    CableJudge judge = arguments[0].equals("cable") ? CableJudge.NEARBY : CableJudge.IN_ITS_CELL;
    for (int i = 2; i < arguments.length; i++) {
      TracedCase known = TracedCase.of(Path.of(arguments[i]));
      try (Volume image = known.open()) {
        Rehearsal rehearsal = Rehearsal.of(known, image);
        write(judge, rehearsal, rehearsal.skeleton(rehearsal.foreground()), Path.of(arguments[1]));
      }
    }
  }

  static void write(CableJudge judge, Rehearsal rehearsal, Skeleton compact, Path out) {
    Reservoir examples = new Reservoir(2000);
    boolean[] covered = new boolean[rehearsal.truth().size()];
    List<RootedTree> trees =
        judge == CableJudge.NEARBY
            ? territories(compact, rehearsal.job())
            : UntrimmedTrees.of(Prune.run(compact, 0, rehearsal.job()), rehearsal.job());
    for (RootedTree tree : trees) {
      double[] truths = truths(tree, rehearsal, covered);
      CableEvidence.measure(
          tree,
          judge == CableJudge.IN_ITS_CELL,
          (strand, from, to, evidence) -> {
            Point at = place(tree, strand[from], rehearsal);
            if (!rehearsal.truth().isUnknown(at) && !rehearsal.truth().isInSoma(at)) {
              examples.add(
                  (truths[strand[from]] + truths[strand[to - 1]]) / 2, (to - from) / 2.0, evidence);
            }
          });
    }
    try (ExampleFile file =
        new ExampleFile(out, judge.title, rehearsal.known().name(), judge.measurements)) {
      examples.write(file, rehearsal.weight());
    }
  }

  private static List<RootedTree> territories(Skeleton compact, Job job) {
    Territories territories = new Territories(Graph.of(compact, job), job);
    return job.map(territories.count(), territories::tree);
  }

  /** Cable is true where it lies on a neurite, as far as its strand traces any that is new. */
  static double[] truths(RootedTree tree, Rehearsal rehearsal, boolean[] covered) {
    Truth truth = rehearsal.truth();
    Strands strands = Strands.of(tree);
    double[] truths = new double[tree.size()];
    for (int first : strands.firsts()) {
      int[] strand = strands.members(first);
      double near = 0;
      double fresh = 0;
      for (int member : strand) {
        Point at = place(tree, member, rehearsal);
        truths[member] = truth.nearness(at);
        near += truths[member];
        fresh += Truth.STEP * truth.cover(at, covered);
      }
      double share = Math.max(REDUNDANT, Math.min(1, 3 * fresh / (near + 1e-6)));
      for (int member : strand) {
        truths[member] *= share;
      }
    }
    return truths;
  }

  private static Point place(RootedTree tree, int member, Rehearsal rehearsal) {
    return rehearsal.voxels(tree.graph().position(tree.node(member)).plus(tree.graph().origin()));
  }
}
