package org.recut.trace.separate;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.learn.ExampleFile;
import org.recut.trace.skeleton.Graph;

/**
 * Writes the examples of the judge {@code graft}: what the fitted {@code joint} and {@code stem}
 * leave over, while the truth decides each graft.
 */
public final class GraftExamples implements Grafts.Referee {
  private final ExampleFile file;
  private final TrueJoints truth;
  private final double weight;
  private final Map<Integer, Integer> treeOfRoot = new HashMap<>();

  private GraftExamples(ExampleFile file, TrueJoints truth, double weight) {
    this.file = file;
    this.weight = weight;
    this.truth = truth;
  }

  /** The arguments are those of {@link Lessons}. */
  public static void main(String[] args) {
    Lessons.forEach(args, (name, known) -> write(Path.of(args[0]), name, known));
  }

  static void write(Path out, String name, KnownSkeleton known) {
    Junctions junctions = KnownSkeleton.junctions(known.skeleton());
    TrueJoints truth = new TrueJoints(junctions, known.trees(), known.voxel());
    try (ExampleFile file = new ExampleFile(out, "graft", name, Grafts.MEASURES)) {
      GraftExamples referee = new GraftExamples(file, truth, Lessons.weight(name));
      Assignment.likeliest(
          Joints.of(junctions, Job.serial()), GrowthOrientation.MOUSE, () -> referee, Job.serial());
    }
  }

  @Override
  public float logit(float[] measures, Reach reach) {
    int tree = treeOfRoot.computeIfAbsent(reach.root, root -> treeOf(reach.wiring, root));
    if (tree == Graph.NONE) {
      return -3;
    }
    double[] shares = truth.shares(reach.ends);
    double own = shares[tree] / Math.max(1e-9, Arrays.stream(shares).sum());
    file.add(
        own, weight * StrictMath.pow(Math.min(reach.look.grains(), 1500) / 100, 0.7), measures);
    return own > 0.5 ? 3 : -3;
  }

  /** The true tree at a soma; or else the one that has most of a tree's cable. */
  private int treeOf(Wiring wiring, int root) {
    if (wiring.junctions.graph.isSoma(root) && truth.treeOfSoma(root) != Graph.NONE) {
      return truth.treeOfSoma(root);
    }
    IntList ends = new IntList();
    for (int arm = 0; arm < wiring.roots.length; arm++) {
      if (wiring.roots[arm] == root) {
        ends.add(2 * arm);
      }
    }
    double[] shares = truth.shares(ends);
    double half = Arrays.stream(shares).sum() / 2;
    for (int tree = 0; tree < shares.length - 1; tree++) {
      if (shares[tree] > half) {
        return tree;
      }
    }
    return Graph.NONE;
  }
}
