package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/** What the true trees say about the arms and joints of a skeleton. */
final class TrueJoints {
  /** The answer where the true trees do not settle a question. */
  static final double UNKNOWN = -1;

  /** An arm is matched to the truth at these distances from its end, in grains. */
  private static final double[] PROBES = {3, 6, 9, 13, 18};

  /** Trees that are this much farther than the nearest, in units of reach, may share an arm. */
  private static final double NEARLY_AS_NEAR = 0.2;

  private final Junctions junctions;
  private final Graph graph;
  private final List<Forest> trees;
  private final TrueCable cable;

  /** By end and tree: the mean offset of its probes; and by end the tree that has the least. */
  private final double[][] offsets;

  private final int[] treeOfEnd;

  /** By node: the nearest tree, or NONE. */
  private final int[] treeOfNode;

  TrueJoints(Junctions junctions, List<Forest> trees, VoxelSize voxel) {
    this.junctions = junctions;
    this.trees = trees;
    graph = junctions.graph;
    double lateral = Math.max(3 * voxel.x(), 2.5 * graph.grainUm());
    Point reach = new Point(lateral, lateral, Math.max(lateral, 2.5 * voxel.z()));
    cable = new TrueCable(trees, graph.origin().times(-1), reach);
    offsets = new double[2 * junctions.armCount()][];
    Arrays.setAll(offsets, this::offsets);
    treeOfEnd = new int[offsets.length];
    Arrays.setAll(treeOfEnd, this::nearestTree);
    treeOfNode = new int[graph.size()];
    Arrays.setAll(treeOfNode, node -> nearestTree(graph.position(node)));
  }

  private Point probe(int end, double grains) {
    Branch arm = junctions.arm(end);
    boolean atSoma = graph.isSoma(junctions.node(end));
    double from = atSoma ? arm.distance(end & 1, 1) : 0;
    double last = PROBES[PROBES.length - 1] + 2;
    double scale = Math.min(graph.grainUm(), (arm.length() - from) / last);
    return arm.point(end & 1, from + grains * scale);
  }

  private double[] offsets(int end) {
    double[] means = new double[trees.size()];
    double[] least = new double[trees.size()];
    for (double grains : PROBES) {
      Point at = probe(end, grains);
      IntList near = cable.near(at);
      Arrays.fill(least, 1.2);
      for (int i = 0; i < near.size(); i++) {
        int tree = cable.spot(near.get(i)).tree();
        least[tree] = Math.min(least[tree], cable.offset(at, near.get(i)));
      }
      Arrays.setAll(means, tree -> means[tree] + least[tree] / PROBES.length);
    }
    return means;
  }

  /** A stretch that a cell shares with a fibre counts as the cell's. */
  private int nearestTree(int end) {
    int best = Graph.NONE;
    double least = 0.8;
    for (int tree = 0; tree < trees.size(); tree++) {
      double offset = offsets[end][tree] - (isCell(tree) ? NEARLY_AS_NEAR / 2 : 0);
      if (offset < least) {
        least = offset;
        best = tree;
      }
    }
    return best;
  }

  private int nearestTree(Point at) {
    IntList near = cable.near(at);
    int best = Graph.NONE;
    for (int i = 0; i < near.size(); i++) {
      if (best == Graph.NONE || cable.offset(at, near.get(i)) < cable.offset(at, best)) {
        best = near.get(i);
      }
    }
    return best == Graph.NONE ? Graph.NONE : cable.spot(best).tree();
  }

  private boolean isCell(int tree) {
    return trees.get(tree).type(0) == Forest.SOMA;
  }

  /** Whether an end lies on a fibre with no soma and no fork, which may run either way. */
  boolean isOnFibre(int end) {
    int tree = treeOfEnd[end];
    return tree != Graph.NONE && !isCell(tree) && trees.get(tree).tips() == 1;
  }

  private boolean liesOn(int end, int tree) {
    return treeOfEnd[end] != Graph.NONE
        && offsets[end][tree] <= Math.min(0.9, offsets[end][treeOfEnd[end]] + NEARLY_AS_NEAR);
  }

  /** The nearest spot of each pass that a tree makes by a position, if it is nearly the nearest. */
  private List<Integer> passes(Point at, int tree) {
    IntList near = cable.near(at);
    List<Integer> spots = new ArrayList<>();
    for (int i = 0; i < near.size(); i++) {
      if (cable.spot(near.get(i)).tree() == tree) {
        spots.add(near.get(i));
      }
    }
    double least = spots.stream().mapToDouble(spot -> cable.offset(at, spot)).min().orElse(0);
    spots.removeIf(spot -> cable.offset(at, spot) > least + NEARLY_AS_NEAR);
    return spots;
  }

  private double depth(int spot) {
    return cable.spot(spot).depthUm();
  }

  /** Whether a tree runs from one position to another, without much of a detour. */
  private boolean runs(Point from, Point to, double wayUm, int tree, boolean eitherWay) {
    for (int a : passes(from, tree)) {
      for (int b : passes(to, tree)) {
        double fork = depth(cable.fork(a, b));
        double back = depth(a) - fork;
        double on = depth(b) - fork;
        boolean forward = eitherWay || back <= 4 * graph.grainUm() && on > back;
        if (forward && back + on <= 1.4 * wayUm + 6 * graph.grainUm()) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether the true neurite comes to a junction by an end, rather than leaves by it. */
  boolean arrives(int end) {
    int tree = treeOfEnd[end];
    if (tree == Graph.NONE || isOnFibre(end)) {
      return tree != Graph.NONE;
    }
    Point far = probe(end, 13);
    Point near = probe(end, 3);
    return runs(far, near, far.distance(near), tree, false)
        && !runs(near, far, far.distance(near), tree, false);
  }

  /** 1 if the neurite that {@link #arrives} by one end goes on into another, and 0 if not. */
  double goesOn(int arriving, int leaving) {
    int tree = treeOfEnd[arriving];
    if (treeOfEnd[leaving] == Graph.NONE) {
      return leadsAstray(leaving, tree) ? 0 : UNKNOWN;
    }
    if (!liesOn(leaving, tree)) {
      return 0;
    }
    Point in = graph.position(junctions.node(arriving));
    Point out = graph.position(junctions.node(leaving));
    for (double grains : new double[] {6, 13}) {
      Point from = probe(arriving, grains);
      Point to = probe(leaving, grains);
      double way = from.distance(in) + in.distance(out) + out.distance(to);
      if (runs(from, to, way, tree, isOnFibre(arriving))) {
        return 1;
      }
    }
    return 0;
  }

  /** Whether an arm that is on no tree, such as a false bridge, leads to other trees only. */
  private boolean leadsAstray(int end, int tree) {
    Ends beyond = junctions.ends(junctions.at(end ^ 1));
    boolean other = false;
    for (int i = 0; i < beyond.size(); i++) {
      if (treeOfEnd[beyond.get(i)] == tree) {
        return false;
      }
      other |= treeOfEnd[beyond.get(i)] != Graph.NONE;
    }
    return other;
  }

  /** 1 if an end at a soma is where a neurite leaves that soma's cell, and 0 if not. */
  double isStem(int end) {
    int soma = junctions.node(end);
    int tree = treeOfSoma(soma);
    if (tree == Graph.NONE || treeOfEnd[end] == Graph.NONE) {
      return tree != Graph.NONE && leadsAstray(end, tree) ? 0 : UNKNOWN;
    }
    Point at = probe(end, 9);
    double way = 2 * at.distance(graph.position(soma)) + 10 * graph.grainUm();
    return liesOn(end, tree) && passes(at, tree).stream().anyMatch(spot -> depth(spot) < way)
        ? 1
        : 0;
  }

  /** The tree that is rooted at a soma or seed, or NONE. */
  int treeOfSoma(int soma) {
    int best = Graph.NONE;
    double least = graph.radius(soma) + 12 * graph.grainUm();
    for (int tree = 0; tree < trees.size(); tree++) {
      double distance =
          trees.get(tree).position(0).minus(graph.origin()).distance(graph.position(soma))
              + (isCell(tree) ? 0 : 6 * graph.grainUm());
      if (distance < least) {
        least = distance;
        best = tree;
      }
    }
    return best;
  }

  /** By tree, the cable that it has in the arms of some ends; after the trees, that of none. */
  double[] shares(IntList ends) {
    double[] lengths = new double[trees.size() + 1];
    for (int k = 0; k < ends.size(); k++) {
      Branch arm = junctions.arm(ends.get(k));
      for (int i = 1; i < arm.size(); i++) {
        int node = arm.node(0, graph.isSoma(arm.node(0, i)) ? i - 1 : i);
        lengths[treeOfNode[node] == Graph.NONE ? trees.size() : treeOfNode[node]] +=
            arm.distance(0, i) - arm.distance(0, i - 1);
      }
    }
    return lengths;
  }
}
