package org.recut.analysis;

import org.recut.tree.Forest;

/**
 * The classical measures of a cell.
 *
 * @param cable the summed length of all edges
 * @param stems the neurites that leave the soma, or the root where there is no soma
 * @param forks the nodes outside the soma that have two children or more
 * @param tips the nodes with no child
 * @param branchOrder the highest order: a stem has 1, and each fork adds 1
 * @param longestPath the greatest distance from a root along the cable
 * @param volume the soma as a ball, plus every edge outside it as a truncated cone
 * @param bounds the box around the nodes
 */
public record Morphometry(
    double cable,
    int stems,
    int forks,
    int tips,
    int branchOrder,
    double longestPath,
    double volume,
    Bounds bounds) {

  public static Morphometry of(Forest forest) {
    int[] children = forest.childCounts();
    int[] orders = new int[forest.size()];
    double[] paths = new double[forest.size()];
    double cable = 0;
    int stems = 0;
    int forks = 0;
    int tips = 0;
    int branchOrder = 0;
    double longestPath = 0;
    double volume = 0;
    for (int node = 0; node < forest.size(); node++) {
      int parent = forest.parent(node);
      boolean soma = forest.type(node) == Forest.SOMA;
      tips += children[node] == 0 ? 1 : 0;
      if (parent == Forest.NONE) {
        volume += soma ? 4 * Math.PI / 3 * Math.pow(forest.radius(node), 3) : 0;
        continue;
      }
      double length = forest.edgeLength(node);
      cable += length;
      paths[node] = paths[parent] + length;
      longestPath = Math.max(longestPath, paths[node]);
      // Order 0 is the root, and the soma nodes that hang on it.
      if (orders[parent] > 0 || !soma) {
        boolean stem = orders[parent] == 0;
        orders[node] = orders[parent] + (stem || children[parent] > 1 ? 1 : 0);
        branchOrder = Math.max(branchOrder, orders[node]);
        stems += stem ? 1 : 0;
        forks += children[node] > 1 ? 1 : 0;
        volume += edgeVolume(forest, node, length);
      }
    }
    return new Morphometry(
        cable, stems, forks, tips, branchOrder, longestPath, volume, Bounds.of(forest));
  }

  private static double edgeVolume(Forest forest, int node, double length) {
    double near = forest.radius(forest.parent(node));
    double far = forest.radius(node);
    if (forest.type(forest.parent(node)) == Forest.SOMA && forest.type(node) != Forest.SOMA) {
      // A cone as wide as the soma would count the soma again for each stem.
      return Math.PI * far * far * Math.max(0, length - near);
    }
    return Math.PI / 3 * length * (near * near + near * far + far * far);
  }
}
