package org.recut.trace.skeleton;

import java.util.List;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/**
 * Centrelines as an undirected graph, in which cells may still touch and form loops. Its columns
 * must not be changed. Those of a large one last as long as the job that made it.
 *
 * @param somas how many of the nodes, from the first on, are somas
 * @param nodes for each node in turn: x, y, z and radius in micrometres, and brightness
 * @param marks for each node, its SWC type in the low 16 bits, with {@link #BRIDGED} and the like
 * @param edges pairs of different nodes, each pair once
 * @param origin what to add to a node's position to have it in the image
 * @param grainUm the smallest length that means anything
 * @param traced whether the nodes follow voxels, and so are to be smoothed and thinned at the end
 */
public record Skeleton(
    int somas,
    FloatColumn nodes,
    IntColumn marks,
    IntColumn edges,
    Point origin,
    double grainUm,
    boolean traced) {
  /** The floats that a node takes. */
  public static final int STRIDE = 5;

  /** The node lies in a gap of the foreground. */
  public static final int BRIDGED = 1 << 16;

  /** The node lies at a face of the image. */
  public static final int AT_BORDER = 1 << 17;

  /** No judge of voxels saw the node, as with any segmenter but auto. Pruning sets this. */
  public static final int PLAIN = 1 << 18;

  public static final int TYPE = 0xFFFF;

  /** The top byte of a node's marks is the code of its {@link org.recut.learn.Odds}. */
  public static final int ODDS_SHIFT = 24;

  public int size() {
    return (int) marks.size();
  }

  /**
   * The graph of trees that another program has traced, ready to be separated. Each soma takes the
   * place of the nodes within its radius, or else of the nearest node.
   */
  public static Skeleton of(Forest forest, List<Soma> somas) {
    return TracedElsewhere.skeleton(forest, somas);
  }
}
