package org.recut.trace.compact;

import static org.recut.trace.compact.VoxelTrees.NONE;

import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.Voxel;
import org.recut.learn.Odds;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.connect.SomaBody;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * The paper's TC stage: from a node for every voxel to centrelines. It keeps the paths that cover
 * the foreground ({@link Paths}), centres them ({@link Centring}), and puts back the contacts that
 * the trees could not hold ({@link Contacts}), so that the separate stage sees every choice.
 */
public final class Compact {
  private final Connected connected;
  private final Signal signal;
  private final float[] radii;
  private final Graph graph;

  /** By node of the graph, while it is still a forest. */
  private final IntList parents = new IntList();

  private Compact(Connected connected, float[] radii, Job job) {
    this.connected = connected;
    this.radii = radii;
    signal = connected.signal();
    graph =
        new Graph(
            connected.bodies().size(),
            signal.frame().originUm(),
            signal.frame().grainUm(),
            true,
            job.spill());
  }

  /** The skeleton of connected voxels with these {@link Radii}. */
  public static Skeleton run(Connected connected, float[] radii, Job job) {
    job.monitor().begin("compact", 0);
    Compact compact = new Compact(connected, radii, job);
    try (Graph graph = compact.graph) {
      compact.contacts(job).restore(compact::addVoxel, job);
      return graph.toSkeleton(job);
    }
  }

  /** Adds the trees. The steps are methods of their own so that each frees its working arrays. */
  private Contacts contacts(Job job) {
    Kept kept = keep(VoxelTrees.of(connected, job), job);
    addSomas();
    for (int tree = 0; tree < kept.trees.size(); tree++) {
      addTree(tree, kept.trees.get(tree), job);
    }
    return new Contacts(connected, graph, parents.toArray(), kept.owners);
  }

  /** The nodes of each tree, and by voxel the node of the graph that will cover it, or NONE. */
  private record Kept(List<Nodes> trees, int[] owners) {}

  private Kept keep(VoxelTrees forest, Job job) {
    int[] owners = new int[radii.length];
    Arrays.fill(owners, NONE);
    for (SomaBody body : connected.bodies()) {
      for (int voxel : body.voxels()) {
        owners[voxel] = 0;
      }
    }
    List<Nodes> trees =
        job.map(
            forest.sources().length,
            () -> new Paths(connected, radii, forest.trees(), owners),
            (paths, tree) -> paths.of(forest.sources()[tree], forest.tips().get(tree)));
    int[] firstNodes = new int[trees.size()];
    for (int tree = 0, count = graph.somas(); tree < firstNodes.length; tree++) {
      firstNodes[tree] = count - skipped(tree);
      count = firstNodes[tree] + trees.get(tree).size();
    }
    job.forRanges(
        owners.length,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            int tree = forest.trees()[voxel];
            if (owners[voxel] != NONE) {
              owners[voxel] = node(tree, owners[voxel], firstNodes[tree]);
            }
          }
        });
    return new Kept(trees, owners);
  }

  /** A soma's tree leaves out its root, since the somas come first in the graph. */
  private int skipped(int tree) {
    return graph.isSoma(tree) ? 1 : 0;
  }

  private int node(int tree, int local, int firstNode) {
    return local < skipped(tree) ? tree : firstNode + local;
  }

  private void addSomas() {
    for (SomaBody body : connected.bodies()) {
      float brightest = Float.MIN_NORMAL;
      for (int voxel : body.voxels()) {
        brightest = Math.max(brightest, signal.brightness()[voxel]);
      }
      int border =
          signal.frame().isNearFace(signal.frame().nearest(body.centre()), body.radiusUm())
              ? Skeleton.AT_BORDER
              : 0;
      int soma = graph.add(body.centre(), body.radiusUm(), brightest, Forest.SOMA | border);
      if (body.probability() < 1) {
        graph.setOdds(soma, Odds.ofProbability(body.probability()));
      }
      parents.add(NONE);
    }
  }

  private void addTree(int tree, Nodes nodes, Job job) {
    Measures measures = new Measures(new float[4 * nodes.size()], new int[nodes.size()]);
    job.forEach(
        nodes.size(),
        256,
        () -> new Centring(signal),
        (centring, node) -> measure(nodes, node, centring, measures));
    float[] spheres = measures.spheres;
    int firstNode = graph.size() - skipped(tree);
    for (int i = skipped(tree); i < nodes.size(); i++) {
      Point centre = new Point(spheres[4 * i], spheres[4 * i + 1], spheres[4 * i + 2]);
      int node =
          graph.add(
              centre, spheres[4 * i + 3], signal.brightness()[nodes.voxel(i)], measures.marks[i]);
      parents.add(i == 0 ? NONE : node(tree, nodes.parent(i), firstNode));
      if (i > 0) {
        graph.join(parents.get(node), node);
      }
    }
  }

  private int addVoxel(int voxel) {
    Voxel at = signal.grid().locate(voxel);
    return graph.add(
        signal.frame().um(at), radii[voxel] / 2, signal.brightness()[voxel], marks(voxel, at));
  }

  private int marks(int voxel, Voxel at) {
    return Forest.DENDRITE
        | (connected.isBridged(at) ? Skeleton.BRIDGED : 0)
        | signal.odds(voxel) << Skeleton.ODDS_SHIFT
        | (signal.frame().isNearFace(at, 2 * radii[voxel] + graph.grainUm())
            ? Skeleton.AT_BORDER
            : 0);
  }

  /** By node of one tree: x, y, z and radius in turn, and its marks. */
  private record Measures(float[] spheres, int[] marks) {}

  private void measure(Nodes nodes, int node, Centring centring, Measures into) {
    if (nodes.isSoma(node)) {
      return;
    }
    int voxel = nodes.voxel(node);
    Voxel at = nodes.position(node);
    Point along = direction(nodes, node);
    Point centre = centring.centre(at, radii[voxel], signal.brightness()[voxel], along);
    into.spheres[4 * node] = (float) centre.x();
    into.spheres[4 * node + 1] = (float) centre.y();
    into.spheres[4 * node + 2] = (float) centre.z();
    into.spheres[4 * node + 3] = (float) centring.radius(centre, radii[voxel], along);
    into.marks[node] = marks(voxel, at);
  }

  /** Over a few nodes either way along the node's own path, whose nodes are consecutive. */
  private Point direction(Nodes nodes, int node) {
    int back = node;
    int ahead = node;
    for (int step = 0; step < 3; step++) {
      int parent = nodes.parent(back);
      back = parent != NONE && !nodes.isSoma(parent) ? parent : back;
      ahead += ahead + 1 < nodes.size() && nodes.parent(ahead + 1) == ahead ? 1 : 0;
    }
    return signal
        .frame()
        .um(nodes.position(ahead))
        .minus(signal.frame().um(nodes.position(back)))
        .unit();
  }
}
