package org.recut.trace;

import static org.recut.trace.VoxelTrees.NONE;

import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.grid.Voxel;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;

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
    return new Compact(connected, radii).run(job);
  }

  private Skeleton run(Job job) {
    VoxelTrees forest = VoxelTrees.of(connected, job);
    int somas = graph.somas();
    int[] owners = new int[radii.length];
    Arrays.fill(owners, NONE);
    for (SomaBody body : connected.bodies()) {
      for (int voxel : body.voxels()) {
        owners[voxel] = 0;
      }
    }
    IntList[] tips = forest.tips(signal, somas + forest.strays().length, job);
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
    List<double[]> spheres = job.map(trees.size(), tree -> spheres(trees.get(tree)));
    addSomas();
    int[] firstNodes = new int[trees.size()];
    for (int tree = 0; tree < trees.size(); tree++) {
      firstNodes[tree] = addTree(tree, trees.get(tree), spheres.get(tree));
    }
    for (int voxel = 0; voxel < owners.length; voxel++) {
      int tree = forest.trees()[voxel];
      if (owners[voxel] != NONE) {
        owners[voxel] = node(tree, owners[voxel], firstNodes[tree]);
      }
    }
    new Contacts(signal, graph, parents.toArray(), forest.parents(), owners)
        .restore(this::addVoxel, job);
    return graph.toSkeleton();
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
      int border = atBorder(signal.frame().nearest(body.centre()), body.radiusUm());
      graph.add(body.centre(), body.radiusUm(), brightest, Forest.SOMA | dark | border);
      parents.add(NONE);
    }
  }

  /** Returns what to add to the tree's own node numbers. */
  private int addTree(int tree, Paths paths, double[] spheres) {
    int skipped = graph.isSoma(tree) ? 1 : 0;
    int firstNode = graph.size() - skipped;
    for (int i = skipped; i < paths.voxels.size(); i++) {
      Point centre = new Point(spheres[4 * i], spheres[4 * i + 1], spheres[4 * i + 2]);
      int node = add(paths.voxels.get(i), paths.position(i), centre, spheres[4 * i + 3]);
      parents.add(i == 0 ? NONE : node(tree, paths.parents.get(i), firstNode));
      if (i > 0) {
        graph.join(parents.get(node), node);
      }
    }
    return firstNode;
  }

  private int addVoxel(int voxel) {
    Voxel at = signal.grid().locate(voxel);
    return add(voxel, at, signal.frame().um(at), radii[voxel] / 2);
  }

  private int add(int voxel, Voxel at, Point centre, double radius) {
    int marks =
        (connected.isBridged(at) ? Skeleton.BRIDGED : 0)
            | atBorder(at, 2 * radii[voxel] + graph.grainUm());
    return graph.add(centre, radius, signal.brightness()[voxel], Forest.DENDRITE | marks);
  }

  private int atBorder(Voxel at, double withinUm) {
    Box image = signal.frame().image();
    double x =
        Math.min(at.x() - image.x0(), image.x1() - 1 - at.x()) * signal.frame().voxelSize().x();
    double y =
        Math.min(at.y() - image.y0(), image.y1() - 1 - at.y()) * signal.frame().voxelSize().y();
    double z =
        Math.min(at.z() - image.z0(), image.z1() - 1 - at.z()) * signal.frame().voxelSize().z();
    return Math.min(x, y) <= withinUm || z <= withinUm && image.depth() > 1
        ? Skeleton.AT_BORDER
        : 0;
  }

  /** x, y, z and radius of each node in turn. */
  private double[] spheres(Paths paths) {
    Centring centring = new Centring(signal);
    double[] spheres = new double[4 * paths.voxels.size()];
    for (int node = 0; node < paths.voxels.size(); node++) {
      int voxel = paths.voxels.get(node);
      if (voxel != NONE) {
        Point along = direction(paths, node);
        Point centre =
            centring.centre(paths.position(node), radii[voxel], signal.brightness()[voxel], along);
        spheres[4 * node] = centre.x();
        spheres[4 * node + 1] = centre.y();
        spheres[4 * node + 2] = centre.z();
        spheres[4 * node + 3] = centring.radius(centre, radii[voxel], along);
      }
    }
    return spheres;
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
