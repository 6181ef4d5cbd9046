package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * One layer of leaves: its voxels, and a summary of each leaf taken from bins of 2 x 2 x 2. The
 * summaries are small maps with one value a leaf, x fastest.
 */
final class Slab {
  /** The noise of a bin, for a voxel's noise of 1. */
  static final float BIN_NOISE = (float) Math.sqrt(1 / 8.0);

  private static final int BINS = EDGE / 2;

  /** From the mean absolute difference of two normal values to their standard deviation. */
  private static final float DIFFERENCE_TO_SIGMA = (float) Math.sqrt(Math.PI / 4);

  private final Volume image;
  private Block voxels;
  private int columns;
  private int rows;
  private float[] level = new float[0];
  private float[] noise = level;
  private float[] peak = level;
  private float[] background = level;
  private float[] excess = level;
  private RowBins bins = new RowBins(0);

  Slab(Volume image) {
    this.image = image;
    voxels = new Block(Size.ZERO.box(), image.type());
  }

  /** Reads and summarises a box that starts on a leaf and is at most one leaf deep. */
  void load(Box box, int stride) {
    voxels = voxels.reuse(box);
    image.read(voxels);
    int across = (box.width() + EDGE - 1) / EDGE;
    int down = (box.height() + EDGE - 1) / EDGE;
    if (across != columns || down != rows) {
      columns = across;
      rows = down;
      level = new float[columns * rows];
      noise = level.clone();
      peak = level.clone();
      background = level.clone();
      excess = level.clone();
      bins = new RowBins(BINS * columns);
    }
    for (int row = 0; row < rows; row++) {
      summarise(box, row);
    }
    LeafMaps.median(level, columns, stride);
  }

  private void summarise(Box box, int row) {
    bins.clear();
    int top = box.y0() + EDGE * row;
    int height = Math.min(EDGE, box.y1() - top);
    for (int z = 0; z < EDGE; z += 2) {
      // A leaf cut by the image's far side goes round again over the planes and rows that it has.
      int front = box.z0() + z % box.depth();
      int back = box.z0() + (z + 1) % box.depth();
      for (int y = 0; y < EDGE; y += 2) {
        int upper = top + y % height;
        int lower = top + (y + 1) % height;
        bins.add(
            voxels,
            voxels.index(box.x0(), upper, front),
            voxels.index(box.x0(), lower, front),
            voxels.index(box.x0(), upper, back),
            voxels.index(box.x0(), lower, back),
            y > 0);
      }
    }
    float distinct = box.depth() == 1 ? 4 : 8;
    float toSigma =
        DIFFERENCE_TO_SIGMA * (float) Math.sqrt(distinct) / (8 * BINS * BINS * (BINS - 1));
    // A last leaf of a few rows or columns has too few differences to tell its noise.
    int measured = box.width() % EDGE == 0 || columns == 1 ? columns : columns - 1;
    for (int column = 0, at = row * columns; column < columns; column++, at++) {
      level[at] = bins.sum(column) / (EDGE * EDGE * EDGE);
      peak[at] = bins.peak(column) / 8;
      noise[at] = column < measured ? bins.roughness(column) * toSigma : noise[at - 1];
    }
    if (height < EDGE && row > 0) {
      System.arraycopy(noise, (row - 1) * columns, noise, row * columns, columns);
    }
  }

  /** Completes the background's median with the slabs on either side. */
  void settle(Slab before, Slab after) {
    LeafMaps.median(before.level, level, after.level, background);
    for (int at = 0; at < excess.length; at++) {
      excess[at] = peak[at] - background[at];
    }
  }

  Block voxels() {
    return voxels;
  }

  int columns() {
    return columns;
  }

  /** Where the maps have the leaf at an image position, or the nearest leaf that they do have. */
  int leafIndex(int x, int y) {
    int column = Math.max(0, Math.min(columns - 1, x - voxels.box().x0() >> 3));
    int row = Math.max(0, Math.min(rows - 1, y - voxels.box().y0() >> 3));
    return row * columns + column;
  }

  /** The standard deviation of a voxel, as far as differences between bins show it. */
  float[] noise() {
    return noise;
  }

  /** The median of the leaves' means, which follows a slope and ignores a neurite. */
  float[] background() {
    return background;
  }

  /** How far the brightest bin is above the background. */
  float[] excess() {
    return excess;
  }
}
