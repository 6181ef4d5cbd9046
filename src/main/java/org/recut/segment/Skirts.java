package org.recut.segment;

import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.FloatGrid;
import org.recut.grid.Patch;
import org.recut.grid.Separable;
import org.recut.grid.SparseGrid;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * Trims the blur around bright structures. Where the noise is low, or has been clipped away, a test
 * against it keeps a wide skirt that merges neighbours. A faint neck beside a bright bead is no
 * skirt, though: it has a crest of its own, which stays.
 */
public final class Skirts {
  /** A voxel stays if it has this share of the greatest contrast near it. */
  private static final float OF_LOCAL_PEAK = 0.35f;

  /** How near is near, in voxels along the finest axis. */
  private static final double REACH_VOXELS = 5;

  /** The blur reaches this many times as far along z. */
  private static final double SMEAR = 3;

  /** A crest has this share of the contrast beside it, which leaves room for noise. */
  private static final float CREST = 0.8f;

  private static final int LEAST_VOXELS = 4;

  private Skirts() {}

  /** The contrasts without their skirts, and without those at or below a floor. */
  public static FloatGrid trim(FloatGrid signal, float floor, VoxelSize voxelSize, Job job) {
    float[] values = signal.values();
    float[] peaks = values.clone();
    for (int axis = 0; axis < 3; axis++) {
      double share = (axis == 2 ? SMEAR : 1) * voxelSize.finest() / voxelSize.along(axis);
      int reach = (int) Math.ceil(REACH_VOXELS * Math.min(1, share) - 0.1);
      Separable.maximum(signal.grid(), axis, peaks, reach, job);
    }
    boolean[] kept = new boolean[values.length];
    SparseGrid grid = signal.grid();
    job.forEach(
        grid.leafCount(),
        64,
        () -> new Accessor(grid),
        (voxels, leaf) -> {
          if (!isSpeck(grid, leaf)) {
            grid.forEachVoxel(
                leaf,
                (v, x, y, z) ->
                    kept[v] =
                        values[v] > floor
                            && (values[v] >= OF_LOCAL_PEAK * peaks[v]
                                || isCrest(values, voxels, x, y, z)));
          }
        });
    return signal.filter(voxel -> kept[voxel], job);
  }

  /**
   * Noise passes the test in a voxel here and there, which would each cost a whole leaf on disk.
   */
  private static boolean isSpeck(SparseGrid grid, int leaf) {
    return grid.firstVoxel(leaf + 1) - grid.firstVoxel(leaf) < LEAST_VOXELS
        && new Patch(grid).load(grid.box(leaf).grow(new Size(2, 2, 2))).size() < LEAST_VOXELS;
  }

  /** Whether a voxel is about the brightest of those near it, both along z and along x or y. */
  private static boolean isCrest(float[] values, Accessor voxels, int x, int y, int z) {
    float most = values[voxels.voxelAt(x, y, z)] / CREST;
    int outshone = 0;
    for (int axis = 2; axis >= 0 && outshone < 2; axis--) {
      for (int k = -2; k <= 2; k++) {
        int other =
            voxels.voxelAt(axis == 0 ? x + k : x, axis == 1 ? y + k : y, axis == 2 ? z + k : z);
        if (other != SparseGrid.ABSENT && values[other] > most) {
          outshone += axis == 2 ? 2 : 1;
          break;
        }
      }
    }
    return outshone < 2;
  }
}
