package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.trace.separate.Claims.Claim;
import org.recut.trace.skeleton.Graph;

/**
 * G-Cut's assignment: each arm to one soma at the least total cost, such that a soma which has an
 * arm also has the arm before it. Arms with one claim are settled at once; the others fall into
 * independent groups, each a small {@link AssignmentProgramme}.
 *
 * <p>A group that is too large for the solver, or that it fails on, drops its most lagging claims
 * and falls apart further. In the end only the nearest soma's claims would be left.
 */
public final class GraphCut {
  /** The simplex takes about the cube of this. */
  private static final int MOST_CLAIMS = 400;

  private GraphCut() {}

  /** The soma of each arm, or NONE where the arm just follows what it hangs from. */
  public static int[] assign(int arms, List<Claim> claims, Job job) {
    int[] somas = new int[arms];
    Arrays.fill(somas, Graph.NONE);
    List<Claim> open = claims;
    for (float margin = Claims.MARGIN; !open.isEmpty() && margin > 0.01; margin *= 0.8f) {
      float most = margin;
      List<List<Claim>> groups =
          groups(open.stream().filter(claim -> claim.lag() <= most).toList(), somas);
      List<Boolean> solved = job.map(groups.size(), i -> solve(groups.get(i), somas));
      open = new ArrayList<>();
      for (int i = 0; i < groups.size(); i++) {
        if (!solved.get(i)) {
          open.addAll(groups.get(i));
        }
      }
    }
    return somas;
  }

  /** Settles the arms that have one claim, and sorts the other claims into independent groups. */
  private static List<List<Claim>> groups(List<Claim> claims, int[] somas) {
    int[] counts = new int[somas.length];
    claims.forEach(claim -> counts[claim.arm()]++);
    UnionFind linked = new UnionFind(somas.length);
    for (Claim claim : claims) {
      if (counts[claim.arm()] == 1) {
        somas[claim.arm()] = claim.soma();
      } else if (claim.parent() != Graph.NONE && counts[claim.parent()] > 1) {
        linked.union(claim.arm(), claim.parent());
      }
    }
    Map<Integer, List<Claim>> groups = new LinkedHashMap<>();
    for (Claim claim : claims) {
      if (counts[claim.arm()] > 1) {
        groups.computeIfAbsent(linked.find(claim.arm()), group -> new ArrayList<>()).add(claim);
      }
    }
    return new ArrayList<>(groups.values());
  }

  /** Gives each arm to the soma of greatest w, so that a fractional answer loses none. */
  private static boolean solve(List<Claim> group, int[] somas) {
    double[] shares = group.size() > MOST_CLAIMS ? null : AssignmentProgramme.solve(group);
    if (shares == null) {
      return false;
    }
    Map<Integer, Double> greatest = new HashMap<>();
    for (int i = 0; i < shares.length; i++) {
      Claim claim = group.get(i);
      if (shares[i] > greatest.getOrDefault(claim.arm(), 0.0) + 1e-6) {
        greatest.put(claim.arm(), shares[i]);
        somas[claim.arm()] = claim.soma();
      }
    }
    return true;
  }
}
