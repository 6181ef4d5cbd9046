package org.recut.grid;

import java.util.Arrays;

/**
 * Leaves with their values, in the order in which they were found: what a segmenter or a reader
 * collects before there is a grid. Not safe for use from several threads.
 */
public final class Leaves {
  int[] origins;
  long[] masks;
  int[] firstValues;
  float[] values;
  int count;
  private int valueCount;

  /** No leaves yet. */
  public Leaves() {
    this(0, 0);
  }

  /** The same, with room for about so many leaves and voxels. */
  Leaves(int leaves, int voxels) {
    firstValues = new int[leaves + 4];
    origins = new int[3 * firstValues.length];
    masks = new long[SparseGrid.EDGE * firstValues.length];
    values = new float[voxels + 64];
  }

  /**
   * Adds the leaf whose lowest voxel is (x, y, z), all multiples of 8, unless it is empty. Where a
   * leaf is added twice, the grid has the voxels of both, with the greater value.
   *
   * @param mask a word a plane, with bit {@code 8 * y + x} set for an active voxel
   * @param dense a value for each of the 512 voxels, x fastest; only the active ones are read
   */
  public void add(int x, int y, int z, long[] mask, float[] dense) {
    int active = 0;
    for (int plane = 0; plane < SparseGrid.EDGE; plane++) {
      active += Long.bitCount(mask[plane]);
    }
    if (active == 0) {
      return;
    }
    open(x, y, z, active);
    for (int plane = 0; plane < SparseGrid.EDGE; plane++) {
      masks[SparseGrid.EDGE * (count - 1) + plane] = mask[plane];
      for (long bits = mask[plane]; bits != 0; bits &= bits - 1) {
        values[valueCount++] = dense[plane << 6 | Long.numberOfTrailingZeros(bits)];
      }
    }
  }

  /** Adds one voxel. It costs a whole leaf until the grid is built, so it suits few voxels. */
  public void add(int x, int y, int z, float value) {
    open(x & ~7, y & ~7, z & ~7, 1);
    masks[SparseGrid.EDGE * (count - 1) + (z & 7)] = 1L << ((y & 7) << 3 | x & 7);
    values[valueCount++] = value;
  }

  /** Adds a leaf of others. */
  void copy(Leaves from, int leaf) {
    int active = from.voxelCount(leaf);
    open(from.origins[3 * leaf], from.origins[3 * leaf + 1], from.origins[3 * leaf + 2], active);
    System.arraycopy(
        from.masks, SparseGrid.EDGE * leaf, masks, SparseGrid.EDGE * (count - 1), SparseGrid.EDGE);
    System.arraycopy(from.values, from.firstValues[leaf], values, valueCount, active);
    valueCount += active;
  }

  private void open(int x, int y, int z, int active) {
    if (((x | y | z) & 7) != 0) {
      throw new IllegalArgumentException("no leaf starts at " + x + ", " + y + ", " + z);
    }
    if (count == firstValues.length) {
      int capacity = count + (count >> 1);
      origins = Arrays.copyOf(origins, 3 * capacity);
      masks = Arrays.copyOf(masks, SparseGrid.EDGE * capacity);
      firstValues = Arrays.copyOf(firstValues, capacity);
    }
    if (valueCount + active > values.length) {
      values = Arrays.copyOf(values, valueCount + active + (valueCount >> 1));
    }
    origins[3 * count] = x;
    origins[3 * count + 1] = y;
    origins[3 * count + 2] = z;
    firstValues[count++] = valueCount;
  }

  /** Enters one of these leaves in the origins and masks of a grid that is being built. */
  void markIn(int leaf, LeafIndex index, int[] gridOrigins, long[] gridMasks) {
    int there = index.leafAt(origins[3 * leaf], origins[3 * leaf + 1], origins[3 * leaf + 2]);
    System.arraycopy(origins, 3 * leaf, gridOrigins, 3 * there, 3);
    for (int plane = 0; plane < SparseGrid.EDGE; plane++) {
      gridMasks[SparseGrid.EDGE * there + plane] |= masks[SparseGrid.EDGE * leaf + plane];
    }
  }

  int voxelCount(int leaf) {
    return (leaf + 1 < count ? firstValues[leaf + 1] : valueCount) - firstValues[leaf];
  }

  /** Every leaf of a grid. They share its arrays, so nothing more may be added. */
  static Leaves viewOf(int[] origins, long[] masks, int[] firstValues, float[] values) {
    Leaves view = new Leaves();
    view.origins = origins;
    view.masks = masks;
    view.firstValues = firstValues;
    view.values = values;
    view.count = firstValues.length;
    view.valueCount = values.length;
    return view;
  }

  public int leafCount() {
    return count;
  }

  public int voxelCount() {
    return valueCount;
  }
}
