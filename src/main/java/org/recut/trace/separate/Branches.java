package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.List;
import org.recut.base.IntList;
import org.recut.trace.skeleton.Graph;

/**
 * Cuts a graph into branches: at somas, forks and tips, and also at each branch's weakest place,
 * which is where two tips may only be touching.
 */
final class Branches {
  /** A dip or a kink below this weakness is no reason to cut. */
  private static final double LEAST_WEAKNESS = 0.6;

  private final Graph graph;
  private final boolean[] inDoubt;
  private final boolean[] cuts;

  Branches(Graph graph) {
    this.graph = graph;
    inDoubt = inDoubt(graph);
    cuts = new boolean[graph.size()];
  }

  /** Whether a node is on a loop, between two somas, or on the way from a soma to either. */
  boolean isInDoubt(int node) {
    return inDoubt[node];
  }

  /** What is left when tips are peeled off again and again. */
  private static boolean[] inDoubt(Graph graph) {
    int[] degrees = new int[graph.size()];
    IntList tips = new IntList();
    boolean[] left = new boolean[graph.size()];
    for (int node = 0; node < graph.size(); node++) {
      degrees[node] = graph.degree(node);
      left[node] = graph.isSoma(node) || degrees[node] > 1;
      if (!left[node]) {
        tips.add(node);
      }
    }
    while (!tips.isEmpty()) {
      for (int link = graph.firstLink(tips.removeLast());
          link != Graph.NONE;
          link = graph.nextLink(link)) {
        int next = graph.target(link);
        if (left[next] && --degrees[next] == 1 && !graph.isSoma(next)) {
          left[next] = false;
          tips.add(next);
        }
      }
    }
    return left;
  }

  List<Branch> list() {
    for (Branch branch : walk()) {
      cutAtWeakest(branch);
    }
    return walk();
  }

  private List<Branch> walk() {
    List<Branch> branches = new ArrayList<>();
    boolean[] walked = new boolean[graph.linkCount() / 2];
    IntList nodes = new IntList();
    // The second sweep finds the rings that have no fork to start from.
    for (boolean rings : new boolean[] {false, true}) {
      for (int node = 0; node < graph.size(); node++) {
        for (int link = graph.firstLink(node); link != Graph.NONE; link = graph.nextLink(link)) {
          if (!walked[link / 2] && (rings || isEnd(node))) {
            cuts[node] |= rings;
            nodes.clear();
            nodes.add(node);
            for (int at = link; ; at = graph.onward(at)) {
              walked[at / 2] = true;
              nodes.add(graph.target(at));
              if (isEnd(graph.target(at))) {
                break;
              }
            }
            branches.add(new Branch(graph, nodes.toArray()));
          }
        }
      }
    }
    return branches;
  }

  private boolean isEnd(int node) {
    return cuts[node] || !graph.isPlain(node);
  }

  private void cutAtWeakest(Branch branch) {
    // With no junction between two somas, the cut has to be somewhere along the way.
    boolean forced = graph.isSoma(branch.end(0)) && graph.isSoma(branch.end(1));
    double most = forced ? Double.NEGATIVE_INFINITY : LEAST_WEAKNESS;
    int weakest = Graph.NONE;
    double span = Junctions.SPAN_GRAINS * graph.grainUm() / 2;
    for (int i = 1; i < branch.size() - 1; i++) {
      double at = branch.distance(0, i);
      double weakness = dip(branch, i);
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
      cuts[weakest] = true;
    }
  }

  /** How far the brightness at a node is below that on its dimmer side, from 0 to 1. */
  private double dip(Branch branch, int i) {
    float[] sides = new float[2];
    for (int k = 1; k <= 6; k++) {
      sides[0] = Math.max(sides[0], graph.brightness(branch.node(0, Math.max(0, i - k))));
      sides[1] =
          Math.max(sides[1], graph.brightness(branch.node(0, Math.min(branch.size() - 1, i + k))));
    }
    return Math.max(0, 1 - graph.brightness(branch.node(0, i)) / Math.min(sides[0], sides[1]));
  }
}
