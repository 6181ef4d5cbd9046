package org.recut.trace.skeleton;

import java.util.Arrays;
import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/** Turns the trees of an SWC file, and a list of somas, into a skeleton. */
final class TracedElsewhere {
  private static final double GRAIN_UM = 0.5;
  private static final int NO_SOMA = -1;

  private TracedElsewhere() {}

  static Skeleton skeleton(Forest forest, List<Soma> somas) {
    int[] nodeOf = new int[forest.size()];
    Arrays.fill(nodeOf, NO_SOMA);
    Point origin = forest.size() == 0 ? Point.ORIGIN : forest.position(0);
    Graph graph = new Graph(somas.size(), origin, GRAIN_UM, false);
    for (int s = 0; s < somas.size(); s++) {
      Soma soma = somas.get(s);
      int nearest = claim(forest, somas, s, nodeOf);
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
  private static int claim(Forest forest, List<Soma> somas, int s, int[] somaOf) {
    Soma soma = somas.get(s);
    int nearest = -1;
    double least = Double.POSITIVE_INFINITY;
    for (int node = 0; node < forest.size(); node++) {
      double distance = forest.position(node).distance(soma.centre());
      boolean free =
          somaOf[node] == NO_SOMA
              || distance < forest.position(node).distance(somas.get(somaOf[node]).centre());
      if (free && distance <= soma.radiusUm()) {
        somaOf[node] = s;
      }
      if (free && distance < least) {
        least = distance;
        nearest = node;
      }
    }
    if (nearest >= 0) {
      somaOf[nearest] = s;
    }
    return nearest;
  }
}
