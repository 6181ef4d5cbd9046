package org.recut.trace.gaps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.recut.grid.Voxel;
import org.recut.tree.Point;

/**
 * The cheapest way through the image across a gap, where darkness is dear. It keeps to a corridor
 * of a few voxels around the straight line and never turns back, so its cost follows the gap's
 * length alone.
 *
 * @param voxels one for each step along the line, both ends included
 * @param aside a unit step across the line within the plane
 * @param above one across both
 */
record CheapestPath(List<Voxel> voxels, Point aside, Point above) {
  private static final int MOST_ASIDE = 4;
  private static final int MOST_ABOVE = 2;

  /** A step in the dark costs 1 / this times as much as one that is as bright as the ends. */
  private static final float DARK = 0.3f;

  /** The ends' contrast is the measure of bright. */
  static CheapestPath of(GapImage image, Voxel from, Voxel to, float bright) {
    Point start = new Point(from.x(), from.y(), from.z());
    Point line = new Point(to.x(), to.y(), to.z()).minus(start);
    int steps = Math.max(1, (int) Math.round(line.length()));
    Point along = line.unit();
    Point aside = new Point(-along.y(), along.x(), 0);
    aside = aside.length() < 0.1 ? new Point(1, 0, 0) : aside.unit();
    Point above =
        new Point(
            -along.z() * aside.y(),
            along.z() * aside.x(),
            along.x() * aside.y() - along.y() * aside.x());
    int wide = Math.min(MOST_ASIDE, steps / 3);
    int high = image.isPlane() ? 0 : Math.min(MOST_ABOVE, steps / 4);
    int across = 2 * wide + 1;
    int places = across * (2 * high + 1);
    Point[] offsets = new Point[places];
    for (int place = 0; place < places; place++) {
      offsets[place] = aside.times(place % across - wide).plus(above.times(place / across - high));
    }
    float[] costs = new float[places];
    Arrays.fill(costs, Float.POSITIVE_INFINITY);
    costs[places / 2] = 0;
    byte[][] before = new byte[steps + 1][places];
    float[] dearness = new float[places];
    for (int step = 1; step <= steps; step++) {
      Point centre = start.plus(line.times(step / (double) steps));
      for (int place = 0; place < places; place++) {
        float share = image.contrast(centre.plus(offsets[place])) / bright;
        dearness[place] = 1 / (DARK + Math.max(0, Math.min(1, share)));
      }
      costs = advance(costs, dearness, across, before[step]);
    }
    List<Voxel> voxels = new ArrayList<>();
    for (int step = steps, place = places / 2; step >= 0; place = before[step--][place]) {
      voxels.add(image.nearest(start.plus(line.times(step / (double) steps)).plus(offsets[place])));
    }
    Collections.reverse(voxels);
    return new CheapestPath(voxels, aside, above);
  }

  /** The costs one step farther on, each from the best of the places next to its own. */
  private static float[] advance(float[] costs, float[] dearness, int across, byte[] before) {
    float[] next = new float[costs.length];
    for (int place = 0; place < costs.length; place++) {
      next[place] = Float.POSITIVE_INFINITY;
      for (int move = 0; move < 9; move++) {
        int u = move % 3 - 1;
        int v = move / 3 - 1;
        int from = place + u + v * across;
        if (from >= 0 && from < costs.length && Math.floorDiv(place % across + u, across) == 0) {
          float cost = costs[from] + dearness[place] * (float) Math.sqrt(1 + u * u + v * v);
          if (cost < next[place]) {
            next[place] = cost;
            before[place] = (byte) from;
          }
        }
      }
    }
    return next;
  }

  /** Every third voxel between the ends, which is enough to lay the bridge by. */
  List<Voxel> bends() {
    List<Voxel> bends = new ArrayList<>();
    for (int i = 3; i < voxels.size() - 2; i += 3) {
      bends.add(voxels.get(i));
    }
    return bends;
  }
}
