package org.recut.segment.ndnt;

import java.util.Arrays;

/**
 * Sums over a centred box, clipped at the borders, for one plane of an N-dimensional array.
 *
 * <p>An integral image is a running sum along each axis, and a box's sum is a difference along each
 * axis. The two commute, so they are taken here an axis at a time: the cost of a voxel does not
 * depend on the box, there are 2 N additions in place of 2^N corners, and only one plane of 64-bit
 * sums is held. The first two axes go row by row, which keeps them in the processor's cache.
 */
final class WindowSums {
  private final int[] shape;
  private final int[] radius;
  private final int width;
  private final int height;

  /** The sums along the last axis. */
  private final long[] columns;

  /** The sums along all axes but the first two. */
  private long[] partial;

  private final long[] running;
  private final long[] integral;
  private final long[] sums;
  private int row;

  /** For an array of at least three axes. */
  WindowSums(int[] shape, int[] radius) {
    this.shape = shape;
    this.radius = radius;
    width = shape[0];
    height = shape[1];
    columns = new long[planeLength(shape)];
    partial = columns;
    running = new long[width];
    integral = new long[width + 2 * radius[0] + 1];
    sums = new long[width];
  }

  static int planeLength(int[] shape) {
    return Arrays.stream(shape, 0, shape.length - 1).reduce(1, Math::multiplyExact);
  }

  /** Moves the box one step along the last axis. Beyond the borders, planes are zero. */
  void slide(int[] entering, int[] leaving) {
    for (int i = 0; i < columns.length; i++) {
      columns[i] += (long) entering[i] - leaving[i];
    }
    row = -1;
  }

  /** As {@link #slide}, for sums of squares. A square saturates at 2^56, so 127 of them fit. */
  void slideSquares(int[] entering, int[] leaving) {
    for (int i = 0; i < columns.length; i++) {
      columns[i] += square(entering[i]) - square(leaving[i]);
    }
    row = -1;
  }

  private static long square(int value) {
    long magnitude = Math.min(Math.abs(value), 1 << 28);
    return magnitude * magnitude;
  }

  /** The sums along one row of the plane, valid until the next call. Rows must rise. */
  long[] row(int wanted) {
    if (row < 0) {
      sumMiddleAxes();
    }
    while (row < wanted) {
      row++;
      int y = row % height;
      if (y == 0) {
        Arrays.fill(running, 0);
        for (int ahead = 0; ahead < radius[1]; ahead++) {
          add(row + ahead);
        }
      }
      if (y + radius[1] < height) {
        add(row + radius[1]);
      }
      if (y > radius[1]) {
        subtract(row - radius[1] - 1);
      }
    }
    int reach = radius[0];
    long total = 0;
    for (int x = 0; x < width; x++) {
      total += running[x];
      integral[x + reach + 1] = total;
    }
    Arrays.fill(integral, width + reach + 1, integral.length, total);
    System.arraycopy(integral, 2 * reach + 1, sums, 0, width);
    for (int x = 0; x < width; x++) {
      sums[x] -= integral[x];
    }
    return sums;
  }

  // The JIT vectorises a loop only if its arrays share an index, so the row is copied first.
  private void add(int other) {
    System.arraycopy(partial, other * width, sums, 0, width);
    for (int x = 0; x < width; x++) {
      running[x] += sums[x];
    }
  }

  private void subtract(int other) {
    System.arraycopy(partial, other * width, sums, 0, width);
    for (int x = 0; x < width; x++) {
      running[x] -= sums[x];
    }
  }

  /** The axes between the second and the last, of which a volume has none. */
  private void sumMiddleAxes() {
    partial = columns;
    int stride = width * height;
    for (int axis = 2; axis < shape.length - 1; stride *= shape[axis++]) {
      long[] along = partial.clone();
      for (int i = 0; i < along.length; i++) {
        along[i] += i / stride % shape[axis] > 0 ? along[i - stride] : 0;
      }
      partial = new long[along.length];
      for (int i = 0; i < along.length; i++) {
        int at = i / stride % shape[axis];
        int last = i + Math.min(radius[axis], shape[axis] - 1 - at) * stride;
        partial[i] = along[last] - (at > radius[axis] ? along[i - (radius[axis] + 1) * stride] : 0);
      }
    }
  }
}
