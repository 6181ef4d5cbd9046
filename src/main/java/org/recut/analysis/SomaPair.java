package org.recut.analysis;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Two reconstructions of one cell, by their places in two lists.
 *
 * @param distance between their somas
 */
public record SomaPair(int first, int second, double distance) {
  /** A cell's first root that is a soma, else its first root; the origin if it has no node. */
  public static Point somaOf(Forest cell) {
    for (int node = 0; node < cell.size(); node++) {
      if (cell.parent(node) == Forest.NONE && cell.type(node) == Forest.SOMA) {
        return cell.position(node);
      }
    }
    return cell.size() == 0 ? Point.ORIGIN : cell.position(0);
  }

  /** Pairs cells whose somas are within reach, nearest first and each cell once. */
  public static List<SomaPair> match(List<Forest> first, List<Forest> second, double reach) {
    List<Point> others = second.stream().map(SomaPair::somaOf).toList();
    List<SomaPair> candidates = new ArrayList<>();
    for (int i = 0; i < first.size(); i++) {
      Point soma = somaOf(first.get(i));
      for (int j = 0; j < others.size(); j++) {
        double distance = soma.distance(others.get(j));
        if (distance <= reach) {
          candidates.add(new SomaPair(i, j, distance));
        }
      }
    }
    candidates.sort(Comparator.comparingDouble(SomaPair::distance));
    boolean[] firstTaken = new boolean[first.size()];
    boolean[] secondTaken = new boolean[second.size()];
    List<SomaPair> pairs = new ArrayList<>();
    for (SomaPair pair : candidates) {
      if (!firstTaken[pair.first] && !secondTaken[pair.second]) {
        firstTaken[pair.first] = true;
        secondTaken[pair.second] = true;
        pairs.add(pair);
      }
    }
    pairs.sort(Comparator.comparingInt(SomaPair::first));
    return pairs;
  }
}
