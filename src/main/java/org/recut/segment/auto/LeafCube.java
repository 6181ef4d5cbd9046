package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** The voxels of a leaf and a margin around it. Beyond the image, its border voxels repeat. */
final class LeafCube {
  private final Size size;
  private final SlabRing ring;
  private final int margin;
  private final int marginZ;
  private final int side;

  /** The columns of the image that the cube has, and how many of its own lie before them. */
  private int from;

  private int count;
  private int skip;

  /** Only keeps {@link #touch} from being optimised away. */
  int touched;

  /** The margins, within a plane and along z, are even. */
  LeafCube(Volume image, SlabRing ring, int margin, int marginZ) {
    size = image.size();
    this.ring = ring;
    this.margin = margin;
    this.marginZ = marginZ;
    side = EDGE + 2 * margin;
  }

  /** Fills an array with as many planes as it holds, around the centre slab's leaf at (x, y, z). */
  void gather(int x, int y, int z, float[] values) {
    from = Math.max(0, x - margin);
    count = Math.min(size.x(), x + EDGE + margin) - from;
    skip = from - (x - margin);
    touch(y, z, values.length / (side * side));
    for (int k = 0, at = 0; at < values.length; k++, at += side * side) {
      int plane = clamp(z - marginZ + k, size.z());
      Slab slab = ring.slab(plane / EDGE - z / EDGE);
      Block below = slab.band(Math.min(size.y() - 1, y + EDGE));
      copy(slab.band(Math.max(0, y - 1)), y - margin, plane, margin, values, at);
      copy(slab.band(y), y, plane, EDGE, values, at + margin * side);
      copy(below, y + EDGE, plane, margin, values, at + (margin + EDGE) * side);
    }
  }

  /**
   * The rows have long left the processor's cache. Reading a byte of each in a tight loop lets it
   * fetch many at once, where copying them would wait for one after another.
   */
  private void touch(int y, int z, int planes) {
    int top = Math.max(0, y - margin);
    int bottom = Math.min(size.y(), y + EDGE + margin);
    int sum = 0;
    for (int k = 0; k < planes; k++) {
      int plane = clamp(z - marginZ + k, size.z());
      Slab slab = ring.slab(plane / EDGE - z / EDGE);
      for (int row = top; row < bottom; ) {
        Block band = slab.band(row);
        byte[] data = band.data();
        int bytes = band.type().bytes();
        int stride = bytes * band.box().width();
        int last = bytes * (count - 1);
        int at = bytes * band.index(from, row, plane);
        for (int end = Math.min(bottom, band.box().y1()); row < end; row++, at += stride) {
          sum += data[at] + data[at + last];
        }
      }
    }
    touched += sum;
  }

  /** Some rows of one plane; a band's nearest row stands in for those that it lacks. */
  private void copy(Block band, int y, int z, int rows, float[] values, int at) {
    int first = band.index(from, band.box().y0(), z);
    int width = band.box().width();
    int height = band.box().height();
    int offset = y - band.box().y0();
    boolean shorts = count == side && band.type() == VoxelType.UINT16;
    for (int j = 0, row = at; j < rows; j++, row += side) {
      int start = first + clamp(offset + j, height) * width;
      if (shorts) {
        // A row is too short for a loop over voxels to get going.
        for (int i = 0; i < side; i += 4) {
          unpack(Block.word(band.data(), 2 * (start + i)), values, row + i);
        }
      } else {
        band.floats(start, count, values, row + skip);
        if (count < side) {
          Arrays.fill(values, row, row + skip, values[row + skip]);
          Arrays.fill(values, row + skip + count, row + side, values[row + skip + count - 1]);
        }
      }
    }
  }

  private static void unpack(long word, float[] values, int at) {
    values[at] = (int) word & 0xFFFF;
    values[at + 1] = (int) word >>> 16;
    values[at + 2] = (int) (word >>> 32) & 0xFFFF;
    values[at + 3] = (int) (word >>> 48);
  }

  static int clamp(int index, int length) {
    return Math.max(0, Math.min(length - 1, index));
  }
}
