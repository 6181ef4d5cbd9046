package org.recut.trace.separate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.base.IntList;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

/** The structures that no soma reaches: where to root them, and which of them are neurites. */
public final class Strays {
  /** Less cable than this is debris, unless it is all there is to a small image. */
  private static final double LEAST_GRAINS = 20;

  /** A structure is substantial if it has this share of the light of the greatest... */
  private static final double OF_GREATEST = 0.2;

  /** ...or, however much greater that is, this much cable and this share of its brightness. */
  private static final double AMPLE_GRAINS = 200;

  private static final double OF_BRIGHTNESS = 0.5;

  /**
   * One connected structure.
   *
   * @param root the node at its thickest end
   * @param light its cable, weighted by calibre
   */
  public record Stray(int root, double cableUm, double light) {}

  private Strays() {}

  /** Wires every arm that is still free, and lists the structures, the greatest first. */
  public static List<Stray> wire(Wiring wiring) {
    Junctions junctions = wiring.junctions;
    boolean[] seen = new boolean[junctions.arms.size()];
    List<Stray> strays = new ArrayList<>();
    for (int arm = 0; arm < seen.length; arm++) {
      if (wiring.entries[arm] == Graph.NONE) {
        strays.add(wire(wiring, arm, seen));
      }
    }
    strays.sort(Comparator.comparingDouble(stray -> -stray.light));
    return strays;
  }

  private static Stray wire(Wiring wiring, int firstArm, boolean[] seen) {
    Junctions junctions = wiring.junctions;
    IntList waiting = new IntList();
    waiting.add(firstArm);
    seen[firstArm] = true;
    int root = 2 * firstArm;
    double best = -1;
    double cable = 0;
    double light = 0;
    while (!waiting.isEmpty()) {
      int arm = waiting.removeLast();
      Branch branch = junctions.arms.get(arm);
      cable += branch.length();
      light += branch.length() * branch.calibre(0, 0, branch.length());
      for (int end = 2 * arm; end < 2 * arm + 2; end++) {
        IntList ends = junctions.ends(junctions.at(end));
        double merit = ends.size() == 1 ? merit(junctions, end) : 0;
        if (merit > best) {
          best = merit;
          root = end;
        }
        for (int i = 0; i < ends.size(); i++) {
          if (!seen[ends.get(i) >> 1]) {
            seen[ends.get(i) >> 1] = true;
            waiting.add(ends.get(i) >> 1);
          }
        }
      }
    }
    wiring.plant(root);
    wiring.grow();
    return new Stray(junctions.node(root), cable, light);
  }

  /** The parent neurite is thick, long, and likely to come in through a face of the image. */
  private static double merit(Junctions junctions, int end) {
    Branch arm = junctions.arm(end);
    double counted = Math.min(arm.length(), 100 * junctions.graph.grainUm());
    boolean enters = junctions.graph.has(junctions.node(end), Skeleton.AT_BORDER);
    return arm.calibre(end & 1, 0, counted / 2) * Math.sqrt(counted) * (enters ? 2 : 1);
  }

  public static boolean isSubstantial(Stray stray, Stray greatest, double grainUm) {
    boolean bright =
        stray.light / stray.cableUm >= OF_BRIGHTNESS * greatest.light / greatest.cableUm;
    return stray.cableUm >= LEAST_GRAINS * grainUm
        && (stray.light >= OF_GREATEST * greatest.light
            || bright && stray.cableUm >= AMPLE_GRAINS * grainUm);
  }
}
