package org.recut.trace.separate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.recut.base.IntColumn;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.prune.Trim;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Shelf;

/**
 * The finished trees of a wiring, and which of them are neurons. Trees are named by their roots.
 */
public final class Harvest implements AutoCloseable {
  /** Less cable than this is debris. */
  private static final double LEAST_GRAINS = 20;

  /** With no soma, a structure is a neuron if it has this share of the light of the greatest... */
  private static final double OF_GREATEST = 0.2;

  /** ...or, however much greater that is, this much cable and this share of its brightness. */
  private static final double AMPLE_GRAINS = 200;

  private static final double OF_BRIGHTNESS = 0.5;

  private final Graph graph;

  /** The node and the parent of every member of every tree. */
  private final IntColumn members;

  /** By root: where its tree starts there, and its size. */
  private final long[] starts;

  private final int[] sizes;

  /** By root: its cable in micrometres, the same weighted by calibre, and its neuron. */
  private final double[] cables;

  private final double[] lights;
  private final int[] neuronOfRoot;
  private final IntList neurons = new IntList();

  /** The roots of the other trees that have any cable, the greatest first. */
  private final IntList strays = new IntList();

  /** If strays count, the substantial structures with no soma are neurons too. */
  public Harvest(Wiring wiring, boolean straysCount, Job job) {
    graph = wiring.junctions.graph;
    int roots = wiring.rootCount();
    starts = new long[roots + 1];
    sizes = new int[roots];
    cables = new double[roots];
    lights = new double[roots];
    try (TreeAssembly whole = new TreeAssembly(wiring, job)) {
      for (int root = 0; root < roots; root++) {
        starts[root + 1] = starts[root] + 2L * whole.size(root);
      }
      members = IntColumn.filled(starts[roots], 0, job);
      job.forEach(
          roots,
          root -> keep(root, graph.isTraced() ? Trim.of(whole.tree(root)) : whole.tree(root)));
    }
    neuronOfRoot = new int[roots];
    Arrays.fill(neuronOfRoot, ReviewPlace.NO_NEURON);
    sort(straysCount);
  }

  private void keep(int root, RootedTree tree) {
    sizes[root] = tree.size();
    for (int member = 0; member < tree.size(); member++) {
      int node = tree.node(member);
      members.set(starts[root] + 2L * member, node);
      members.set(starts[root] + 2L * member + 1, tree.parent(member));
      if (member > 0) {
        double step = tree.step(member);
        cables[root] += step;
        lights[root] += step * graph.brightness(node) * (graph.radius(node) + graph.grainUm());
      }
    }
  }

  private void sort(boolean straysCount) {
    // Beside a greater arbor, a doubtful soma with no neurites is only a bright body.
    IntStream.range(0, graph.somas())
        .filter(soma -> !straysCount || !isDebris(soma))
        .forEach(this::addNeuron);
    List<Integer> others =
        IntStream.range(graph.somas(), sizes.length)
            .filter(root -> cables[root] > 0)
            .boxed()
            .sorted(Comparator.comparingDouble(root -> -lights[root]))
            .toList();
    for (int root : others) {
      if (straysCount && isSubstantial(root, others.get(0))) {
        addNeuron(root);
      } else {
        strays.add(root);
      }
    }
  }

  private void addNeuron(int root) {
    neuronOfRoot[root] = neurons.size();
    neurons.add(root);
  }

  private boolean isSubstantial(int root, int greatest) {
    boolean bright =
        lights[root] / cables[root] >= OF_BRIGHTNESS * lights[greatest] / cables[greatest];
    return !isDebris(root)
        && (lights[root] >= OF_GREATEST * lights[greatest]
            || bright && cables[root] >= AMPLE_GRAINS * graph.grainUm());
  }

  /**
   * Whether the image is plainly of an arbor with no soma, and its somas only happen to be there:
   * none is certain, and together they have a small share of that arbor's light.
   */
  public boolean somasAreBystanders() {
    int somas = graph.somas();
    return somas > 0
        && !strays.isEmpty()
        && !isDebris(strays.get(0))
        && IntStream.range(0, somas).noneMatch(soma -> StrandedSeeds.isCertain(graph, soma))
        && Arrays.stream(lights, 0, somas).sum() < OF_GREATEST * lights[strays.get(0)];
  }

  public boolean isDebris(int root) {
    return cables[root] < LEAST_GRAINS * graph.grainUm();
  }

  /** The node at which a finished tree starts. */
  public int rootNode(int root) {
    return members.get(starts[root]);
  }

  /** A finished tree, which is read anew each time. */
  public RootedTree tree(int root) {
    RootedTree tree = new RootedTree(graph);
    for (long at = starts[root]; tree.size() < sizes[root]; at += 2) {
      tree.add(members.get(at), members.get(at + 1));
    }
    return tree;
  }

  public double cableUm(int root) {
    return cables[root];
  }

  /** A tree's place among the neurons, or {@link ReviewPlace#NO_NEURON}. */
  public int neuron(int root) {
    return neuronOfRoot[root];
  }

  /** The roots of the neurons, in their order. */
  public int[] neuronRoots() {
    return neurons.toArray();
  }

  /** The roots of the trees that are no neurons, the greatest first. */
  public int[] strayRoots() {
    return strays.toArray();
  }

  /** The neurons, smoothed and in the image's micrometres. */
  public List<Forest> neurons(Job job) {
    return finished(neurons, job);
  }

  /** All other trees, likewise. */
  public List<Forest> strays(Job job) {
    return finished(strays, job);
  }

  private List<Forest> finished(IntList roots, Job job) {
    return Shelf.of(
        roots.size(),
        i -> {
          Forest tree = tree(roots.get(i)).toForest();
          return (graph.isTraced() ? Polish.of(tree, graph.grainUm()) : tree)
              .depthFirst()
              .shifted(graph.origin());
        },
        job);
  }

  @Override
  public void close() {
    members.close();
  }
}
