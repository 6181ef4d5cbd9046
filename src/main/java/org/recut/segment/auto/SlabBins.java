package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;

/**
 * The means of a slab's bins of 2 x 2 x 2 voxels, worked out leaf by leaf as they are asked for:
 * the judge needs them only around signal. Positions count in bins of the whole image.
 */
final class SlabBins {
  private static final int BINS = EDGE / 2;

  private final Slab slab;
  private final float[] row = new float[EDGE];
  private final float[] sums = new float[EDGE];
  private Box box = new Box(0, 0, 0, 0, 0, 0);
  private int columns;

  /** By row of leaves: its bins, x fastest, or none yet. */
  private float[][] strips = new float[0][];

  private boolean[] done = new boolean[0];

  SlabBins(Slab slab) {
    this.slab = slab;
  }

  /** Forgets all, for the slab has moved. */
  void reset(Box place) {
    box = place;
    int across = (box.width() + EDGE - 1) / EDGE;
    int rows = (box.height() + EDGE - 1) / EDGE;
    if (across != columns || rows != strips.length) {
      columns = across;
      strips = new float[rows][];
      done = new boolean[columns * rows];
    }
    Arrays.fill(done, false);
  }

  /** Makes ready the leaves up to so many from the one at a voxel's position. */
  void prepare(int x, int y, int reach) {
    int column = (x - box.x0()) / EDGE;
    int middle = (y - box.y0()) / EDGE;
    for (int j = Math.max(0, middle - reach);
        j <= Math.min(strips.length - 1, middle + reach);
        j++) {
      for (int i = Math.max(0, column - reach); i <= Math.min(columns - 1, column + reach); i++) {
        if (!done[j * columns + i]) {
          done[j * columns + i] = true;
          bin(i, j);
        }
      }
    }
  }

  /** A bin that a far face cuts counts its last voxels twice. */
  private void bin(int column, int strip) {
    if (strips[strip] == null) {
      strips[strip] = new float[columns * BINS * BINS * BINS];
    }
    int x = box.x0() + EDGE * column;
    int y = box.y0() + EDGE * strip;
    int width = Math.min(EDGE, box.x1() - x);
    Block band = slab.band(y);
    for (int k = 0; 2 * k < box.depth(); k++) {
      for (int j = 0; j < BINS; j++) {
        Arrays.fill(sums, 0);
        for (int part = 0; part < 4; part++) {
          int atY = Math.min(box.y1() - 1, y + 2 * j + part % 2);
          int atZ = Math.min(box.z1() - 1, box.z0() + 2 * k + part / 2);
          band.floats(band.index(x, atY, atZ), width, row, 0);
          for (int i = 0; i < EDGE; i++) {
            sums[i] += row[Math.min(i, width - 1)];
          }
        }
        int at = ((k * BINS + j) * columns + column) * BINS;
        for (int i = 0; i < BINS; i++) {
          strips[strip][at + i] = (sums[2 * i] + sums[2 * i + 1]) / 8;
        }
      }
    }
  }

  /** Copies prepared bins along x, of one of the slab's four planes of bins. */
  void copy(int x, int y, int plane, int count, float[] into, int at) {
    int j = y - box.y0() / 2;
    int first = (plane * BINS + j % BINS) * columns * BINS + x - box.x0() / 2;
    System.arraycopy(strips[j / BINS], first, into, at, count);
  }
}
