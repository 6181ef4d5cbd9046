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
 * The linear programme of G-Cut, solved by ojAlgo: minimise the sum of c[s,b] w[s,b], where w[s,b]
 * is at most w[s,parent(s,b)]. An arm's w sum to at most 1, and the rest is "no cell's", which
 * costs what the arm's cheapest claim does. A soma pays for each likely joint that it refuses, so a
 * neurite is cut where that is least surprising.
 */
final class AssignmentProgramme {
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
    Map<Long, Double> refusable = new HashMap<>();
    claims.forEach(it -> refusable.merge(key(it.soma(), it.parent()), it.refusal(), Double::sum));
    for (Claim claim : claims) {
      double cost =
          claim.cost()
              - cheapest.getOrDefault(claim.arm(), 0.0)
              - claim.refusal()
              + refusable.getOrDefault(key(claim.soma(), claim.arm()), 0.0);
      Variable share =
          model.addVariable("w" + shares.size()).lower(0).weight(Math.rint(1024 * cost) / 1024);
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
