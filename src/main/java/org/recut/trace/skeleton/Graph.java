package org.recut.trace.skeleton;

import static org.recut.trace.skeleton.Skeleton.STRIDE;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.learn.Odds;
import org.recut.tree.Point;

/**
 * A {@link Skeleton} that can be walked and changed. An edge is two links, one from each of its
 * nodes; link {@code l ^ 1} is the way back along link {@code l}.
 */
public final class Graph {
  public static final int NONE = -1;

  private final int somas;
  private final Point origin;
  private final double grainUm;
  private final boolean traced;
  private float[] nodes = new float[STRIDE * 16];
  private final IntList marks = new IntList();
  private final IntList degrees = new IntList();
  private final IntList firstLinks = new IntList();
  private final IntList nextLinks = new IntList();
  private final IntList targets = new IntList();

  /** An empty graph, whose first nodes are to be so many somas. */
  public Graph(int somas, Point origin, double grainUm, boolean traced) {
    this.somas = somas;
    this.origin = origin;
    this.grainUm = grainUm;
    this.traced = traced;
  }

  public static Graph of(Skeleton skeleton) {
    Graph graph =
        new Graph(skeleton.somas(), skeleton.origin(), skeleton.grainUm(), skeleton.traced());
    graph.nodes = Arrays.copyOf(skeleton.nodes(), skeleton.nodes().length + STRIDE);
    for (int mark : skeleton.marks()) {
      graph.open(mark);
    }
    for (int i = 0; i < skeleton.edges().length; i += 2) {
      graph.join(skeleton.edges()[i], skeleton.edges()[i + 1]);
    }
    return graph;
  }

  /** The somas, and the other nodes that have an edge. */
  public Skeleton toSkeleton() {
    int[] renumbered = new int[size()];
    IntList kept = new IntList();
    IntList edges = new IntList();
    float[] values = new float[STRIDE * size()];
    for (int node = 0; node < size(); node++) {
      if (isSoma(node) || degree(node) > 0) {
        renumbered[node] = kept.size();
        System.arraycopy(nodes, STRIDE * node, values, STRIDE * kept.size(), STRIDE);
        kept.add(marks(node));
      }
      for (int link = firstLink(node); link != NONE; link = nextLink(link)) {
        if (target(link) < node) {
          edges.add(renumbered[target(link)]);
          edges.add(renumbered[node]);
        }
      }
    }
    return new Skeleton(
        somas,
        Arrays.copyOf(values, STRIDE * kept.size()),
        kept.toArray(),
        edges.toArray(),
        origin,
        grainUm,
        traced);
  }

  public int add(Point position, double radiusUm, float brightness, int mark) {
    int at = STRIDE * size();
    if (at == nodes.length) {
      nodes = Arrays.copyOf(nodes, STRIDE * (size() + size() / 2 + 1));
    }
    nodes[at] = (float) position.x();
    nodes[at + 1] = (float) position.y();
    nodes[at + 2] = (float) position.z();
    nodes[at + 3] = (float) radiusUm;
    nodes[at + 4] = brightness;
    return open(mark);
  }

  private int open(int mark) {
    marks.add(mark);
    degrees.add(0);
    firstLinks.add(NONE);
    return size() - 1;
  }

  /** Adds an edge between two different nodes, unless there is one. */
  public void join(int a, int b) {
    int fewer = degree(a) < degree(b) ? a : b;
    for (int link = firstLink(fewer); link != NONE; link = nextLink(link)) {
      if (target(link) == a + b - fewer) {
        return;
      }
    }
    if (a != b) {
      link(a, b);
      link(b, a);
    }
  }

  private void link(int from, int to) {
    targets.add(to);
    nextLinks.add(firstLink(from));
    firstLinks.set(from, targets.size() - 1);
    degrees.set(from, degree(from) + 1);
  }

  /** Removes the edge that a link belongs to. */
  public void cut(int link) {
    unlink(link);
    unlink(link ^ 1);
  }

  private void unlink(int link) {
    int from = target(link ^ 1);
    degrees.set(from, degree(from) - 1);
    if (firstLink(from) == link) {
      firstLinks.set(from, nextLink(link));
      return;
    }
    int before = firstLink(from);
    while (nextLink(before) != link) {
      before = nextLink(before);
    }
    nextLinks.set(before, nextLink(link));
  }

  public int size() {
    return marks.size();
  }

  public int somas() {
    return somas;
  }

  public boolean isSoma(int node) {
    return node < somas;
  }

  /** Whether a branch simply passes through a node. */
  public boolean isPlain(int node) {
    return degree(node) == 2 && !isSoma(node);
  }

  public int degree(int node) {
    return degrees.get(node);
  }

  public int linkCount() {
    return targets.size();
  }

  public int firstLink(int node) {
    return firstLinks.get(node);
  }

  public int nextLink(int link) {
    return nextLinks.get(link);
  }

  public int target(int link) {
    return targets.get(link);
  }

  /** The link that goes on from the plain node which a link leads to. */
  public int onward(int link) {
    int first = firstLink(target(link));
    return first == (link ^ 1) ? nextLink(first) : first;
  }

  public double length(int link) {
    return distance(target(link), target(link ^ 1));
  }

  public double distance(int a, int b) {
    return position(a).distance(position(b));
  }

  public Point position(int node) {
    return new Point(nodes[STRIDE * node], nodes[STRIDE * node + 1], nodes[STRIDE * node + 2]);
  }

  public float radius(int node) {
    return nodes[STRIDE * node + 3];
  }

  public float brightness(int node) {
    return nodes[STRIDE * node + 4];
  }

  public int marks(int node) {
    return marks.get(node);
  }

  /** The code of the {@link Odds} that a node is neurite, or for a soma that it is one. */
  public int odds(int node) {
    return marks(node) >>> Skeleton.ODDS_SHIFT;
  }

  public void setOdds(int node, int code) {
    marks.set(node, marks(node) & (1 << Skeleton.ODDS_SHIFT) - 1 | code << Skeleton.ODDS_SHIFT);
  }

  /** The same as a probability, which is 1 where nothing has judged the node. */
  public float probability(int node) {
    return Odds.probability(odds(node));
  }

  public boolean has(int node, int mark) {
    return (marks(node) & mark) != 0;
  }

  public Point origin() {
    return origin;
  }

  public double grainUm() {
    return grainUm;
  }

  public boolean isTraced() {
    return traced;
  }
}
