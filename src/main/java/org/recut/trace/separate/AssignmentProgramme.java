package org.recut.trace.separate;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;
import org.recut.trace.separate.Claims.Claim;

/**
 * The linear programme of G-Cut, solved by ojAlgo: minimise the sum of c[s,b] w[s,b], where each
 * arm's w sum to 1 and w[s,b] is at most w[s,parent(s,b)]. Searches are cut short, so a sum of 1
 * may be out of reach; it is therefore at most 1, and a reward outweighs every cost.
 */
final class AssignmentProgramme {
  private static final double REWARD = 1000;

  static {
    // Otherwise ojAlgo prints a notice about the hardware on standard output.
    System.setProperty("shut.up.ojAlgo", "true");
  }

  private AssignmentProgramme() {}

  /**
   * The w of each claim, or null unless the solver reports an optimum. A claim whose parent is not
   * among them is free of that constraint.
   */
  static double @Nullable [] solve(List<Claim> claims) {
    ExpressionsBasedModel model = new ExpressionsBasedModel();
    Map<Long, Variable> shares = new HashMap<>();
    Map<Integer, Expression> sums = new HashMap<>();
    Map<Integer, Double> cheapest = new HashMap<>();
    claims.forEach(claim -> cheapest.merge(claim.arm(), claim.cost(), Math::min));
    for (Claim claim : claims) {
      double extra = claim.cost() - cheapest.getOrDefault(claim.arm(), 0.0);
      Variable share =
          model
              .addVariable("w" + shares.size())
              .lower(0)
              .weight(Math.rint(1024 * Math.min(extra, REWARD / 2)) / 1024 - REWARD);
      sums.computeIfAbsent(claim.arm(), arm -> model.addExpression("sum" + arm).upper(1))
          .set(share, 1);
      Variable parent = shares.get(key(claim.soma(), claim.parent()));
      if (parent != null) {
        model.addExpression("after" + shares.size()).upper(0).set(share, 1).set(parent, -1);
      }
      shares.put(key(claim.soma(), claim.arm()), share);
    }
    // A count, unlike a time, cuts a cycling simplex short at the same place on every machine.
    model.options.iterations_abort = 20 * claims.size();
    Optimisation.Result result = model.minimise();
    if (!result.getState().isOptimal()) {
      return null;
    }
    double[] solution = new double[claims.size()];
    for (int i = 0; i < solution.length; i++) {
      solution[i] = result.doubleValue(i);
    }
    return solution;
  }

  private static long key(int soma, int arm) {
    return (long) arm << 24 ^ soma;
  }
}
