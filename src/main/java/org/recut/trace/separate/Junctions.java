package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.LongHeap;
import org.recut.base.UnionFind;
import org.recut.trace.skeleton.Graph;
import org.recut.tree.Point;

/**
 * A graph as arms that meet at junctions. Two neurites that cross seldom do so in one node: they
 * make two forks with a shared stretch between. Such stretches are taken into the junction, which
 * several neurites may pass through, while an arm belongs to exactly one.
 *
 * <p>End {@code 2 a + side} is one end of arm {@code a}, so {@code end ^ 1} is its other end. An
 * end also names the arm as walked from it. The first junctions are the somas.
 */
public final class Junctions {
  /** Forks this close together are one junction. */
  private static final double SHORT_GRAINS = 10;

  private static final double WIDEST_GRAINS = 24;

  /** A stretch up to this long is shared if neurites run into it at a sharp angle at both ends. */
  private static final double SHARED_GRAINS = 60;

  private static final double SHARED_COSINE = 0.5;

  /** A branch's direction is taken over this length. */
  static final double SPAN_GRAINS = 10;

  public final Graph graph;
  public final List<Branch> arms = new ArrayList<>();
  private final Branches branches;

  /** By node, the junction that it is part of, or NONE. */
  private final int[] junctionOf;

  private final List<IntList> ends = new ArrayList<>();

  private final List<Look> looks;

  /** By junction: the soma that is nearest along the skeleton, or NONE. */
  private final int[] nearestSomas;

  public Junctions(Graph graph) {
    this.graph = graph;
    branches = new Branches(graph);
    List<Branch> all = branches.list();
    junctionOf = new int[graph.size()];
    Arrays.fill(junctionOf, Graph.NONE);
    UnionFind merged = new UnionFind(graph.size());
    List<Branch> inner = merge(all, merged);
    for (int soma = 0; soma < graph.somas(); soma++) {
      junction(soma, merged);
    }
    for (int end = 0; end < 2 * arms.size(); end++) {
      ends.get(junction(node(end), merged)).add(end);
    }
    for (Branch branch : inner) {
      int junction = junction(branch.end(0), merged);
      for (int i = 0; i < branch.size(); i++) {
        junctionOf[branch.node(0, i)] = junction;
      }
    }
    looks = arms.stream().map(arm -> Look.of(graph, arm)).toList();
    nearestSomas = nearestSomas();
  }

  private int[] nearestSomas() {
    int[] nearest = new int[count()];
    Arrays.setAll(nearest, junction -> isSoma(junction) ? junction : Graph.NONE);
    LongHeap heap = new LongHeap();
    for (int soma = 0; soma < graph.somas(); soma++) {
      offerArms(soma, 0, heap);
    }
    while (!heap.isEmpty()) {
      float distance = heap.lowestFloatKey();
      int end = heap.remove();
      if (nearest[at(end ^ 1)] == Graph.NONE) {
        nearest[at(end ^ 1)] = nearest[at(end)];
        offerArms(at(end ^ 1), distance, heap);
      }
    }
    return nearest;
  }

  private void offerArms(int junction, float distance, LongHeap heap) {
    for (int i = 0; i < ends(junction).size(); i++) {
      int end = ends(junction).get(i);
      heap.add(distance + (float) arm(end).length(), end);
    }
  }

  private int junction(int node, UnionFind merged) {
    int root = merged.find(node);
    if (junctionOf[root] == Graph.NONE) {
      junctionOf[root] = ends.size();
      ends.add(new IntList());
    }
    junctionOf[node] = junctionOf[root];
    return junctionOf[root];
  }

  /** Sorts branches into arms and those inside junctions, which it returns. */
  private List<Branch> merge(List<Branch> all, UnionFind merged) {
    float[] extents = new float[graph.size()];
    List<Branch> inner = new ArrayList<>();
    List<Branch> shortestFirst = new ArrayList<>(all);
    shortestFirst.sort(Comparator.comparingDouble(Branch::length));
    for (Branch branch : shortestFirst) {
      int a = merged.find(branch.end(0));
      int b = merged.find(branch.end(1));
      double extent = a == b ? extents[a] : extents[a] + extents[b] + branch.length();
      boolean free = isFork(branch.end(0)) && isFork(branch.end(1));
      boolean close =
          branch.length() <= SHORT_GRAINS * graph.grainUm()
              && extent <= WIDEST_GRAINS * graph.grainUm();
      if (free
          && (close || a != b && extent <= SHARED_GRAINS * graph.grainUm() && isShared(branch))) {
        merged.union(a, b);
        extents[merged.find(a)] = (float) extent;

        inner.add(branch);
      } else {
        arms.add(branch);
      }
    }
    return inner;
  }

  private boolean isFork(int node) {
    return !graph.isSoma(node) && graph.degree(node) > 1;
  }

  /** Whether, at each end, two other branches lead on away from this one. */
  private boolean isShared(Branch branch) {
    double span = SPAN_GRAINS * graph.grainUm();
    for (int side = 0; side < 2; side++) {
      int fork = branch.end(side);
      Point away = graph.position(fork).minus(branch.point(side, span)).unit();
      int onward = 0;
      for (int link = graph.firstLink(fork); link != Graph.NONE; link = graph.nextLink(link)) {
        int at = link;
        while (graph.isPlain(graph.target(at))
            && graph.distance(fork, graph.target(at)) < span
            && graph.target(at) != fork) {
          at = graph.onward(at);
        }
        onward +=
            graph.position(graph.target(at)).minus(graph.position(fork)).unit().dot(away)
                    > SHARED_COSINE
                ? 1
                : 0;
      }
      if (onward < 2) {
        return false;
      }
    }
    return true;
  }

  public int count() {
    return ends.size();
  }

  public Branch arm(int end) {
    return arms.get(end >> 1);
  }

  /** The node of the junction at which an end lies. */
  public int node(int end) {
    return arm(end).end(end & 1);
  }

  public int at(int end) {
    return junctionOf[node(end)];
  }

  /** The junction that a node is part of, or NONE. */
  int of(int node) {
    return junctionOf[node];
  }

  public IntList ends(int junction) {
    return ends.get(junction);
  }

  boolean isSoma(int junction) {
    return junction < graph.somas();
  }

  /** Whether arms meet at a junction, other than at a soma. A tip is a junction of one arm. */
  public boolean isJoint(int junction) {
    return !isSoma(junction) && ends(junction).size() > 1;
  }

  int nearestSoma(int junction) {
    return nearestSomas[junction];
  }

  Look look(int arm) {
    return looks.get(arm);
  }

  /** Whether an arm could be walked either way, or from either of two somas. */
  boolean isInDoubt(int arm) {
    return branches.isInDoubt(node(2 * arm)) && branches.isInDoubt(node(2 * arm + 1));
  }

  /** The nodes from one node of a junction to another, both included, by the fewest steps. */
  int[] through(int from, int to) {
    IntList nodes = new IntList();
    IntList before = new IntList();
    nodes.add(to);
    before.add(Graph.NONE);
    int at = 0;
    for (; nodes.get(at) != from; at++) {
      for (int link = graph.firstLink(nodes.get(at));
          link != Graph.NONE;
          link = graph.nextLink(link)) {
        int next = graph.target(link);
        if (junctionOf[next] == junctionOf[to] && nodes.indexOf(next) < 0) {
          nodes.add(next);
          before.add(at);
        }
      }
    }
    IntList path = new IntList();
    for (; at != Graph.NONE; at = before.get(at)) {
      path.add(nodes.get(at));
    }
    return path.toArray();
  }
}
