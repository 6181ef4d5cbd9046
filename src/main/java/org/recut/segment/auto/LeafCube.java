package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/** The voxels of a leaf and a margin around it. Beyond the image, its border voxels repeat. */
final class LeafCube {
  static final int MARGIN = 2;
  static final int SIDE = EDGE + 2 * MARGIN;
  static final int PLANE = SIDE * SIDE;

  private final Size size;
  private final SlabRing ring;
  private final float[] values = new float[SIDE * PLANE];

  /** The columns of the image that the cube has, and how many of its own lie before them. */
  private int from;

  private int count;
  private int skip;

  LeafCube(Volume image, SlabRing ring) {
    size = image.size();
    this.ring = ring;
  }

  /** The cube around the centre slab's leaf at (x, y, z), in an array that is used again. */
  float[] gather(int x, int y, int z) {
    from = Math.max(0, x - MARGIN);
    count = Math.min(size.x(), x + EDGE + MARGIN) - from;
    skip = from - (x - MARGIN);
    for (int k = 0; k < SIDE; k++) {
      int plane = clamp(z - MARGIN + k, size.z());
      Slab slab = ring.slab(plane / EDGE - z / EDGE);
      copy(slab.band(Math.max(0, y - 1)), y - MARGIN, plane, MARGIN, k * PLANE);
      copy(slab.band(y), y, plane, EDGE, k * PLANE + MARGIN * SIDE);
      copy(
          slab.band(Math.min(size.y() - 1, y + EDGE)),
          y + EDGE,
          plane,
          MARGIN,
          k * PLANE + (MARGIN + EDGE) * SIDE);
    }
    return values;
  }

  /** Some rows of one plane; a band's nearest row stands in for those that it lacks. */
  private void copy(Block band, int y, int z, int rows, int at) {
    int first = band.index(from, band.box().y0(), z);
    int width = band.box().width();
    int height = band.box().height();
    int offset = y - band.box().y0();
    boolean shorts = count == SIDE && band.type() == VoxelType.UINT16;
    for (int j = 0, row = at; j < rows; j++, row += SIDE) {
      int start = first + clamp(offset + j, height) * width;
      if (shorts) {
        // A row is too short for a loop over voxels to get going.
        unpack(Block.word(band.data(), 2 * start), row);
        unpack(Block.word(band.data(), 2 * start + 8), row + 4);
        unpack(Block.word(band.data(), 2 * start + 16), row + 8);
      } else {
        band.floats(start, count, values, row + skip);
        Arrays.fill(values, row, row + skip, values[row + skip]);
        Arrays.fill(values, row + skip + count, row + SIDE, values[row + skip + count - 1]);
      }
    }
  }

  private void unpack(long word, int at) {
    values[at] = (int) word & 0xFFFF;
    values[at + 1] = (int) word >>> 16;
    values[at + 2] = (int) (word >>> 32) & 0xFFFF;
    values[at + 3] = (int) (word >>> 48);
  }

  static int clamp(int index, int length) {
    return Math.max(0, Math.min(length - 1, index));
  }
}
