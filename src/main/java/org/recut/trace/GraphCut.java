package org.recut.trace;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.trace.Claims.Claim;

/**
 * G-Cut's assignment: each arm to one soma at the least total cost, such that a soma which has an
 * arm also has the arm before it. Arms with one claim are settled at once; the others fall into
 * independent groups, each a small {@link AssignmentProgramme}.
 */
final class GraphCut {
  private GraphCut() {}

  /** The soma of each arm, or NONE where the arm just follows what it hangs from. */
  static int[] assign(int arms, List<Claim> claims, Job job) {
    int[] somas = new int[arms];
    Arrays.fill(somas, Graph.NONE);
    int[] counts = new int[arms];
    for (Claim claim : claims) {
      somas[claim.arm()] = ++counts[claim.arm()] == 1 ? claim.soma() : Graph.NONE;
    }
    UnionFind linked = new UnionFind(arms);
    Map<Integer, List<Claim>> groups = new LinkedHashMap<>();
    for (Claim claim : claims) {
      if (counts[claim.arm()] > 1 && claim.parent() != Graph.NONE && counts[claim.parent()] > 1) {
        linked.union(claim.arm(), claim.parent());
      }
    }
    for (Claim claim : claims) {
      if (counts[claim.arm()] > 1) {
        groups.computeIfAbsent(linked.find(claim.arm()), group -> new ArrayList<>()).add(claim);
      }
    }
    List<List<Claim>> problems = new ArrayList<>(groups.values());
    List<double[]> solutions =
        job.map(problems.size(), i -> AssignmentProgramme.solve(problems.get(i)));
    double[] shares = new double[arms];
    for (int p = 0; p < problems.size(); p++) {
      for (int i = 0; i < problems.get(p).size(); i++) {
        Claim claim = problems.get(p).get(i);
        if (solutions.get(p)[i] > shares[claim.arm()] + 1e-6) {
          shares[claim.arm()] = solutions.get(p)[i];
          somas[claim.arm()] = claim.soma();
        }
      }
    }
    return somas;
  }
}
