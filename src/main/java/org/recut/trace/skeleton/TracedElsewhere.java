package org.recut.trace.skeleton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.PointIndex;
import org.recut.tree.Soma;

/** Turns the trees of an SWC file, and a list of somas, into a skeleton. */
final class TracedElsewhere {
  private static final double GRAIN_UM = 0.5;
  private static final int NO_SOMA = -1;

  /** Each search for a soma's nearest node looks so many times farther than the one before. */
  private static final double WIDER = 4;

  /** An index holds floats, so it is asked for a little more than is needed. */
  private static final double SLACK = 1.01;

  private final Forest forest;
  private final List<Soma> somas;
  private final Point origin;

  /** By node of the forest, the graph's; at first only for those that a soma stands for. */
  private final int[] nodeOf;

  private final double firstReachUm;

  /** The nodes by place, for each reach that has been needed. */
  private final List<PointIndex> indices = new ArrayList<>();

  private TracedElsewhere(Forest forest, List<Soma> somas) {
    this.forest = forest;
    this.somas = somas;
    origin = forest.size() == 0 ? Point.ORIGIN : forest.position(0);
    nodeOf = new int[forest.size()];
    Arrays.fill(nodeOf, NO_SOMA);
    firstReachUm = somas.stream().mapToDouble(Soma::radiusUm).reduce(WIDER * GRAIN_UM, Math::max);
  }

  static Skeleton skeleton(Forest forest, List<Soma> somas) {
    return new TracedElsewhere(forest, somas).skeleton();
  }

  private Skeleton skeleton() {
    Graph graph = new Graph(somas.size(), origin, GRAIN_UM, false);
    for (int s = 0; s < somas.size(); s++) {
      Soma soma = somas.get(s);
      int nearest = claim(s);
      double radius = soma.radiusUm() > 0 || nearest < 0 ? soma.radiusUm() : forest.radius(nearest);
      graph.add(soma.centre().minus(origin), radius > 0 ? radius : GRAIN_UM, 1, Forest.SOMA);
    }
    for (int node = 0; node < forest.size(); node++) {
      int parent = forest.parent(node);
      boolean somaPoint = forest.type(node) == Forest.SOMA;
      if (nodeOf[node] == NO_SOMA
          && somaPoint
          && parent != Forest.NONE
          && forest.type(parent) == Forest.SOMA
          && graph.isSoma(nodeOf[parent])) {
        nodeOf[node] = nodeOf[parent];
      } else if (nodeOf[node] == NO_SOMA) {
        int type = somaPoint ? Forest.UNDEFINED : forest.type(node) & Skeleton.TYPE;
        nodeOf[node] = graph.add(forest.position(node).minus(origin), forest.radius(node), 1, type);
      }
      if (parent != Forest.NONE) {
        graph.join(nodeOf[node], nodeOf[parent]);
      }
    }
    return graph.toSkeleton();
  }

  /** Gives a soma the nodes that it stands for, and returns the nearest; -1 if there is none. */
  private int claim(int s) {
    Soma soma = somas.get(s);
    double reach = firstReachUm;
    for (int level = 0; Double.isFinite(reach); level++, reach *= WIDER) {
      int[] near = within(level, reach, soma.centre());
      int nearest = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int node : near) {
        double distance = forest.position(node).distance(soma.centre());
        boolean free =
            nodeOf[node] == NO_SOMA
                || distance < forest.position(node).distance(somas.get(nodeOf[node]).centre());
        if (free && distance <= soma.radiusUm()) {
          nodeOf[node] = s;
        }
        if (free && distance < least) {
          least = distance;
          nearest = node;
        }
      }
      if (nearest >= 0) {
        nodeOf[nearest] = s;
        return nearest;
      }
      if (near.length == forest.size()) {
        break;
      }
    }
    return -1;
  }

  /** The nodes within the reach of a level from a place, in rising order. */
  private int[] within(int level, double reach, Point at) {
    if (level == indices.size()) {
      indices.add(new PointIndex(forest.size(), SLACK * reach));
      for (int node = 0; node < forest.size(); node++) {
        indices.get(level).add(forest.position(node).minus(origin));
      }
    }
    IntStream.Builder near = IntStream.builder();
    indices.get(level).forEachNear(at.minus(origin), near);
    return near.build()
        .filter(node -> forest.position(node).distance(at) <= reach)
        .sorted()
        .distinct()
        .toArray();
  }
}
