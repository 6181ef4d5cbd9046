package org.recut.segment.ndnt;

import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/**
 * Reads an image of any type as whole numbers. The scale is a power of two, which changes no test
 * on integers, and leaves the filters room for fractions of a grey level.
 */
final class FixedPoint {
  /** The values of a field reach about this far. */
  static final int RANGE = 1 << 20;

  private static final int LIMIT = 1 << 30;

  private FixedPoint() {}

  /** What one grey level of the image becomes. */
  static double scale(Volume image, Job job) {
    VoxelType type = image.type();
    if (type.bytes() <= 2) {
      return RANGE >> 8 * type.bytes();
    }
    double largest =
        Sample.of(image.size(), job, (box, into) -> image.read(box).floats(0, into.length, into, 0))
            .largestMagnitude();
    double scale = Math.scalb(RANGE / 2.0, largest == 0 ? 0 : -Math.getExponent(largest));
    return type.isInteger() ? Math.min(scale, 16) : scale;
  }

  static Field field(Volume image, double scale) {
    return new Field(image.size(), Size.ZERO, box -> planes(image, scale, box));
  }

  private static Planes planes(Volume image, double scale, Box box) {
    Block buffer = new Block(box.plane(box.z0()), image.type());
    int[] z = {box.z0()};
    return into -> {
      Block plane = buffer.reuse(box.plane(z[0]++));
      image.read(plane);
      convert(plane, scale, into);
    };
  }

  private static void convert(Block plane, double scale, int[] into) {
    byte[] data = plane.data();
    int shift = Math.getExponent(scale);
    if (plane.type() == VoxelType.UINT8) {
      for (int i = 0; i < into.length; i++) {
        into[i] = (data[i] & 0xFF) << shift;
      }
    } else if (plane.type() == VoxelType.UINT16) {
      for (int i = 0; i < into.length; i++) {
        into[i] = (data[2 * i] & 0xFF | (data[2 * i + 1] & 0xFF) << 8) << shift;
      }
    } else {
      for (int i = 0; i < into.length; i++) {
        double value = plane.get(i);
        into[i] = Double.isFinite(value) ? clamp(Math.rint(value * scale), -LIMIT) : 0;
      }
    }
  }

  /** A value as an element of a field, no lower than given. */
  static int clamp(double value, int lowest) {
    return Math.max(lowest, Math.min(LIMIT, (int) value));
  }
}
