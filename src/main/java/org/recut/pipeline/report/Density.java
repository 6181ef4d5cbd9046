package org.recut.pipeline.report;

import java.util.Arrays;
import java.util.EnumMap;
import java.util.Map;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.recut.analysis.Bounds;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * How often cable enters each pixel of the three views: for more trees than can be drawn as lines.
 * Any number of threads may add at once, and their order leaves no trace.
 */
final class Density {
  private static final int MOST_PIXELS = 1024;

  /** Few levels look the same, and pack much smaller. Level 0 is no cable. */
  private static final int LEVELS = 16;

  /** So much of the cable's area is below the brightest level. */
  private static final double BRIGHTEST = 0.99;

  private final Point low;
  private final double pixelUm;
  private final Point pixels;
  private final Map<View, AtomicIntegerArray> counts = new EnumMap<>(View.class);

  /** An empty map. Cable beyond these bounds is left out. */
  Density(Bounds space) {
    Point extent = space.extent();
    low = space.low();
    pixelUm = Math.max(extent.x(), Math.max(extent.y(), extent.z())) / MOST_PIXELS;
    pixels = new Point(cover(extent.x()), cover(extent.y()), cover(extent.z()));
    for (View view : View.values()) {
      counts.put(view, new AtomicIntegerArray((int) (view.across(pixels) * view.down(pixels))));
    }
  }

  private double cover(double um) {
    return Math.max(1, Math.ceil(um / pixelUm));
  }

  /** What the rasters cover, to the outer edges of their pixels. */
  Bounds bounds() {
    return new Bounds(low, low.plus(pixels.times(pixelUm)));
  }

  void add(Forest trees) {
    counts.forEach((view, all) -> add(trees, view, all));
  }

  private void add(Forest trees, View view, AtomicIntegerArray all) {
    int width = (int) view.across(pixels);
    int height = (int) view.down(pixels);
    for (int node = 0; node < trees.size(); node++) {
      int parent = trees.parent(node);
      Point to = trees.position(node).minus(low);
      Point from = parent == Forest.NONE ? to : trees.position(parent).minus(low);
      int x = pixel(view.across(from));
      int y = pixel(view.down(from));
      int dx = pixel(view.across(to)) - x;
      int dy = pixel(view.down(to)) - y;
      // The parent has counted its own pixel, and a root has none to do that.
      int steps = Math.max(parent == Forest.NONE ? 1 : 0, Math.max(Math.abs(dx), Math.abs(dy)));
      for (int step = 1; step <= steps; step++) {
        int atX = x + Math.round(dx * step / (float) steps);
        int atY = y + Math.round(dy * step / (float) steps);
        if (atX >= 0 && atX < width && atY >= 0 && atY < height) {
          all.incrementAndGet(atY * width + atX);
        }
      }
    }
  }

  /** A node that is far off, as an edited file may have, is brought near to keep its edge short. */
  private int pixel(double um) {
    return (int) Math.floor(Math.max(-MOST_PIXELS, Math.min(2 * MOST_PIXELS, um / pixelUm)));
  }

  /** One view, in shades of a colour on black. A single passage is already plain to see. */
  Raster raster(View view, int colour) {
    AtomicIntegerArray all = counts.getOrDefault(view, new AtomicIntegerArray(0));
    int[] values = IntStream.range(0, all.length()).map(all::get).toArray();
    int[] met = Arrays.stream(values).filter(count -> count > 0).sorted().toArray();
    double top = met.length == 0 ? 1 : met[(int) (BRIGHTEST * met.length)];
    byte[] levels = new byte[values.length];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = (byte) Math.ceil((LEVELS - 1) * Math.sqrt(Math.min(1, values[i] / top)));
    }
    int[] palette = new int[LEVELS];
    for (int level = 1; level < LEVELS; level++) {
      double share = 0.2 + 0.8 * level / (LEVELS - 1);
      for (int shift = 0; shift < 24; shift += 8) {
        palette[level] |= (int) (share * (colour >> shift & 0xFF)) << shift;
      }
    }
    return new Raster((int) view.across(pixels), (int) view.down(pixels), levels, palette);
  }
}
