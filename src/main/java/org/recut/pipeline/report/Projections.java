package org.recut.pipeline.report;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.analysis.Bounds;
import org.recut.base.Ranks;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.tree.Point;

/** The foreground's three maximum projections, in one pass over its voxels. */
final class Projections {
  private static final int MOST_PIXELS = 2048;

  /** Few grey levels look the same under the trees and pack much smaller. Level 0 is background. */
  private static final int LEVELS = 48;

  private static final int SAMPLES = 1000;

  /** For each axis: the first voxel, the voxels to a pixel, and the pixels. */
  private final int[] first = {Integer.MAX_VALUE, Integer.MAX_VALUE, Integer.MAX_VALUE};

  private final int[] bins = new int[3];
  private final int[] pixels = new int[3];
  private final Foreground foreground;
  private final Raster xy;
  private final Raster xz;
  private final Raster zy;

  /** Blank projections of the box around the leaves, or of the whole image if there are none. */
  Projections(Foreground foreground) {
    SparseGrid grid = foreground.grid();
    this.foreground = foreground;
    int[] ends = {Integer.MIN_VALUE, Integer.MIN_VALUE, Integer.MIN_VALUE};
    for (int leaf = 0; leaf < grid.leafCount(); leaf++) {
      for (int axis = 0; axis < 3; axis++) {
        first[axis] = Math.min(first[axis], grid.origin(leaf, axis));
        ends[axis] = Math.max(ends[axis], grid.origin(leaf, axis) + EDGE);
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      if (grid.leafCount() == 0) {
        first[axis] = 0;
        ends[axis] = Math.max(1, foreground.imageSize().along(axis));
      }
      long voxels = (long) ends[axis] - first[axis];
      bins[axis] = (int) ((voxels + MOST_PIXELS - 1) / MOST_PIXELS);
      pixels[axis] = (int) ((voxels + bins[axis] - 1) / bins[axis]);
    }
    int[] palette = palette();
    xy = new Raster(pixels[0], pixels[1], new byte[pixels[0] * pixels[1]], palette);
    xz = new Raster(pixels[0], pixels[2], new byte[pixels[0] * pixels[2]], palette);
    zy = new Raster(pixels[2], pixels[1], new byte[pixels[2] * pixels[1]], palette);
  }

  Raster raster(View view) {
    return view == View.XY ? xy : view == View.XZ ? xz : zy;
  }

  /** What the rasters cover, in micrometres, to the outer edges of their pixels. */
  Bounds bounds() {
    return new Bounds(
        new Point(edge(0, 0), edge(1, 0), edge(2, 0)),
        new Point(edge(0, pixels[0]), edge(1, pixels[1]), edge(2, pixels[2])));
  }

  private double edge(int axis, int pixel) {
    return (first[axis] - 0.5 + pixel * (double) bins[axis]) * foreground.voxelSize().along(axis);
  }

  /** Draws the voxels. */
  void fill() {
    SparseGrid grid = foreground.grid();
    float[] values = foreground.voxels().values();
    if (values.length == 0) {
      return;
    }
    float[] sample = new float[Math.min(SAMPLES, values.length)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[(int) ((long) i * values.length / sample.length)];
    }
    // Somas may saturate, so that neurites show. A mask of one value is drawn at full brightness.
    float white = Ranks.select(sample, 0, sample.length, sample.length * 98 / 100);
    float least = Ranks.select(sample, 0, sample.length, 0);
    float black = least < white ? least : white - Math.max(1, Math.abs(white));
    int[] places = new int[3 * EDGE];
    for (int leaf = 0; leaf < grid.leafCount(); leaf++) {
      locate(grid, leaf, places);
      projectLeaf(grid, leaf, values, places, black, (LEVELS - 2) / (white - black));
    }
  }

  /** Finds the pixel of each of a leaf's columns, then of its rows, then of its planes. */
  private void locate(SparseGrid grid, int leaf, int[] places) {
    for (int axis = 0; axis < 3; axis++) {
      long start = (long) grid.origin(leaf, axis) - first[axis];
      int pixel = (int) (start / bins[axis]);
      int within = (int) (start - (long) pixel * bins[axis]);
      for (int i = 0; i < EDGE; i++) {
        places[EDGE * axis + i] = pixel;
        if (++within == bins[axis]) {
          within = 0;
          pixel++;
        }
      }
    }
  }

  private void projectLeaf(
      SparseGrid grid, int leaf, float[] values, int[] places, float black, float gain) {
    byte[] front = xy.pixels();
    byte[] top = xz.pixels();
    byte[] side = zy.pixels();
    int voxel = grid.firstVoxel(leaf);
    for (int plane = 0; plane < EDGE; plane++) {
      int z = places[2 * EDGE + plane];
      for (long bits = grid.mask(leaf, plane); bits != 0; bits &= bits - 1) {
        int bit = Long.numberOfTrailingZeros(bits);
        int x = places[bit & 7];
        int y = places[EDGE + (bit >> 3)];
        int level = 1 + Math.max(0, Math.min(LEVELS - 2, (int) ((values[voxel++] - black) * gain)));
        raise(front, y * pixels[0] + x, level);
        raise(top, z * pixels[0] + x, level);
        raise(side, y * pixels[2] + z, level);
      }
    }
  }

  private static void raise(byte[] raster, int at, int level) {
    raster[at] = (byte) Math.max(raster[at], level);
  }

  /** Black, then greys that make the faintest foreground plain. */
  private static int[] palette() {
    int[] palette = new int[LEVELS];
    for (int level = 1; level < LEVELS; level++) {
      palette[level] = 0x010101 * (int) (64 + 191 * Math.sqrt((level - 1.0) / (LEVELS - 2)));
    }
    return palette;
  }
}
