package org.recut.trace.separate;

import java.util.Arrays;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.base.LongHeap;
import org.recut.trace.skeleton.Core;
import org.recut.trace.skeleton.Graph;

/**
 * A graph as arms that meet at junctions. Two neurites that cross seldom do so in one node: they
 * make two forks with a shared stretch between. Such stretches are taken into the junction, which
 * several neurites may pass through, while an arm belongs to exactly one.
 *
 * <p>End {@code 2 a + side} is one end of arm {@code a}, so {@code end ^ 1} is its other end. An
 * end also names the arm as walked from it. The first junctions are the somas.
 */
public final class Junctions implements AutoCloseable {
  /** A branch's direction is taken over this length. */
  static final double SPAN_GRAINS = 10;

  private static final int BATCH = 256;

  /** The ends that lie at one junction, in rising order. */
  public static final class Ends {
    private final int[] all;
    private final int first;
    private final int size;

    private Ends(int[] all, int first, int size) {
      this.all = all;
      this.first = first;
      this.size = size;
    }

    public int size() {
      return size;
    }

    public int get(int index) {
      return all[first + index];
    }

    int indexOf(int end) {
      return Arrays.binarySearch(all, first, first + size, end) - first;
    }
  }

  public final Graph graph;
  private final Branches branches;

  /** By arm, its branch. The shortest comes first. */
  private final int[] arms;

  /** By node, the junction that it is part of, or NONE. */
  private final IntColumn junctionOf;

  /** By end: its node and its junction. */
  private final int[] nodes;

  private final int[] places;

  /** All ends, junction by junction; and by junction, where its own start. */
  private final int[] ends;

  private final int[] firstEnds;

  /** By arm, the sums of its {@link Look}. */
  private final double[] looks;

  /** By junction: the soma that is nearest along the skeleton, or NONE. */
  private final int[] nearestSomas;

  public Junctions(Graph graph, Job job) {
    this.graph = graph;
    branches = Branches.of(graph, job);
    junctionOf = IntColumn.filled(graph.size(), Graph.NONE, job);
    Forks forks = new Forks(graph, branches, job);
    arms = forks.arms();
    nodes = new int[2 * arms.length];
    places = new int[nodes.length];
    firstEnds = new int[forks.number(places, junctionOf, job) + 1];
    ends = new int[nodes.length];
    sortEnds();
    looks = new double[Math.multiplyExact(Look.SUMS, arms.length)];
    job.forEach(arms.length, BATCH, () -> this, Junctions::describe);
    nearestSomas = nearestSomas();
  }

  private void sortEnds() {
    for (int junction : places) {
      firstEnds[junction]++;
    }
    for (int junction = 1; junction < firstEnds.length; junction++) {
      firstEnds[junction] += firstEnds[junction - 1];
    }
    for (int end = ends.length - 1; end >= 0; end--) {
      ends[--firstEnds[places[end]]] = end;
    }
  }

  private void describe(int arm) {
    Branch branch = arm(2 * arm);
    nodes[2 * arm] = branch.end(0);
    nodes[2 * arm + 1] = branch.end(1);
    Look.of(graph, branch).store(looks, arm);
  }

  private int[] nearestSomas() {
    int[] nearest = new int[count()];
    Arrays.setAll(nearest, junction -> isSoma(junction) ? junction : Graph.NONE);
    LongHeap heap = new LongHeap();
    for (int soma = 0; soma < graph.somas(); soma++) {
      offerArms(soma, 0, nearest, heap);
    }
    while (!heap.isEmpty()) {
      float distance = heap.lowestFloatKey();
      int end = heap.remove();
      if (nearest[at(end ^ 1)] == Graph.NONE) {
        nearest[at(end ^ 1)] = nearest[at(end)];
        offerArms(at(end ^ 1), distance, nearest, heap);
      }
    }
    return nearest;
  }

  private void offerArms(int junction, float distance, int[] nearest, LongHeap heap) {
    for (int i = 0; i < ends(junction).size(); i++) {
      int end = ends(junction).get(i);
      if (nearest[at(end ^ 1)] == Graph.NONE) {
        heap.add(distance + (float) arm(end).length(), end);
      }
    }
  }

  public int count() {
    return firstEnds.length - 1;
  }

  public int armCount() {
    return arms.length;
  }

  public Branch arm(int end) {
    return branches.get(arms[end >> 1]);
  }

  /** The node of the junction at which an end lies. */
  public int node(int end) {
    return nodes[end];
  }

  public int at(int end) {
    return places[end];
  }

  /** The junction that a node is part of, or NONE. */
  public int of(int node) {
    return junctionOf.get(node);
  }

  public Ends ends(int junction) {
    return new Ends(ends, firstEnds[junction], firstEnds[junction + 1] - firstEnds[junction]);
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
    return Look.stored(looks, arm);
  }

  /**
   * By junction: whether any of its arms could be walked either way, or from either of two somas.
   * Those are left when tips are peeled off again and again.
   */
  boolean[] inDoubt(Job job) {
    boolean[] inDoubt = new boolean[count()];
    try (Core core = new Core(graph, job)) {
      for (int end = 0; end < nodes.length; end++) {
        inDoubt[at(end)] |= core.has(node(end)) && core.has(node(end ^ 1));
      }
    }
    return inDoubt;
  }

  /** The nodes from one node of a junction to another, both included, by the fewest steps. */
  int[] through(int from, int to) {
    IntList met = new IntList();
    IntList before = new IntList();
    met.add(to);
    before.add(Graph.NONE);
    int at = 0;
    for (; met.get(at) != from; at++) {
      for (int link = graph.firstLink(met.get(at));
          link != Graph.NONE;
          link = graph.nextLink(link)) {
        int next = graph.target(link);
        if (of(next) == of(to) && met.indexOf(next) < 0) {
          met.add(next);
          before.add(at);
        }
      }
    }
    IntList path = new IntList();
    for (; at != Graph.NONE; at = before.get(at)) {
      path.add(met.get(at));
    }
    return path.toArray();
  }

  @Override
  public void close() {
    branches.close();
    junctionOf.close();
  }
}
