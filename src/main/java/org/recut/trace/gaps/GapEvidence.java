package org.recut.trace.gaps;

import static org.recut.grid.SparseGrid.ABSENT;

import java.util.Arrays;
import java.util.List;
import org.recut.grid.Accessor;
import org.recut.grid.Voxel;
import org.recut.learn.Measurements;
import org.recut.learn.Odds;
import org.recut.trace.signal.Frame;
import org.recut.trace.signal.Signal;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/**
 * What speaks for and against a bridge: the light along the cheapest path across the gap, how the
 * two ends point at each other, and what they are the ends of.
 *
 * @param bridge in the image's coordinates, with no probability yet
 */
record GapEvidence(Bridge bridge, float[] measurements) {
  static final int COUNT = 41;

  /** A ridge is measured against the image this many voxels to its sides. */
  private static final double SIDES = 3.5;

  /** Larger pieces are no more telling, and their size depends on what lies far away. */
  private static final float AMPLE_VOXELS = 2000;

  /**
   * Reads the image around the gap between two ends, of which the second may be a neurite's side.
   */
  static GapEvidence of(
      Signal signal, Fragments fragments, Volume image, LooseEnd end, LooseEnd other, Voxel to) {
    Frame frame = signal.frame();
    Voxel from = frame.toImage(end.at());
    Voxel target = frame.toImage(to);
    GapImage around = new GapImage(image, from, target);
    float dimmer = Math.min(around.contrast(from), around.contrast(target));
    float brighter = Math.max(around.contrast(from), around.contrast(target));
    float unit = Math.max(Math.max(dimmer, brighter / 20), Math.max(around.noise, 1e-20f));
    CheapestPath path = CheapestPath.of(around, from, target, unit);
    Measurements row = new Measurements(COUNT);
    Accessor voxels = signal.accessor();
    List<Voxel> dark = outside(path.voxels(), frame, voxels);
    float support = addLight(row, around, path, dark, unit);
    addLight(row, around, path, outside(Bridge.line(from, target), frame, voxels), unit);
    row.addLog(0.01 + around.noise / unit);
    row.addLog(0.01 + around.unrest / unit);
    row.addLog(0.01 + around.clutter / unit);
    row.add(around.noise == 0);
    row.addLog(1 + Math.max(0, brighter / unit));
    row.add(around.isPlane());

    Point line = frame.um(to).minus(frame.um(end.at()));
    List<Voxel> way = path.voxels();
    Point leaving = frame.um(way.get(way.size() / 2)).minus(frame.um(from)).unit();
    Point arriving = frame.um(target).minus(frame.um(way.get(way.size() / 2))).unit();
    row.addLog(dark.size());
    row.addLog(1 + line.length() / frame.grainUm());
    row.add(Math.abs(line.unit().z()));
    row.add(leaving.dot(arriving));
    row.add(end.heading().dot(line.unit()));
    row.add(end.heading().dot(leaving));
    row.add(-other.heading().dot(line.unit()));
    row.add(-other.heading().dot(end.heading()));
    int first = voxels.voxelAt(end.at());
    int last = voxels.voxelAt(to);
    row.add(fragments.of(first) == fragments.of(last));
    row.add(signal.odds(first) == Odds.UNJUDGED);
    row.addLog(signal.brightness()[first] / signal.brightness()[last]);
    addEnd(row, signal, fragments, end, first);
    addEnd(row, signal, fragments, other, last);
    return new GapEvidence(new Bridge(from, target, support, 0, path.bends()), row.finish());
  }

  /** Those of some voxels of the image that are not foreground; the middle one if none is. */
  private static List<Voxel> outside(List<Voxel> way, Frame frame, Accessor voxels) {
    List<Voxel> dark =
        way.stream().filter(at -> voxels.voxelAt(frame.fromImage(at)) == ABSENT).toList();
    return dark.isEmpty() ? List.of(way.get(way.size() / 2)) : dark;
  }

  /** Adds the light in the gap, and how far it stands above its sides; returns the support. */
  private static float addLight(
      Measurements row, GapImage around, CheapestPath path, List<Voxel> gap, float unit) {
    float[] light = new float[gap.size()];
    float[] sides = new float[4];
    for (int i = 0; i < light.length; i++) {
      Voxel voxel = gap.get(i);
      Point at = new Point(voxel.x(), voxel.y(), voxel.z());
      light[i] = around.contrast(voxel) / unit;
      for (int side = 0; side < sides.length; side++) {
        Point step = (side < 2 ? path.aside() : path.above()).times(side % 2 == 0 ? SIDES : -SIDES);
        sides[side] += around.contrast(at.plus(step)) / unit / light.length;
      }
    }
    Arrays.sort(light);
    float mean = mean(light, light.length);
    float darker = mean(light, (light.length + 1) / 2);
    row.addBounded(2 * mean);
    row.addBounded(2 * darker);
    row.addBounded(2 * light[0]);
    row.addBounded(2 * (mean - Math.max(sides[0], sides[1])));
    row.addBounded(2 * (mean - Math.max(sides[2], sides[3])));
    row.addBounded(mean / (around.noise / unit + 0.01f) / 4);
    return Math.max(0, Math.min(1, darker));
  }

  private static float mean(float[] values, int count) {
    float sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  private static void addEnd(
      Measurements row, Signal signal, Fragments fragments, LooseEnd end, int voxel) {
    int piece = fragments.of(voxel);
    row.add(end.certainty());
    row.add(Odds.logit(signal.odds(voxel)));
    row.add(Odds.logit(fragments.bestOdds()[piece]));
    row.addLog(Math.min(AMPLE_VOXELS, fragments.components().sizes()[piece]));
    row.addLog(1 + Math.min(AMPLE_VOXELS, fragments.belief()[piece]));
    row.addLog(0.5 + signal.depths()[voxel] / signal.frame().grainUm());
  }
}
