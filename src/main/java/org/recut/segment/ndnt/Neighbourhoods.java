package org.recut.segment.ndnt;

import java.util.Arrays;
import java.util.function.Consumer;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * Walks an array of any number of dimensions row by row, and gives each element's value with the
 * sum and the count of the box around it. It holds only as many planes as the box is deep.
 */
final class Neighbourhoods {
  private final int[] shape;
  private final int[] radius;
  private final int last;
  private final Planes source;
  private final int[][] ring;
  private final int[] zeros;
  private final WindowSums sums;
  private final WindowSums squares;
  private final double[] widths;
  private int entered;

  /**
   * Windows of {@code 2 * radius + 1} elements along each axis.
   *
   * @param withSquares whether {@link #squares} will be asked for
   */
  Neighbourhoods(int[] extent, int[] reach, boolean withSquares, Planes source) {
    this.source = source;
    last = Math.max(2, extent.length - 1);
    shape = Arrays.copyOf(extent, last + 1);
    Arrays.fill(shape, extent.length, last + 1, 1);
    radius = new int[last + 1];
    for (int axis = 0; axis < extent.length; axis++) {
      radius[axis] = Math.min(reach[axis], extent[axis] - 1);
    }
    zeros = new int[WindowSums.planeLength(shape)];
    ring = new int[Math.min(shape[last], 2 * radius[last] + 2)][zeros.length];
    sums = new WindowSums(shape, radius);
    squares = withSquares ? new WindowSums(shape, radius) : sums;
    widths = new double[shape[0]];
    Arrays.setAll(widths, x -> span(0, x));
  }

  /** The windows of a field over a box, which must include their halo. */
  static Neighbourhoods over(Field field, Box box, Size radius, boolean withSquares) {
    return new Neighbourhoods(
        new int[] {box.width(), box.height(), box.depth()},
        new int[] {radius.x(), radius.y(), radius.z()},
        withSquares,
        field.open(box));
  }

  /** Visits the rows of a box of a field, reading as much around it as the windows need. */
  static void scan(Field field, Box box, Size radius, Consumer<Row> visitor) {
    Box read = field.around(box, radius);
    Neighbourhoods windows = over(field, read, radius, false);
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        visitor.accept(windows.row(read, y, z));
      }
    }
  }

  /** A row in the coordinates of the image of which this array is the given box. */
  Row row(Box read, int y, int z) {
    int row = y - read.y0();
    int plane = z - read.z0();
    while (entered <= plane + radius[last]) {
      slide();
    }
    double count = span(last, plane);
    for (int axis = 1, rest = row; axis < last; rest /= shape[axis++]) {
      count *= span(axis, rest % shape[axis]);
    }
    int[] values = ring[plane % ring.length];
    return new Row(read.x0(), y, z, values, row * shape[0], sums.row(row), widths, count);
  }

  /** The sums of squares along the row that was last asked for, counted from this array's first. */
  long[] squares(int row) {
    return squares.row(row);
  }

  private void slide() {
    int[] entering = zeros;
    if (entered < shape[last]) {
      entering = ring[entered % ring.length];
      source.next(entering);
    }
    int left = entered++ - 2 * radius[last] - 1;
    int[] leaving = left < 0 ? zeros : ring[left % ring.length];
    sums.slide(entering, leaving);
    if (squares != sums) {
      squares.slideSquares(entering, leaving);
    }
  }

  private int span(int axis, int at) {
    return Math.min(shape[axis] - 1, at + radius[axis]) - Math.max(0, at - radius[axis]) + 1;
  }
}
