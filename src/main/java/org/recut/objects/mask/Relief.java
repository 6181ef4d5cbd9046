package org.recut.objects.mask;

import java.util.Arrays;
import org.recut.base.IntList;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The distance to the background inside a box, in micrometres, lightly smoothed so that a voxel's
 * step in an outline makes no peak. It is capped, and so needs only a bounded halo. Only the
 * foreground is visited. What lies beyond the image is not background.
 */
final class Relief {
  /** The box with a margin of one voxel, where the height is 0: neighbours need no bounds check. */
  final Box frame;

  final float[] heights;

  private final Box box;
  private final int[] strides;

  /** For each run: x0, x1, y, z. */
  private final IntList runs = new IntList();

  /** Heights are right in all of the box but for a {@link #halo} along faces inside the image. */
  Relief(RunMask mask, Box box, VoxelSize voxel, double capUm) {
    this.box = box;
    frame = box.grow(new Size(1, 1, 1));
    strides = new int[] {1, frame.width(), frame.width() * frame.height()};
    mask.forEach(
        box,
        (index, x0, x1, y, z) -> {
          runs.add(x0);
          runs.add(x1);
          runs.add(y);
          runs.add(z);
        });
    heights = new float[(int) frame.voxels()];
    float[] other = new float[heights.length];
    alongRows(other, (float) voxel.x(), (float) capUm);
    across(other, heights, 1, (float) voxel.y());
    across(heights, other, 2, (float) voxel.z());
    smooth(other, heights, 0);
    smooth(heights, other, 1);
    smooth(other, heights, 2);
  }

  static Size halo(VoxelSize voxel, double capUm) {
    int[] reach = new int[3];
    Arrays.setAll(reach, axis -> (int) Math.ceil(capUm / voxel.along(axis)) + 1);
    return new Size(reach[0], reach[1], reach[2]);
  }

  int index(int x, int y, int z) {
    return x - frame.x0() + (y - frame.y0()) * strides[1] + (z - frame.z0()) * strides[2];
  }

  int[] position(int index) {
    return new int[] {
      frame.x0() + index % strides[1],
      frame.y0() + index % strides[2] / strides[1],
      frame.z0() + index / strides[2]
    };
  }

  /** The steps to the 26 neighbours, rising. */
  int[] steps() {
    int[] steps = new int[26];
    for (int i = 0; i < steps.length; i++) {
      int cell = i < 13 ? i : i + 1;
      steps[i] = cell % 3 - 1 + (cell / 3 % 3 - 1) * strides[1] + (cell / 9 - 1) * strides[2];
    }
    return steps;
  }

  private void forEachRun(RunMask.Visitor visitor) {
    for (int i = 0; i < runs.size(); i += 4) {
      int y = runs.get(i + 2);
      int z = runs.get(i + 3);
      visitor.visit(index(runs.get(i), y, z), runs.get(i), runs.get(i + 1), y, z);
    }
  }

  private void alongRows(float[] squares, float spacing, float cap) {
    forEachRun(
        (first, x0, x1, y, z) -> {
          for (int x = x0; x < x1; x++) {
            int left = x0 > box.x0() ? x - x0 + 1 : Integer.MAX_VALUE;
            int right = x1 < box.x1() ? x1 - x : Integer.MAX_VALUE;
            float distance = Math.min(cap, spacing * Math.min(left, right));
            squares[first + x - x0] = distance * distance;
          }
        });
  }

  /** One pass of the separable transform; the last, along z, takes the root. */
  private void across(float[] from, float[] to, int axis, float spacing) {
    int stride = strides[axis];
    forEachRun(
        (first, x0, x1, y, z) -> {
          int before = axis == 1 ? y - box.y0() : z - box.z0();
          int after = (axis == 1 ? box.y1() - y : box.z1() - z) - 1;
          for (int at = first; at < first + x1 - x0; at++) {
            float best = from[at];
            for (int step = 1; step * spacing * (step * spacing) < best; step++) {
              float back = from[at - Math.min(step, before) * stride];
              float ahead = from[at + Math.min(step, after) * stride];
              float tried = step * spacing * (step * spacing) + (back < ahead ? back : ahead);
              best = tried < best ? tried : best;
            }
            to[at] = axis == 2 ? (float) Math.sqrt(best) : best;
          }
        });
  }

  private void smooth(float[] from, float[] to, int axis) {
    int stride = strides[axis];
    int low = axis == 0 ? box.x0() : axis == 1 ? box.y0() : box.z0();
    int high = low + box.size().along(axis) - 1;
    forEachRun(
        (first, x0, x1, y, z) -> {
          for (int x = x0, at = first; x < x1; x++, at++) {
            int along = axis == 0 ? x : axis == 1 ? y : z;
            float beside =
                from[along > low ? at - stride : at] + from[along < high ? at + stride : at];
            to[at] = 0.5f * from[at] + 0.25f * beside;
          }
        });
  }
}
