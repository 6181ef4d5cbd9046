package org.recut.segment.ndnt;

import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * An image as whole numbers, computed when it is read: the input, or a filter's output.
 *
 * @param halo how far beyond a box the input is read
 */
record Field(Size size, Size halo, Reader reader) {
  /** Opens a box inside the image. */
  @FunctionalInterface
  interface Reader {
    Planes open(Box box);
  }

  Planes open(Box box) {
    return reader.open(box);
  }

  /** What must be read for windows of this radius around the voxels of a box. */
  Box around(Box box, Size radius) {
    return box.grow(radius).intersect(size.box());
  }

  /** This field with each value put through a curve, which may differ from plane to plane. */
  Field map(IntFunction<IntUnaryOperator> curveOfPlane) {
    return new Field(
        size,
        halo,
        box -> {
          Planes planes = open(box);
          int[] z = {box.z0()};
          return into -> {
            planes.next(into);
            IntUnaryOperator curve = curveOfPlane.apply(z[0]++);
            for (int i = 0; i < into.length; i++) {
              into[i] = curve.applyAsInt(into[i]);
            }
          };
        });
  }
}
