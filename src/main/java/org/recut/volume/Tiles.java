package org.recut.volume;

import java.util.stream.IntStream;

/**
 * The lattice on which an image is traced piece by piece. It starts at the image's corner and
 * follows from the image alone, so threads and tasks make no difference to it. Tiles count from 0,
 * with x fastest.
 *
 * @param tile the size of a tile's core. The last along an axis takes what is left, unless that is
 *     a sliver, which goes to the one before.
 * @param halo how far around its core a tile sees
 */
public record Tiles(Size extent, Size tile, Size halo) {
  /** Borders lie between the leaves of the sparse grid. */
  private static final int UNIT = 8;

  private static final long MOST_VOXELS_OF_ONE = 1 << 27;
  private static final Size USUAL = new Size(512, 512, 256);

  /** A halo holds the longest gap, and all of a large soma that reaches into the core. */
  private static final double HALO_UM = 24;

  private static final int LEAST_HALO_PIXELS = 48;
  private static final int MOST_HALO_PIXELS = 96;
  private static final int LEAST_HALO_PLANES = 16;

  public Tiles {
    if (tile.voxels() == 0) {
      throw new IllegalArgumentException("a tile of " + tile + " voxels");
    }
  }

  /** A single tile. */
  public static Tiles one(Size extent) {
    return new Tiles(
        extent, new Size(whole(extent.x()), whole(extent.y()), whole(extent.z())), Size.ZERO);
  }

  /** The usual lattice: one tile for a small image, and wider tiles for a thin one. */
  public static Tiles of(Size extent, VoxelSize voxel) {
    if (extent.voxels() <= MOST_VOXELS_OF_ONE) {
      return one(extent);
    }
    int side = USUAL.x();
    while (4L * side * side * extent.z() <= USUAL.voxels()) {
      side *= 2;
    }
    return of(extent, voxel, new Size(side, side, USUAL.z()));
  }

  /** Tiles of about a size. */
  public static Tiles of(Size extent, VoxelSize voxel, Size tile) {
    double pixels =
        Math.min(MOST_HALO_PIXELS, Math.max(LEAST_HALO_PIXELS, HALO_UM / voxel.finest()));
    int[] halo = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int voxels = (int) Math.round(pixels * voxel.finest() / voxel.along(axis));
      halo[axis] = whole(Math.max(LEAST_HALO_PLANES, voxels));
    }
    return new Tiles(
        extent,
        new Size(whole(tile.x()), whole(tile.y()), whole(tile.z())),
        new Size(halo[0], halo[1], halo[2]));
  }

  private static int whole(int voxels) {
    return (int) Math.min(1 << 30, Math.max(UNIT, voxels + UNIT - 1L & -UNIT));
  }

  /** How many tiles there are along each axis. */
  public Size across() {
    return new Size(across(0), across(1), across(2));
  }

  private int across(int axis) {
    long side = tile.along(axis);
    return (int) Math.max(1, (extent.along(axis) + side - 1 - side / 4) / side);
  }

  public int count() {
    return Math.toIntExact(across().voxels());
  }

  /** The number of every tile. */
  public int[] all() {
    return IntStream.range(0, count()).toArray();
  }

  /** The voxels that a tile answers for. */
  public Box core(int number) {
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

  private int border(int index, int axis) {
    return index == across(axis) ? extent.along(axis) : index * tile.along(axis);
  }

  /** The voxels that a tile sees: its core and its halo. */
  public Box window(int number) {
    return core(number).grow(halo).intersect(extent.box());
  }

  /** The tile whose core is nearest to a voxel. */
  public int at(int x, int y, int z) {
    return (place(z, 2) * across(1) + place(y, 1)) * across(0) + place(x, 0);
  }

  private int place(int voxel, int axis) {
    return Math.max(0, Math.min(across(axis) - 1, voxel / tile.along(axis)));
  }

  /** The tiles whose cores are nearest to the voxels of a box, in rising order. */
  public int[] meeting(Box box) {
    IntStream.Builder found = IntStream.builder();
    for (int z = place(box.z0(), 2); z <= place(box.z1() - 1, 2) && !box.isEmpty(); z++) {
      for (int y = place(box.y0(), 1); y <= place(box.y1() - 1, 1); y++) {
        for (int x = place(box.x0(), 0); x <= place(box.x1() - 1, 0); x++) {
          found.add((z * across(1) + y) * across(0) + x);
        }
      }
    }
    return found.build().toArray();
  }

  /** The tiles that see a voxel. */
  public int[] seeing(int x, int y, int z) {
    return meeting(new Box(x, y, z, x + 1, y + 1, z + 1).grow(halo));
  }
}
