package org.recut.io.swc;

import java.util.BitSet;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/**
 * The root of a tree and the soma points joined to it, be they one, three, a contour or a stack of
 * cylinders.
 *
 * @param soma their centroid, with their mean distance from it or their largest radius if that is
 *     more; in the tree's unit
 */
public record SomaPoints(BitSet nodes, Soma soma) {
  /** Those of a forest's first tree. */
  public static SomaPoints of(Forest tree) {
    BitSet nodes = new BitSet();
    nodes.set(0);
    Point sum = tree.position(0);
    for (int node = 1; node < tree.size() && tree.type(0) == Forest.SOMA; node++) {
      int parent = tree.parent(node);
      if (tree.type(node) == Forest.SOMA && parent != Forest.NONE && nodes.get(parent)) {
        nodes.set(node);
        sum = sum.plus(tree.position(node));
      }
    }
    int count = nodes.cardinality();
    Point centre = sum.times(1.0 / count);
    double spread = 0;
    double radius = 0;
    for (int node = 0; node >= 0; node = nodes.nextSetBit(node + 1)) {
      spread += tree.position(node).distance(centre) / count;
      radius = Math.max(radius, tree.radius(node));
    }
    return new SomaPoints(nodes, new Soma(centre, Math.max(spread, radius)));
  }
}
