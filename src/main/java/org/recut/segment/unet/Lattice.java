package org.recut.segment.unet;

import java.util.function.IntUnaryOperator;
import org.recut.grid.SparseGrid;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * Where the patches of an image lie: as few as give the overlap, spread evenly from face to face.
 * It depends on the whole image alone, so every block and chunk sees the same patches.
 *
 * <p>The image is also cut, without overlap, into one cell for each patch. A cell begins at the
 * leaf where its patch begins, so no later patch reaches into it. Patches and cells are addressed
 * by three indices, and a range of them by a box.
 */
final class Lattice {
  private final Axis x;
  private final Axis y;
  private final Axis z;

  Lattice(Size image, Size patch, Size overlap) {
    x = Axis.of(image.x(), patch.x(), overlap.x());
    y = Axis.of(image.y(), patch.y(), overlap.y());
    z = Axis.of(image.z(), patch.z(), overlap.z());
  }

  /** A patch's voxels. They reach past the image only where that is smaller than a patch. */
  Box patch(int i, int j, int k) {
    return new Box(x.start(i), y.start(j), z.start(k), x.end(i), y.end(j), z.end(k));
  }

  /** A cell's voxels, which may be none. */
  Box cell(int i, int j, int k) {
    return new Box(x.cut(i), y.cut(j), z.cut(k), x.cut(i + 1), y.cut(j + 1), z.cut(k + 1));
  }

  /** The patches that overlap some voxels of the image. */
  Box patchesOver(Box voxels) {
    return new Box(
        x.firstAbove(x::end, voxels.x0()),
        y.firstAbove(y::end, voxels.y0()),
        z.firstAbove(z::end, voxels.z0()),
        x.firstAbove(x::start, voxels.x1() - 1),
        y.firstAbove(y::start, voxels.y1() - 1),
        z.firstAbove(z::start, voxels.z1() - 1));
  }

  /** The cells that overlap some voxels of the image. */
  Box cellsOver(Box voxels) {
    return new Box(
        x.firstAbove(x::cut, voxels.x0()) - 1,
        y.firstAbove(y::cut, voxels.y0()) - 1,
        z.firstAbove(z::cut, voxels.z0()) - 1,
        x.firstAbove(x::cut, voxels.x1() - 1),
        y.firstAbove(y::cut, voxels.y1() - 1),
        z.firstAbove(z::cut, voxels.z1() - 1));
  }

  /** At most how many planes of a layer of patches lie in the cells of later layers. */
  int planesHandedOn() {
    return z.count == 1 ? 0 : z.patch - z.start(1) + SparseGrid.EDGE;
  }

  private record Axis(int length, int patch, int count) {
    static Axis of(int length, int patch, int overlap) {
      int stride = patch - overlap;
      return new Axis(length, patch, 1 + (Math.max(0, length - patch) + stride - 1) / stride);
    }

    int start(int index) {
      return count == 1 ? 0 : (int) ((long) index * (length - patch) / (count - 1));
    }

    int end(int index) {
      return start(index) + patch;
    }

    int cut(int index) {
      return index == count ? length : start(index) & -SparseGrid.EDGE;
    }

    /** The first index at which a rising function exceeds a position, or the count. */
    int firstAbove(IntUnaryOperator rising, int position) {
      int low = 0;
      int high = count;
      while (low < high) {
        int middle = (low + high) >>> 1;
        if (rising.applyAsInt(middle) > position) {
          high = middle;
        } else {
          low = middle + 1;
        }
      }
      return low;
    }
  }
}
