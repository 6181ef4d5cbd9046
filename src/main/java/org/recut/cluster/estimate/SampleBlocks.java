package org.recut.cluster.estimate;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.recut.grid.SparseGrid;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * A lattice of small blocks over an image, to draw a sample from.
 *
 * @param chunk what the image is stored in
 */
record SampleBlocks(Size extent, Size chunk) {
  private static final Size CUBE = new Size(128, 128, 64);

  /** Where a long row is decoded as one, a thin block that takes all of it costs the least. */
  private static final Size BAND = new Size(1024, 32, 16);

  /** The blocks' size. */
  Size block() {
    int row = Math.min(chunk.x(), extent.x());
    return row <= BAND.x()
        ? CUBE
        : new Size(row + SparseGrid.EDGE - 1 & -SparseGrid.EDGE, BAND.y(), BAND.z());
  }

  /** Blocks straddle the chunks' borders, or else their halos would reach over two. */
  private int shift(int axis) {
    int side = block().along(axis);
    return extent.along(axis) > 4 * side && side <= CUBE.x() ? side / 2 : 0;
  }

  private int across(int axis) {
    return (extent.along(axis) + shift(axis) - 1) / block().along(axis) + 1;
  }

  long count() {
    return (long) across(0) * across(1) * across(2);
  }

  private Box box(long number) {
    Size block = block();
    return block
        .box()
        .shift(
            (int) (number % across(0)) * block.x() - shift(0),
            (int) (number / across(0) % across(1)) * block.y() - shift(1),
            (int) (number / across(0) / across(1)) * block.z() - shift(2))
        .intersect(extent.box());
  }

  /** About how many voxels are decoded to segment a block. */
  double voxelsRead(Size halo) {
    double voxels = 1;
    for (int axis = 0; axis < 3; axis++) {
      double side = block().along(axis) + 2.0 * halo.along(axis) + chunk.along(axis) - 1;
      voxels *= Math.min(extent.along(axis), side);
    }
    return voxels;
  }

  /**
   * One block from each of so many equal stretches of the lattice, or all blocks. They cover the
   * image evenly, and fall in with no period of it.
   */
  List<Box> draw(int most, long seed) {
    long all = count();
    int size = (int) Math.min(most, all);
    Random random = new Random(seed);
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      boxes.add(box(random.nextLong(i * all / size, (i + 1) * all / size)));
    }
    return boxes;
  }
}
