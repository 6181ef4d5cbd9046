package org.recut.cluster;

import org.recut.base.BadInputException;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * A volume cut into chunks, which are numbered from 0 with x fastest, then y. Those at the far
 * faces are cut short.
 *
 * @param unit each border between chunks moves down to a multiple of this, in voxels
 */
record ChunkGrid(Size volume, Size chunk, int unit) {
  /** More than this is a slip of the hand, and would swamp a file system with pieces. */
  static final int MOST_CHUNKS = 1_000_000;

  ChunkGrid {
    double count = 1;
    for (int axis = 0; axis < 3; axis++) {
      count *= Math.ceil(volume.along(axis) / (double) chunk.along(axis));
    }
    if (!(count <= MOST_CHUNKS)) {
      throw new BadInputException(
          "--chunk-size",
          chunk + " cuts " + volume + " voxels into over " + MOST_CHUNKS + " chunks",
          "Give larger chunks");
    }
  }

  int count() {
    return across(0) * across(1) * across(2);
  }

  /** A chunk's voxels; none if it is thinner than the unit and both its borders move together. */
  Box box(int number) {
    int x = number % across(0);
    int y = number / across(0) % across(1);
    int z = number / across(0) / across(1);
    return new Box(
        border(x, 0),
        border(y, 1),
        border(z, 2),
        border(x + 1, 0),
        border(y + 1, 1),
        border(z + 1, 2));
  }

  /** The number of the chunk that a box begins in, where no border has moved. */
  int numberAt(Box box) {
    return (box.z0() / chunk.z() * across(1) + box.y0() / chunk.y()) * across(0)
        + box.x0() / chunk.x();
  }

  private int across(int axis) {
    return (volume.along(axis) - 1) / chunk.along(axis) + 1;
  }

  private int border(int index, int axis) {
    return index == across(axis) ? volume.along(axis) : index * chunk.along(axis) / unit * unit;
  }
}
