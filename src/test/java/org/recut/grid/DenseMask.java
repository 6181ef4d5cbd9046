package org.recut.grid;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.SplittableRandom;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/** A small dense mask, with the obvious slow answers that the sparse grid's must equal. */
public record DenseMask(Box box, boolean[] on) {
  /** Balls and specks, in a box of odd size that may reach into negative coordinates. */
  public static DenseMask random(long seed, boolean atOrigin) {
    Random random = new Random(seed);
    Box box =
        new Box(0, 0, 0, 9 + random.nextInt(24), 9 + random.nextInt(20), 1 + random.nextInt(20));
    box = atOrigin ? box : box.shift(random.nextInt(300) - 150, random.nextInt(40) - 20, -7);
    return filled(box, random);
  }

  /** The same in a box that spans several bricks and nodes. */
  public static DenseMask wide(long seed) {
    return filled(
        new Box(-5, -37, -9, 134, 6, 4), new Random(new SplittableRandom(seed).nextLong()));
  }

  private static DenseMask filled(Box box, Random random) {
    DenseMask mask = new DenseMask(box, new boolean[(int) box.voxels()]);
    double specks = 0.12 * random.nextDouble();
    for (int i = 0; i < mask.on.length; i++) {
      mask.on[i] = random.nextDouble() < specks;
    }
    for (int ball = 0; ball < 3; ball++) {
      Voxel centre = mask.voxel(random.nextInt(mask.on.length));
      double radius = 1 + 7 * random.nextDouble();
      for (int i = 0; i < mask.on.length; i++) {
        mask.on[i] |= distance(centre, mask.voxel(i), VoxelSize.UNIT) <= radius;
      }
    }
    return mask;
  }

  private static double distance(Voxel a, Voxel b, VoxelSize size) {
    return size.length(a.x() - b.x(), a.y() - b.y(), a.z() - b.z());
  }

  public Voxel voxel(int index) {
    int row = index / box.width();
    return new Voxel(
        box.x0() + index % box.width(),
        box.y0() + row % box.height(),
        box.z0() + row / box.height());
  }

  public int index(int x, int y, int z) {
    return ((z - box.z0()) * box.height() + y - box.y0()) * box.width() + x - box.x0();
  }

  /** The mask as a grid, each voxel's value being its index here. */
  public FloatGrid grid() {
    Leaves leaves = new Leaves();
    for (int i = 0; i < on.length; i++) {
      if (on[i]) {
        leaves.add(voxel(i).x(), voxel(i).y(), voxel(i).z(), i);
      }
    }
    return FloatGrid.of(List.of(leaves));
  }

  /** The active neighbour in a direction, or -1. */
  public int neighbour(int index, int direction) {
    Voxel at =
        voxel(index)
            .plus(Directions.dx(direction), Directions.dy(direction), Directions.dz(direction));
    boolean active = box.contains(at.x(), at.y(), at.z()) && on[index(at.x(), at.y(), at.z())];
    return active ? index(at.x(), at.y(), at.z()) : -1;
  }

  /**
   * The hops from the nearest of some voxels to each other by a flood fill; -1 where it does not
   * reach.
   */
  public int[] flood(int... starts) {
    int[] hops = new int[on.length];
    Arrays.fill(hops, -1);
    Deque<Integer> queue = new ArrayDeque<>();
    for (int start : starts) {
      hops[start] = 0;
      queue.add(start);
    }
    while (!queue.isEmpty()) {
      int at = queue.remove();
      for (int d = 0; d < Directions.COUNT; d++) {
        int next = neighbour(at, d);
        if (next >= 0 && hops[next] < 0) {
          hops[next] = hops[at] + 1;
          queue.add(next);
        }
      }
    }
    return hops;
  }

  /** The distance from a voxel to the nearest background voxel, by trying them all. */
  public double depth(int index, VoxelSize size) {
    Voxel from = voxel(index);
    double least = Double.POSITIVE_INFINITY;
    for (int i = 0; i < on.length; i++) {
      least = on[i] ? least : Math.min(least, distance(from, voxel(i), size));
    }
    return least;
  }
}
