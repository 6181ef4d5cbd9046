package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.base.IntList;
import org.recut.base.Job;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Skeleton;

/** The structures that are no soma's: which arms make one, and where to root it. */
final class Strays {
  /** Free arms that hang together, the end to root them at, and their cable times its calibre. */
  private record Structure(IntList arms, int root, double light) {}

  private final Wiring wiring;
  private final Junctions junctions;
  private final Wiring.Rule rule;
  private final boolean[] seen;

  /** By free arm, its cable times its calibre. */
  private final double[] lights;

  private Strays(Wiring wiring, Wiring.Rule rule, double[] lights) {
    this.lights = lights;
    this.wiring = wiring;
    this.rule = rule;
    junctions = wiring.junctions;
    seen = new boolean[junctions.armCount()];
  }

  /**
   * Wires every arm that is still free, the greatest structure first.
   *
   * @param rule unless it is SURE, all that touches is one structure
   * @param afterEach is run when a structure has been wired, and may wire more
   */
  static void wire(Wiring wiring, Wiring.Rule rule, Runnable afterEach, Job job) {
    double[] lights = new double[wiring.entries.length];
    job.forEach(
        lights.length,
        256,
        () -> wiring.junctions,
        (junctions, arm) -> {
          if (wiring.isFree(arm)) {
            Branch branch = junctions.arm(2 * arm);
            lights[arm] = branch.length() * branch.calibre(0, 0, branch.length());
          }
        });
    while (wiring.order.size() < wiring.entries.length) {
      for (Structure structure : new Strays(wiring, rule, lights).structures()) {
        // What is left of a structure that a greater one has grown into waits for the next round.
        if (isFree(structure.arms, wiring)) {
          wiring.growStray(structure.root, structure.arms, rule);
          afterEach.run();
        }
      }
    }
  }

  private static boolean isFree(IntList arms, Wiring wiring) {
    for (int i = 0; i < arms.size(); i++) {
      if (!wiring.isFree(arms.get(i))) {
        return false;
      }
    }
    return true;
  }

  private List<Structure> structures() {
    List<Structure> structures = new ArrayList<>();
    for (int arm = 0; arm < seen.length; arm++) {
      if (wiring.isFree(arm) && !seen[arm]) {
        structures.add(structure(arm));
      }
    }
    structures.sort(Comparator.comparingDouble(structure -> -structure.light));
    return structures;
  }

  private Structure structure(int firstArm) {
    IntList arms = new IntList();
    arms.add(firstArm);
    seen[firstArm] = true;
    int root = 2 * firstArm;
    double best = -1;
    double light = 0;
    for (int next = 0; next < arms.size(); next++) {
      int arm = arms.get(next);
      light += lights[arm];
      for (int end = 2 * arm; end < 2 * arm + 2; end++) {
        double merit = addJoined(end, arms) ? 0 : merit(end);
        if (merit > best) {
          best = merit;
          root = end;
        }
      }
    }
    return new Structure(arms, root, light);
  }

  /** Adds the free arms that are joined to an end, and says whether there are any. */
  private boolean addJoined(int end, IntList arms) {
    Ends ends = junctions.ends(junctions.at(end));
    boolean any = false;
    for (int i = 0; i < ends.size() && junctions.isJoint(junctions.at(end)); i++) {
      int other = ends.get(i);
      if (other != end && wiring.isFree(other >> 1) && areJoined(end, other)) {
        any = true;
        if (!seen[other >> 1]) {
          seen[other >> 1] = true;
          arms.add(other >> 1);
        }
      }
    }
    return any;
  }

  /** With no soma it is not known which way a neurite runs, so either will do. */
  private boolean areJoined(int a, int b) {
    return rule != Wiring.Rule.SURE
        || Joints.isLikely(Math.max(wiring.joints.logit(a, b), wiring.joints.logit(b, a)));
  }

  /** The parent neurite is thick, long, and likely to come in through a face of the image. */
  private double merit(int end) {
    Branch arm = junctions.arm(end);
    double counted = Math.min(arm.length(), 100 * junctions.graph.grainUm());
    boolean enters = junctions.graph.has(junctions.node(end), Skeleton.AT_BORDER);
    return arm.calibre(end & 1, 0, counted / 2) * Math.sqrt(counted) * (enters ? 2 : 1);
  }
}
