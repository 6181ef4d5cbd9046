package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.base.UnionFind;
import org.recut.trace.separate.Claims.Claim;
import org.recut.trace.skeleton.Graph;

/**
 * G-Cut's assignment: each arm to one soma or to none at the least total cost, such that a soma
 * which has an arm also has the arm before it. Arms that no other soma claims, nor any arm before
 * them, are settled at once; the others fall into independent groups, each a small {@link
 * AssignmentProgramme}.
 *
 * <p>A group that is too large for the solver, or that it fails on, drops its most lagging claims
 * and falls apart further. In the end only the nearest soma's claims would be left. Both are
 * counted, and the user is warned.
 */
final class GraphCut {
  /** The simplex takes about the cube of this. */
  private static final int MOST_CLAIMS = 400;

  /** What gives the w of each claim of a group, or null if it cannot. */
  @FunctionalInterface
  interface Solver {
    double @Nullable [] solve(List<Claim> group);
  }

  /** By arm: its soma, or NONE where the arm just follows what it hangs from. */
  final int[] somas;

  private final Solver solver;
  private int droppedClaims;
  private int failures;

  private enum Attempt {
    SOLVED,
    TOO_LARGE,
    FAILED
  }

  private GraphCut(int arms, Solver solver) {
    this.solver = solver;
    somas = new int[arms];
    Arrays.fill(somas, Graph.NONE);
  }

  static GraphCut of(int arms, List<Claim> claims, Solver solver, Job job) {
    GraphCut cut = new GraphCut(arms, solver);
    cut.assign(claims, job);
    cut.warn(job);
    return cut;
  }

  /** How many claims were never weighed against their rivals. */
  int droppedClaims() {
    return droppedClaims;
  }

  /** How often the solver found no optimum. */
  int failures() {
    return failures;
  }

  private void assign(List<Claim> claims, Job job) {
    List<Claim> open = claims;
    for (float margin = Claims.MARGIN; !open.isEmpty() && margin > 0.01; margin *= 0.8f) {
      float most = margin;
      List<Claim> close = open.stream().filter(claim -> claim.lag() <= most).toList();
      droppedClaims += open.size() - close.size();
      List<List<Claim>> groups = groups(close);
      List<Attempt> attempts = job.map(groups.size(), i -> solve(groups.get(i)));
      open = new ArrayList<>();
      for (int i = 0; i < groups.size(); i++) {
        failures += attempts.get(i) == Attempt.FAILED ? 1 : 0;
        if (attempts.get(i) != Attempt.SOLVED) {
          open.addAll(groups.get(i));
        }
      }
    }
    droppedClaims += open.size();
  }

  private void warn(Job job) {
    if (droppedClaims == 0 && failures == 0) {
      return;
    }
    String cause =
        failures > 0
            ? "The solver that shares out the branches of touching cells failed"
            : "Some cells are too entangled to weigh every way of sharing out their branches";
    job.monitor()
        .warn(
            cause
                + ", so "
                + droppedClaims
                + " of the choices were left out. Check the crossings and contacts in the review"
                + " list.");
  }

  /** Settles the arms that are not disputed, and sorts the other claims into independent groups. */
  private List<List<Claim>> groups(List<Claim> claims) {
    int[] counts = new int[somas.length];
    claims.forEach(claim -> counts[claim.arm()]++);
    boolean[] disputed = new boolean[somas.length];
    UnionFind linked = new UnionFind(somas.length);
    for (Claim claim : claims) {
      boolean inherits = claim.parent() != Graph.NONE && disputed[claim.parent()];
      disputed[claim.arm()] = inherits || counts[claim.arm()] > 1;
      if (inherits) {
        linked.union(claim.arm(), claim.parent());
      } else if (!disputed[claim.arm()]) {
        somas[claim.arm()] = claim.soma();
      }
    }
    Map<Integer, List<Claim>> groups = new LinkedHashMap<>();
    for (Claim claim : claims) {
      if (disputed[claim.arm()]) {
        groups.computeIfAbsent(linked.find(claim.arm()), group -> new ArrayList<>()).add(claim);
      }
    }
    return new ArrayList<>(groups.values());
  }

  /** Gives each arm to the soma of greatest w, so that a fractional answer loses none. */
  private Attempt solve(List<Claim> group) {
    if (group.size() > MOST_CLAIMS) {
      return Attempt.TOO_LARGE;
    }
    double[] shares = solver.solve(group);
    if (shares == null) {
      return Attempt.FAILED;
    }
    Map<Integer, Double> greatest = new HashMap<>();
    for (int i = 0; i < shares.length; i++) {
      Claim claim = group.get(i);
      if (shares[i] > greatest.getOrDefault(claim.arm(), 0.0) + 1e-6) {
        greatest.put(claim.arm(), shares[i]);
        somas[claim.arm()] = claim.soma();
      }
    }
    return Attempt.SOLVED;
  }
}
