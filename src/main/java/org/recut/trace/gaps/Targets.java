package org.recut.trace.gaps;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.grid.Components;
import org.recut.grid.Patch;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;

/** Finds the voxels that a loose end might be bridged to. One thread uses one of these. */
final class Targets {
  /** How many times longer a gap counts for each radian squared that it turns off the heading. */
  private static final double TURNING = 2.0;

  /** A target that is stretched less than this lies ahead of its end. */
  private static final double AHEAD = 2;

  /** Even a target behind an end is only this many times as far. */
  private static final double MOST_STRETCH = 3;

  /** An end lies up to this far inside its piece. */
  private static final double MARGIN_GRAINS = 5;

  /** The label of a leaf that has several. */
  private static final int MIXED = -1;

  private final SparseGrid grid;
  private final Frame frame;
  private final Fragments fragments;
  private final int[] labels;
  private final int[] leafLabels;
  private final Surroundings surroundings;
  private final Patch patch;

  /** A voxel, and its distance from an end stretched by its turn off the heading. */
  record Target(Voxel at, int component, double cost, double stretch) {
    boolean isAhead() {
      return stretch < AHEAD;
    }
  }

  /** The leaves' labels are those of {@link #leafLabels}. */
  Targets(Signal signal, Fragments fragments, int[] leafLabels) {
    this.fragments = fragments;
    grid = signal.grid();
    frame = signal.frame();
    labels = fragments.components().labels();
    this.leafLabels = leafLabels;
    surroundings = new Surroundings(signal);
    patch = new Patch(grid);
  }

  /** For each leaf, the one component that it holds, or else a mark. */
  static int[] leafLabels(SparseGrid grid, Components components) {
    int[] labels = new int[grid.leafCount()];
    for (int leaf = 0; leaf < labels.length; leaf++) {
      labels[leaf] = common(components.labels(), grid.firstVoxel(leaf), grid.firstVoxel(leaf + 1));
    }
    return labels;
  }

  private static int common(int[] labels, int from, int to) {
    int differences = 0;
    for (int voxel = from; voxel < to; voxel++) {
      differences |= labels[voxel] ^ labels[from];
    }
    return differences == 0 ? labels[from] : MIXED;
  }

  Surroundings surroundings() {
    return surroundings;
  }

  /**
   * The best target of each believable component, cheapest first. Where enough are close by, the
   * search goes no farther.
   *
   * @param gapUm the longest gap to another component
   * @param loopUm the longest gap to the end's own
   */
  List<Target> of(LooseEnd end, int component, double gapUm, double loopUm, int enough) {
    double margin = MARGIN_GRAINS * frame.grainUm();
    List<Target> targets = new ArrayList<>();
    boolean ownAhead = false;
    for (int part = 2; part >= 1; part--) {
      double reach = (gapUm + margin) / part;
      targets.clear();
      // Nearly all that is near an end is its own neurite behind it, whose leaves are passed over.
      patch.start(
          frame.around(end.at(), reach), leaf -> mayHoldTarget(end, component, leaf, reach));
      while (patch.next()) {
        ownAhead |= search(end, component, reach, loopUm + margin, targets);
      }
      if (targets.stream().filter(target -> target.cost <= reach).count() >= enough) {
        break;
      }
    }
    // The end's own piece is a target only where it comes back from elsewhere, which takes a flood.
    if (ownAhead) {
      surroundings
          .around(end.at(), loopUm + margin)
          .forEach(false, (voxel, x, y, z) -> offer(targets, end, voxel, x, y, z));
    }
    targets.sort(Comparator.comparingDouble(Target::cost));
    return targets;
  }

  /** What is not ahead of an end counts as so much farther that it is sought only close by. */
  private boolean mayHoldTarget(LooseEnd end, int component, int leaf, double reach) {
    int label = leafLabels[leaf];
    if (label != MIXED && !fragments.isBelievable(label)) {
      return false;
    }
    if (!end.isCertain()) {
      return label != component;
    }
    double half = EDGE / 2.0;
    double radius = frame.voxelSize().length(half, half, half);
    Point step =
        step(
            end,
            grid.origin(leaf, 0) + half,
            grid.origin(leaf, 1) + half,
            grid.origin(leaf, 2) + half);
    return label != component && step.length() - radius <= reach / AHEAD
        || mayBeAhead(end, step, radius);
  }

  /** Offers the patch's voxels of other components, and says whether the end's own lies ahead. */
  private boolean search(
      LooseEnd end, int component, double reach, double loopReach, List<Target> targets) {
    boolean ownAhead = false;
    for (int i = 0; i < patch.size(); i++) {
      boolean own = labels[patch.voxel(i)] == component;
      if (own ? end.isCertain() && !ownAhead : fragments.isBelievable(labels[patch.voxel(i)])) {
        double distance = frame.distanceUm(end.at(), patch.x(i), patch.y(i), patch.z(i));
        if (distance <= reach && !own) {
          offer(targets, end, patch.voxel(i), patch.x(i), patch.y(i), patch.z(i));
        } else if (own && distance <= loopReach && distance > MARGIN_GRAINS * frame.grainUm()) {
          ownAhead = stretch(end, step(end, patch.x(i), patch.y(i), patch.z(i))) < AHEAD;
        }
      }
    }
    return ownAhead;
  }

  /** Whether a ball, a step away from an end, may reach into the cone ahead of it. */
  private static boolean mayBeAhead(LooseEnd end, Point step, double radius) {
    double cosine = 1 - (AHEAD - 1) / (2 * TURNING * end.certainty());
    double along = step.dot(end.heading());
    double aside = Math.sqrt(Math.max(0, step.dot(step) - along * along));
    return aside * cosine - along * Math.sqrt(1 - cosine * cosine) <= radius;
  }

  private Point step(LooseEnd end, double x, double y, double z) {
    return frame.um(x, y, z).minus(frame.um(end.at()));
  }

  private static double stretch(LooseEnd end, Point step) {
    return Math.min(
        MOST_STRETCH, 1 + TURNING * end.certainty() * 2 * (1 - step.unit().dot(end.heading())));
  }

  /** Keeps the best target of each component. */
  private void offer(List<Target> targets, LooseEnd end, int voxel, int x, int y, int z) {
    if (!fragments.isBelievable(labels[voxel])) {
      return;
    }
    int place = 0;
    while (place < targets.size() && targets.get(place).component != labels[voxel]) {
      place++;
    }
    Point step = step(end, x, y, z);
    double toBeat = place < targets.size() ? targets.get(place).cost : Double.POSITIVE_INFINITY;
    if (step.length() < toBeat) {
      double stretch = stretch(end, step);
      Target target =
          new Target(new Voxel(x, y, z), labels[voxel], step.length() * stretch, stretch);
      if (place == targets.size()) {
        targets.add(target);
      } else if (target.cost < toBeat) {
        targets.set(place, target);
      }
    }
  }
}
