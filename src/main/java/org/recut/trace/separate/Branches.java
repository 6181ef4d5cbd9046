package org.recut.trace.separate;

import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.skeleton.Graph;

/**
 * Cuts a graph into branches: at somas, forks and tips, and also at each branch's weakest place,
 * which is where two tips may only be touching. They are numbered in the order of the nodes and
 * links that they start from.
 */
final class Branches implements AutoCloseable {
  /** A dip or a kink below this weakness is no reason to cut. */
  private static final double LEAST_WEAKNESS = 0.6;

  private static final int BATCH = 256;

  private final Graph graph;

  /** By branch, where it starts in the columns; and then where the last one stops. */
  private final long[] starts;

  private final IntColumn nodes;
  private final FloatColumn along;

  /** The branches between somas, forks, tips, and the plain nodes that have a 1 among the cuts. */
  private Branches(Graph graph, IntColumn cuts, Job job) {
    this.graph = graph;
    IntList found = job.gather(graph.size(), (node, into) -> listFrom(node, cuts, into));
    starts = new long[found.size() / 2 + 1];
    for (int branch = 0; branch < count(); branch++) {
      starts[branch + 1] = starts[branch] + found.get(2 * branch + 1);
    }
    nodes = IntColumn.filled(starts[count()], 0, job);
    along = FloatColumn.filled(starts[count()], 0, job);
    job.forEach(count(), BATCH, () -> found, (links, branch) -> lay(branch, links.get(2 * branch)));
  }

  static Branches of(Graph graph, Job job) {
    try (IntColumn cuts = IntColumn.filled(graph.size(), 0, job)) {
      job.forRanges(
          graph.size(),
          (from, to) -> {
            for (int node = from; node < to; node++) {
              if (isLowestOfRing(graph, node)) {
                cuts.set(node, 1);
              }
            }
          });
      try (Branches whole = new Branches(graph, cuts, job)) {
        job.forEach(
            whole.count(), BATCH, () -> cuts, (into, i) -> whole.cutAtWeakest(whole.get(i), into));
      }
      return new Branches(graph, cuts, job);
    }
  }

  /**
   * A ring has no fork to start from. Looking both ways in step, up to the first lower node, costs
   * all nodes together n log n at the worst.
   */
  private static boolean isLowestOfRing(Graph graph, int node) {
    if (!graph.isPlain(node)) {
      return false;
    }
    int ahead = graph.firstLink(node);
    int back = graph.nextLink(ahead);
    while (Math.min(graph.target(ahead), graph.target(back)) > node
        && graph.isPlain(graph.target(ahead))
        && graph.isPlain(graph.target(back))) {
      ahead = graph.onward(ahead);
      back = graph.onward(back);
    }
    return graph.target(ahead) == node;
  }

  /** Lists the first link and the size of each branch whose lower end is a node. */
  private void listFrom(int node, IntColumn cuts, IntList into) {
    if (!isEnd(node, cuts)) {
      return;
    }
    for (int first = graph.firstLink(node); first != Graph.NONE; first = graph.nextLink(first)) {
      int last = first;
      int size = 2;
      for (; !isEnd(graph.target(last), cuts); size++) {
        last = graph.onward(last);
      }
      if (graph.target(last) > node || graph.target(last) == node && first > (last ^ 1)) {
        into.add(first);
        into.add(size);
      }
    }
  }

  private boolean isEnd(int node, IntColumn cuts) {
    return !graph.isPlain(node) || cuts.get(node) == 1;
  }

  private void lay(int branch, int firstLink) {
    nodes.set(starts[branch], graph.target(firstLink ^ 1));
    double sum = 0;
    int link = Graph.NONE;
    for (long at = starts[branch] + 1; at < starts[branch + 1]; at++) {
      link = link == Graph.NONE ? firstLink : graph.onward(link);
      sum += graph.length(link);
      nodes.set(at, graph.target(link));
      along.set(at, (float) sum);
    }
  }

  int count() {
    return starts.length - 1;
  }

  Branch get(int branch) {
    return new Branch(
        graph, nodes, along, starts[branch], (int) (starts[branch + 1] - starts[branch]));
  }

  @Override
  public void close() {
    nodes.close();
    along.close();
  }

  private void cutAtWeakest(Branch branch, IntColumn cuts) {
    // With no junction between two somas, the cut has to be somewhere along the way.
    boolean forced = graph.isSoma(branch.end(0)) && graph.isSoma(branch.end(1));
    double most = forced ? Double.NEGATIVE_INFINITY : LEAST_WEAKNESS;
    int weakest = Graph.NONE;
    double span = Junctions.SPAN_GRAINS * graph.grainUm() / 2;
    float[] lights = new float[branch.size()];
    for (int i = 0; i < lights.length; i++) {
      lights[i] = graph.brightness(branch.node(0, i));
    }
    for (int i = 1; i < branch.size() - 1; i++) {
      double at = branch.distance(0, i);
      double weakness = dip(lights, i);
      if (at > span && branch.length() - at > span) {
        var here = graph.position(branch.node(0, i));
        double cosine =
            here.minus(branch.point(0, at - span))
                .unit()
                .dot(branch.point(0, at + span).minus(here).unit());
        weakness += Math.max(0, 0.6 - cosine);
      }
      weakness -= 0.1 * Math.abs(at / branch.length() - 0.5);
      if (weakness > most) {
        most = weakness;
        weakest = branch.node(0, i);
      }
    }
    if (weakest != Graph.NONE) {
      cuts.set(weakest, 1);
    }
  }

  /** How far the brightness at a node is below that on its dimmer side, from 0 to 1. */
  private static double dip(float[] lights, int i) {
    float before = 0;
    float after = 0;
    for (int k = 1; k <= 6; k++) {
      before = Math.max(before, lights[Math.max(0, i - k)]);
      after = Math.max(after, lights[Math.min(lights.length - 1, i + k)]);
    }
    return Math.max(0, 1 - lights[i] / Math.min(before, after));
  }
}
