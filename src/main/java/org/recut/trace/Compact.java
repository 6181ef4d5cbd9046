package org.recut.trace;

import static org.recut.trace.VoxelTrees.NONE;

import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.Voxel;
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

  private Compact(Connected connected, float[] radii) {
    this.connected = connected;
    this.radii = radii;
    signal = connected.signal();
    graph =
        new Graph(
            connected.bodies().size(), signal.frame().originUm(), signal.frame().grainUm(), true);
  }

  /** The skeleton of connected voxels with these {@link Radii}. */
  public static Skeleton run(Connected connected, float[] radii, Job job) {
    job.monitor().begin("compact", 0);
    Compact compact = new Compact(connected, radii);
    compact.contacts(job).restore(compact::addVoxel, job);
    return compact.graph.toSkeleton();
  }

  /**
   * Adds the trees. This is a method of its own so that their working arrays are freed after it.
   */
  private Contacts contacts(Job job) {
    VoxelTrees forest = VoxelTrees.of(connected, job);
    int somas = graph.somas();
    int[] owners = new int[radii.length];
    Arrays.fill(owners, NONE);
    for (SomaBody body : connected.bodies()) {
      for (int voxel : body.voxels()) {
        owners[voxel] = 0;
      }
    }
    IntList[] tips = forest.tips();
    List<Paths> trees =
        job.map(
            tips.length,
            tree ->
                new Paths(
                        signal,
                        radii,
                        forest,
                        tree,
                        tree < somas ? NONE : forest.strays()[tree - somas],
                        owners)
                    .extendTo(tips[tree]));

    addSomas();
    int[] firstNodes = new int[trees.size()];
    for (int tree = 0; tree < trees.size(); tree++) {
      firstNodes[tree] = addTree(tree, trees.get(tree), measure(trees.get(tree), job));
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
    return new Contacts(signal, graph, parents.toArray(), forest.parents(), owners);
  }

  private int node(int tree, int local, int firstNode) {
    return local == 0 && graph.isSoma(tree) ? tree : firstNode + local;
  }

  private void addSomas() {
    for (SomaBody body : connected.bodies()) {
      float brightest = Float.MIN_NORMAL;
      for (int voxel : body.voxels()) {
        brightest = Math.max(brightest, signal.brightness()[voxel]);
      }
      int dark = body.voxels().length == 0 ? Skeleton.IN_THE_DARK : 0;
      int border =
          signal.frame().isNearFace(signal.frame().nearest(body.centre()), body.radiusUm())
              ? Skeleton.AT_BORDER
              : 0;
      graph.add(body.centre(), body.radiusUm(), brightest, Forest.SOMA | dark | border);
      parents.add(NONE);
    }
  }

  /** Returns what to add to the tree's own node numbers. */
  private int addTree(int tree, Paths paths, Measures measures) {
    float[] spheres = measures.spheres;
    int skipped = graph.isSoma(tree) ? 1 : 0;
    int firstNode = graph.size() - skipped;
    for (int i = skipped; i < paths.voxels.size(); i++) {
      Point centre = new Point(spheres[4 * i], spheres[4 * i + 1], spheres[4 * i + 2]);
      int node =
          graph.add(
              centre,
              spheres[4 * i + 3],
              signal.brightness()[paths.voxels.get(i)],
              measures.marks[i]);
      parents.add(i == 0 ? NONE : node(tree, paths.parents.get(i), firstNode));
      if (i > 0) {
        graph.join(parents.get(node), node);
      }
    }
    return firstNode;
  }

  private int addVoxel(int voxel) {
    Voxel at = signal.grid().locate(voxel);
    return graph.add(
        signal.frame().um(at), radii[voxel] / 2, signal.brightness()[voxel], marks(voxel, at));
  }

  private int marks(int voxel, Voxel at) {
    return Forest.DENDRITE
        | (connected.isBridged(at) ? Skeleton.BRIDGED : 0)
        | (signal.isOutshone(voxel, at) ? Skeleton.OUTSHONE : 0)
        | (signal.frame().isNearFace(at, 2 * radii[voxel] + graph.grainUm())
            ? Skeleton.AT_BORDER
            : 0);
  }

  /** By node of one tree: x, y, z and radius in turn, and its marks. */
  private record Measures(float[] spheres, int[] marks) {}

  private Measures measure(Paths paths, Job job) {
    int count = paths.voxels.size();
    Measures measures = new Measures(new float[4 * count], new int[count]);
    job.forEach(
        count,
        1024,
        () -> new Centring(signal),
        (centring, node) -> {
          int voxel = paths.voxels.get(node);
          if (voxel != NONE) {
            Voxel at = paths.position(node);
            Point along = direction(paths, node);
            Point centre = centring.centre(at, radii[voxel], signal.brightness()[voxel], along);
            measures.spheres[4 * node] = (float) centre.x();
            measures.spheres[4 * node + 1] = (float) centre.y();
            measures.spheres[4 * node + 2] = (float) centre.z();
            measures.spheres[4 * node + 3] = (float) centring.radius(centre, radii[voxel], along);
            measures.marks[node] = marks(voxel, at);
          }
        });
    return measures;
  }

  /** Over a few nodes either way along the node's own path, whose nodes are consecutive. */
  private Point direction(Paths paths, int node) {
    int back = node;
    int ahead = node;
    for (int step = 0; step < 3; step++) {
      int parent = paths.parents.get(back);
      back = parent != NONE && paths.voxels.get(parent) != NONE ? parent : back;
      ahead += ahead + 1 < paths.voxels.size() && paths.parents.get(ahead + 1) == ahead ? 1 : 0;
    }
    return signal
        .frame()
        .um(paths.position(ahead))
        .minus(signal.frame().um(paths.position(back)))
        .unit();
  }
}
