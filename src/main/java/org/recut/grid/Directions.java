package org.recut.grid;

import org.recut.volume.VoxelSize;

/**
 * The steps from a voxel to its 26 neighbours. They run in order of z, y and x, which is how ties
 * break on coordinates; the first half lead to earlier positions.
 */
public final class Directions {
  public static final int COUNT = 26;

  /** What stands for a direction where there is none. */
  public static final byte NONE = -1;

  private static final int[] DX = steps(1);
  private static final int[] DY = steps(3);
  private static final int[] DZ = steps(9);

  private Directions() {}

  private static int[] steps(int stride) {
    int[] steps = new int[COUNT];
    for (int d = 0; d < COUNT; d++) {
      steps[d] = (d < COUNT / 2 ? d : d + 1) / stride % 3 - 1;
    }
    return steps;
  }

  public static int dx(int direction) {
    return DX[direction];
  }

  public static int dy(int direction) {
    return DY[direction];
  }

  public static int dz(int direction) {
    return DZ[direction];
  }

  public static int opposite(int direction) {
    return COUNT - 1 - direction;
  }

  /** The length of each step, in micrometres. */
  public static float[] lengths(VoxelSize voxelSize) {
    float[] lengths = new float[COUNT];
    for (int d = 0; d < COUNT; d++) {
      lengths[d] = (float) voxelSize.length(DX[d], DY[d], DZ[d]);
    }
    return lengths;
  }

  /** Each step in a dense array whose rows and planes are so far apart. */
  public static int[] offsets(int row, int plane) {
    int[] offsets = new int[COUNT];
    for (int d = 0; d < COUNT; d++) {
      offsets[d] = DX[d] + row * DY[d] + plane * DZ[d];
    }
    return offsets;
  }
}
