package org.recut.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.prune.Trim;
import org.recut.trace.review.Review;
import org.recut.trace.separate.Claims;
import org.recut.trace.separate.GraphCut;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Junctions;
import org.recut.trace.separate.Polish;
import org.recut.trace.separate.Separation;
import org.recut.trace.separate.Strays;
import org.recut.trace.separate.Strays.Stray;
import org.recut.trace.separate.TreeAssembly;
import org.recut.trace.separate.Turns;
import org.recut.trace.separate.Wiring;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;

/** The paper's GC stage: from a graph in which cells touch to one tree a neuron. */
public final class Separate {
  /** How contested branches are shared out. */
  public enum Method {
    /** By growth orientation, straightness and calibre, in a linear programme. */
    GCUT,

    /** To the soma that is nearest along the skeleton. */
    NEAREST
  }

  private Separate() {}

  /** Every branch of the skeleton ends in exactly one neuron, or among the unassigned. */
  public static Separation run(
      Skeleton skeleton, Method method, GrowthOrientation orientation, Job job) {
    job.monitor().begin("separate", 0);
    Graph graph = Graph.of(skeleton);
    Junctions junctions = new Junctions(graph);
    Turns turns = new Turns(junctions, job);
    int[] somas = new int[junctions.arms.size()];
    Arrays.fill(somas, Graph.NONE);
    if (method == Method.GCUT && graph.somas() > 1) {
      somas = GraphCut.assign(somas.length, Claims.of(junctions, turns, orientation, job), job);
    }
    Wiring wiring = new Wiring(junctions, turns, somas, method == Method.NEAREST);
    for (int soma = 0; soma < graph.somas(); soma++) {
      IntList ends = junctions.ends(soma);
      for (int i = 0; i < ends.size(); i++) {
        wiring.plant(ends.get(i));
      }
    }
    wiring.grow();
    return collect(wiring, turns, Strays.wire(wiring), job);
  }

  private static Separation collect(Wiring wiring, Turns turns, List<Stray> strays, Job job) {
    Graph graph = wiring.junctions.graph;
    Map<Integer, RootedTree> trees = TreeAssembly.of(wiring);
    List<Integer> roots = new ArrayList<>();
    for (int soma = 0; soma < graph.somas(); soma++) {
      roots.add(soma);
    }
    List<Stray> left = new ArrayList<>();
    for (Stray stray : strays) {
      if (graph.somas() == 0 && Strays.isSubstantial(stray, strays.get(0), graph.grainUm())) {
        roots.add(stray.root());
      } else {
        left.add(stray);
      }
    }
    Map<Integer, Integer> neuronOfRoot = new HashMap<>();
    roots.forEach(root -> neuronOfRoot.put(root, neuronOfRoot.size()));
    left.forEach(stray -> roots.add(stray.root()));
    List<Forest> finished =
        job.map(roots.size(), i -> finish(Objects.requireNonNull(trees.get(roots.get(i))), graph));
    Forest.Builder unassigned = new Forest.Builder();
    finished.subList(neuronOfRoot.size(), finished.size()).forEach(unassigned::addAll);
    return new Separation(
        List.copyOf(finished.subList(0, neuronOfRoot.size())),
        unassigned.build(),
        Review.places(wiring, turns, neuronOfRoot, left));
  }

  private static Forest finish(RootedTree tree, Graph graph) {
    return (graph.isTraced()
            ? Polish.of(Trim.of(tree).toForest(), graph.grainUm())
            : tree.toForest())
        .depthFirst()
        .shifted(graph.origin());
  }
}
