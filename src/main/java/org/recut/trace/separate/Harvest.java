package org.recut.trace.separate;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.prune.Trim;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;

/**
 * The finished trees of a wiring, and which of them are neurons. Trees are named by their roots.
 */
public final class Harvest {
  /** Less cable than this is debris. */
  private static final double LEAST_GRAINS = 20;

  /** With no soma, a structure is a neuron if it has this share of the light of the greatest... */
  private static final double OF_GREATEST = 0.2;

  /** ...or, however much greater that is, this much cable and this share of its brightness. */
  private static final double AMPLE_GRAINS = 200;

  private static final double OF_BRIGHTNESS = 0.5;

  private final Graph graph;
  private final List<RootedTree> trees;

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
    List<RootedTree> whole = TreeAssembly.of(wiring);
    trees = graph.isTraced() ? job.map(whole.size(), i -> Trim.of(whole.get(i))) : whole;
    cables = new double[trees.size()];
    lights = new double[trees.size()];
    for (int root = 0; root < trees.size(); root++) {
      RootedTree tree = trees.get(root);
      for (int member = 1; member < tree.size(); member++) {
        int node = tree.node(member);
        cables[root] += tree.step(member);
        lights[root] +=
            tree.step(member) * graph.brightness(node) * (graph.radius(node) + graph.grainUm());
      }
    }
    neuronOfRoot = new int[trees.size()];
    Arrays.fill(neuronOfRoot, ReviewPlace.NO_NEURON);
    sort(straysCount);
  }

  private void sort(boolean straysCount) {
    // Beside a greater arbor, a doubtful soma with no neurites is only a bright body.
    IntStream.range(0, graph.somas())
        .filter(soma -> !straysCount || !isDebris(soma))
        .forEach(this::addNeuron);
    List<Integer> others =
        IntStream.range(graph.somas(), trees.size())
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

  public RootedTree tree(int root) {
    return trees.get(root);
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
    return List.copyOf(finished(neurons, job));
  }

  /** All other cable, likewise. */
  public Forest unassigned(Job job) {
    Forest.Builder all = new Forest.Builder();
    finished(strays, job).forEach(all::addAll);
    return all.build();
  }

  private List<Forest> finished(IntList roots, Job job) {
    return job.map(
        roots.size(),
        i -> {
          Forest tree = trees.get(roots.get(i)).toForest();
          return (graph.isTraced() ? Polish.of(tree, graph.grainUm()) : tree)
              .depthFirst()
              .shifted(graph.origin());
        });
  }
}
