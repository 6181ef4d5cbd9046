package org.recut.objects.mask;

import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * Morphology with the voxels within a radius, 64 voxels at a time. What lies beyond the image
 * neither erodes nor dilates, so an object that a face cuts keeps its cut.
 *
 * @param flat whether it is a disc in the plane
 */
public record Ball(double radiusUm, VoxelSize voxel, boolean flat) {
  /** Keeps a radius of a whole number of voxels from falling short by rounding. */
  private static final double SLACK = 1 + 1e-9;

  /** How many voxels it reaches along each axis. */
  public Size reach() {
    double radius = radiusUm * SLACK;
    return new Size(
        (int) (radius / voxel.x()),
        (int) (radius / voxel.y()),
        flat ? 0 : (int) (radius / voxel.z()));
  }

  /** The dilation of a mask of this size. */
  public Mask dilate(Mask mask, Size size) {
    return box -> dilate(mask.read(around(box, size)));
  }

  /** The erosion of a mask of this size. */
  public Mask erode(Mask mask, Size size) {
    return box -> dilate(mask.read(around(box, size)).invert()).invert();
  }

  private Box around(Box box, Size size) {
    return box.grow(reach()).intersect(size.box());
  }

  /** The ball is a stack of rows: the input is widened step by step, and added where it fits. */
  private Bits dilate(Bits input) {
    Bits output = new Bits(input.box);
    Size reach = reach();
    for (int half = 0; half <= reach.x(); half++) {
      for (int dz = -reach.z(); dz <= reach.z(); dz++) {
        for (int dy = -reach.y(); dy <= reach.y(); dy++) {
          if (holds(half, dy, dz) && !holds(half + 1, dy, dz)) {
            addShifted(input, dy, dz, output);
          }
        }
      }
      widen(input);
    }
    return output.clearSpare();
  }

  private boolean holds(int dx, int dy, int dz) {
    return voxel.length(dx, dy, dz) <= radiusUm * SLACK;
  }

  private static void addShifted(Bits input, int dy, int dz, Bits output) {
    Box to = input.box.shift(0, dy, dz).intersect(input.box);
    int length = to.height() * input.rowWords;
    for (int z = to.z0(); z < to.z1(); z++) {
      int source = input.row(to.y0() - dy, z - dz);
      int target = input.row(to.y0(), z);
      for (int i = 0; i < length; i++) {
        output.words[target + i] |= input.words[source + i];
      }
    }
  }

  private static void widen(Bits bits) {
    for (int first = 0; first < bits.words.length; first += bits.rowWords) {
      long before = 0;
      for (int i = first, last = first + bits.rowWords - 1; i <= last; i++) {
        long word = bits.words[i];
        long after = i < last ? bits.words[i + 1] : 0;
        bits.words[i] = word | word << 1 | before >>> 63 | word >>> 1 | after << 63;
        before = word;
      }
    }
  }
}
