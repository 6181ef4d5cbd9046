package org.recut.trace.skeleton;

import static org.recut.trace.skeleton.Skeleton.STRIDE;

import java.util.List;
import org.recut.base.BadInputException;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.Job;
import org.recut.base.Spill;
import org.recut.learn.Odds;
import org.recut.tree.Point;

/**
 * A {@link Skeleton} that can be walked and changed. An edge is two links, one from each of its
 * nodes; link {@code l ^ 1} is the way back along link {@code l}.
 */
public final class Graph implements AutoCloseable {
  public static final int NONE = -1;

  /** Nodes and links are numbered by ints. */
  private static final int MOST_LINKS = Integer.MAX_VALUE - 1;

  /** So many nodes are renumbered together. */
  private static final int BATCH = 1 << 14;

  private final int somas;
  private final Point origin;
  private final double grainUm;
  private final boolean traced;
  private final Spill spill;
  private FloatColumn nodes;

  /** Whether the nodes are still a skeleton's, and so must be copied before one is added. */
  private boolean borrowed;

  private final IntColumn marks;
  private final IntColumn degrees;
  private final IntColumn firstLinks;
  private final IntColumn nextLinks;

  /** By link, the node that it starts from. */
  private final IntColumn sources;

  /** An empty graph, whose first nodes are to be so many somas. */
  public Graph(int somas, Point origin, double grainUm, boolean traced) {
    this(somas, origin, grainUm, traced, Spill.unowned());
  }

  /** The same, for one that may outgrow the heap. */
  public Graph(int somas, Point origin, double grainUm, boolean traced, Spill spill) {
    this.somas = somas;
    this.origin = origin;
    this.grainUm = grainUm;
    this.traced = traced;
    this.spill = spill;
    nodes = new FloatColumn(spill);
    marks = new IntColumn(spill);
    degrees = new IntColumn(spill);
    firstLinks = new IntColumn(spill);
    nextLinks = new IntColumn(spill);
    sources = new IntColumn(spill);
  }

  private Graph(Skeleton skeleton, Job job) {
    somas = skeleton.somas();
    origin = skeleton.origin();
    grainUm = skeleton.grainUm();
    traced = skeleton.traced();
    spill = job.spill();
    nodes = skeleton.nodes();
    borrowed = true;
    marks = skeleton.marks().copy(job);
    sources = skeleton.edges().copy(job);
    degrees = IntColumn.filled(marks.size(), 0, job);
    firstLinks = IntColumn.filled(marks.size(), NONE, job);
    nextLinks = IntColumn.filled(sources.size(), NONE, job);
  }

  /** The graph of a skeleton, in a job's scratch space. */
  public static Graph of(Skeleton skeleton, Job job) {
    Graph graph = new Graph(skeleton, job);
    for (int link = 0; link < graph.linkCount(); link++) {
      graph.attach(link);
    }
    return graph;
  }

  public static Graph of(Skeleton skeleton) {
    return of(skeleton, Job.serial());
  }

  public Skeleton toSkeleton() {
    return toSkeleton(Job.serial());
  }

  /** The somas, and the other nodes that have an edge, in a job's scratch space. */
  public Skeleton toSkeleton(Job job) {
    int batches = (int) ((size() + BATCH - 1L) / BATCH);
    int[] nodesBefore = new int[batches + 1];
    int[] endsBefore = new int[batches + 1];
    job.forEach(
        batches,
        batch -> {
          int kept = 0;
          int ends = 0;
          for (int node = batch * BATCH; node < endOf(batch); node++) {
            kept += isSoma(node) || degree(node) > 0 ? 1 : 0;
            for (int link = firstLink(node); link != NONE; link = nextLink(link)) {
              ends += target(link) < node ? 2 : 0;
            }
          }
          nodesBefore[batch + 1] = kept;
          endsBefore[batch + 1] = ends;
        });
    for (int batch = 0; batch < batches; batch++) {
      nodesBefore[batch + 1] += nodesBefore[batch];
      endsBefore[batch + 1] += endsBefore[batch];
    }
    Skeleton skeleton =
        new Skeleton(
            somas,
            FloatColumn.filled((long) STRIDE * nodesBefore[batches], 0, job),
            IntColumn.filled(nodesBefore[batches], 0, job),
            IntColumn.filled(endsBefore[batches], 0, job),
            origin,
            grainUm,
            traced);
    try (IntColumn numbers = IntColumn.filled(size(), NONE, job)) {
      job.forEach(batches, batch -> copyNodes(batch, nodesBefore[batch], numbers, skeleton));
      job.forEach(batches, batch -> copyEdges(batch, endsBefore[batch], numbers, skeleton));
    }
    return skeleton;
  }

  private int endOf(int batch) {
    return (int) Math.min(size(), (batch + 1L) * BATCH);
  }

  private void copyNodes(int batch, int first, IntColumn numbers, Skeleton into) {
    for (int node = batch * BATCH, number = first; node < endOf(batch); node++) {
      if (isSoma(node) || degree(node) > 0) {
        for (int i = 0; i < STRIDE; i++) {
          into.nodes().set((long) STRIDE * number + i, nodes.get((long) STRIDE * node + i));
        }
        into.marks().set(number, marks(node));
        numbers.set(node, number++);
      }
    }
  }

  private void copyEdges(int batch, int first, IntColumn numbers, Skeleton into) {
    for (int node = batch * BATCH, end = first; node < endOf(batch); node++) {
      for (int link = firstLink(node); link != NONE; link = nextLink(link)) {
        if (target(link) < node) {
          into.edges().set(end++, numbers.get(target(link)));
          into.edges().set(end++, numbers.get(node));
        }
      }
    }
  }

  public int add(Point position, double radiusUm, float brightness, int mark) {
    checkRoom(size());
    if (borrowed) {
      FloatColumn shared = nodes;
      nodes = new FloatColumn(spill);
      for (long i = 0; i < shared.size(); i++) {
        nodes.add(shared.get(i));
      }
      borrowed = false;
    }
    nodes.add((float) position.x());
    nodes.add((float) position.y());
    nodes.add((float) position.z());
    nodes.add((float) radiusUm);
    nodes.add(brightness);
    marks.add(mark);
    degrees.add(0);
    firstLinks.add(NONE);
    return size() - 1;
  }

  private static void checkRoom(int count) {
    if (count >= MOST_LINKS) {
      throw new BadInputException(
          "The skeleton",
          "it has more than a billion nodes",
          "Raise --threshold if that is noise, or trace the image in parts with --region");
    }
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
      checkRoom(linkCount());
      link(a);
      link(b);
    }
  }

  private void link(int from) {
    sources.add(from);
    nextLinks.add(NONE);
    attach(linkCount() - 1);
  }

  private void attach(int link) {
    int from = sources.get(link);
    nextLinks.set(link, firstLink(from));
    firstLinks.set(from, link);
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
    return (int) marks.size();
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
    return (int) sources.size();
  }

  public int firstLink(int node) {
    return firstLinks.get(node);
  }

  public int nextLink(int link) {
    return nextLinks.get(link);
  }

  public int target(int link) {
    return sources.get(link ^ 1);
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
    long from = (long) STRIDE * a;
    long to = (long) STRIDE * b;
    double x = (double) nodes.get(from) - nodes.get(to);
    double y = (double) nodes.get(from + 1) - nodes.get(to + 1);
    double z = (double) nodes.get(from + 2) - nodes.get(to + 2);
    return Math.sqrt(x * x + y * y + z * z);
  }

  public Point position(int node) {
    long at = (long) STRIDE * node;
    return new Point(nodes.get(at), nodes.get(at + 1), nodes.get(at + 2));
  }

  public float radius(int node) {
    return nodes.get((long) STRIDE * node + 3);
  }

  public float brightness(int node) {
    return nodes.get((long) STRIDE * node + 4);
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

  public void mark(int node, int mark) {
    marks.set(node, marks(node) | mark);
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

  /** Leaves its scratch space to others. Skeletons that were made of it stay whole. */
  @Override
  public void close() {
    if (!borrowed) {
      nodes.close();
    }
    List.of(marks, degrees, firstLinks, nextLinks, sources).forEach(IntColumn::close);
  }
}
