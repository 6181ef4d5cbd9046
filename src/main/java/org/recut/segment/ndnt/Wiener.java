package org.recut.segment.ndnt;

import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The adaptive Wiener filter over 3 x 3 x 3 voxels: {@code m + (1 - noise / v) (I - m)}, with m and
 * v the local mean and variance, and the mean of v as the noise. An axis whose spacing is over
 * twice the finest is left out.
 */
final class Wiener {
  private Wiener() {}

  static Field apply(Field input, VoxelSize voxel, Job job) {
    Size radius = new Size(reach(voxel, 0), reach(voxel, 1), reach(voxel, 2));
    Sample variances =
        Sample.of(input.size(), job, (box, into) -> variances(input, radius, box, into));
    double noise = Math.max(1, variances.mean());
    return new Field(
        input.size(), input.halo().plus(radius), box -> filtered(input, radius, noise, box));
  }

  private static int reach(VoxelSize voxel, int axis) {
    return voxel.along(axis) <= 2 * voxel.finest() ? 1 : 0;
  }

  private static void variances(Field input, Size radius, Box box, float[] into) {
    Box read = input.around(box, radius);
    Neighbourhoods windows = Neighbourhoods.over(input, read, radius, true);
    int at = 0;
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        Row row = windows.row(read, y, z);
        long[] squares = windows.squares(y - read.y0());
        for (int x = box.x0(); x < box.x1(); x++) {
          into[at++] = (float) (squares[x - read.x0()] / row.count(x) - row.mean(x) * row.mean(x));
        }
      }
    }
  }

  private static Planes filtered(Field input, Size radius, double noise, Box box) {
    Box read = input.around(box, radius);
    Neighbourhoods windows = Neighbourhoods.over(input, read, radius, true);
    int[] z = {box.z0()};
    return into -> {
      for (int y = box.y0(); y < box.y1(); y++) {
        Row row = windows.row(read, y, z[0]);
        long[] squares = windows.squares(y - read.y0());
        int at = (y - box.y0()) * box.width();
        for (int x = box.x0(); x < box.x1(); x++) {
          double mean = row.mean(x);
          double variance = squares[x - read.x0()] / row.count(x) - mean * mean;
          double kept = variance > noise ? 1 - noise / variance : 0;
          into[at++] = (int) (mean + kept * (row.value(x) - mean));
        }
      }
      z[0]++;
    };
  }
}
