package org.recut.trace.separate;

import java.util.Arrays;
import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * How real branches are oriented to their soma (Li et al. 2019). A branch's growth orientation is
 * the mean angle between its segments and the direction away from the soma, weighted by length so
 * that it does not depend on how the branch is sampled.
 */
public final class GrowthOrientation {
  /** The G-Cut paper's distribution for mouse neocortex. */
  public static final GrowthOrientation MOUSE =
      new GrowthOrientation(
          new double[] {
            1, .9813, .9005, .7561, .5969, .4608, .3556, .2758, .2142, .1656, .1270, .0954, .0689,
            .0464, .0276, .0135, .0048, .0011, 0
          });

  private static final int STEPS = 18;

  private final double[] tail;

  private GrowthOrientation(double[] tail) {
    this.tail = tail;
  }

  /** The distribution with this {@link #table}. */
  public static GrowthOrientation of(double[] table) {
    if (table.length != STEPS + 1) {
      throw new IllegalArgumentException(STEPS + 1 + " shares are needed, not " + table.length);
    }
    return new GrowthOrientation(table.clone());
  }

  /**
   * The distribution of all branches of these trees, each about its own root.
   *
   * @throws IllegalArgumentException if they have no branch
   */
  public static GrowthOrientation fit(List<Forest> neurons) {
    double[] beyond = new double[STEPS + 1];
    for (Forest forest : neurons) {
      int[] children = forest.childCounts();
      int[] roots = new int[forest.size()];
      double[] turned = new double[forest.size()];
      double[] lengths = new double[forest.size()];
      for (int node = 0; node < forest.size(); node++) {
        int parent = forest.parent(node);
        roots[node] = parent == Forest.NONE ? node : roots[parent];
        if (parent == Forest.NONE || forest.type(node) == Forest.SOMA) {
          continue;
        }
        boolean continues = children[parent] == 1;
        turned[node] =
            (continues ? turned[parent] : 0)
                + weightedAngle(
                    forest.position(parent), forest.position(node), forest.position(roots[node]));
        lengths[node] = (continues ? lengths[parent] : 0) + forest.edgeLength(node);
        if (children[node] != 1 && lengths[node] > 0) {
          int last = (int) Math.min(STEPS - 1, turned[node] / lengths[node] * STEPS / Math.PI);
          for (int step = 0; step <= last; step++) {
            beyond[step]++;
          }
        }
      }
    }
    if (beyond[0] == 0) {
      throw new IllegalArgumentException("the trees have no branch");
    }
    return new GrowthOrientation(Arrays.stream(beyond).map(count -> count / beyond[0]).toArray());
  }

  /** The shares of branches whose angle exceeds 0, 10, ..., 180 degrees. */
  public double[] table() {
    return tail.clone();
  }

  /** A segment's length times its angle to the direction away from the soma. */
  static double weightedAngle(Point from, Point to, Point soma) {
    Point step = to.minus(from);
    return step.length() * step.angle(from.toward(to, 0.5).minus(soma));
  }

  /** The share of real branches whose angle exceeds this one, in radians. */
  public double tail(double angle) {
    double at = Math.max(0, Math.min(STEPS, angle * STEPS / Math.PI));
    int below = Math.min(STEPS - 1, (int) at);
    return tail[below] + (at - below) * (tail[below + 1] - tail[below]);
  }

  /** G-Cut's cost of a branch with this orientation and length. */
  double cost(double angle, double lengthUm) {
    return (1 - StrictMath.log(2) * tail(angle)) * StrictMath.log1p(lengthUm);
  }
}
