package org.recut.io.chunked;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * The plan of a chunked volume at several resolutions. Equal plans give equal levels, so separate
 * processes can write parts of one volume.
 *
 * @param voxelSize empty to write no calibration
 * @param labels whether values name objects, and so must not be averaged
 */
public record Pyramid(
    Size size, VoxelType type, Optional<VoxelSize> voxelSize, Size chunk, boolean labels) {
  /** 2 MB of 16-bit voxels: a terabyte in half a million files. */
  public static final Size DEFAULT_CHUNK = new Size(128, 128, 64);

  /** Levels are added until no side is longer. */
  private static final int COARSEST_SIDE = 64;

  /** One resolution, whose voxels each cover {@code factors} of the finest. */
  public record Level(Size size, Size factors) {}

  /** The chunk is cut to the volume, since some formats pad a chunk that reaches past it. */
  public Pyramid {
    chunk = chunk.box().intersect(size.box()).size();
  }

  /** Finest first. Each halves the axes that are finest, so that voxels tend towards cubes. */
  public List<Level> levels() {
    VoxelSize voxel = voxelSize.orElse(VoxelSize.UNIT);
    int[] sides = {size.x(), size.y(), size.z()};
    int[] factors = {1, 1, 1};
    List<Level> levels = new ArrayList<>();
    while (true) {
      levels.add(
          new Level(
              new Size(sides[0], sides[1], sides[2]),
              new Size(factors[0], factors[1], factors[2])));
      if (Math.max(sides[0], Math.max(sides[1], sides[2])) <= COARSEST_SIDE) {
        return levels;
      }
      double finest = Double.POSITIVE_INFINITY;
      for (int axis = 0; axis < 3; axis++) {
        finest = sides[axis] > 1 ? Math.min(finest, voxel.along(axis) * factors[axis]) : finest;
      }
      for (int axis = 0; axis < 3; axis++) {
        if (sides[axis] > 1 && voxel.along(axis) * factors[axis] < Math.sqrt(2) * finest) {
          sides[axis] = (sides[axis] + 1) / 2;
          factors[axis] *= 2;
        }
      }
    }
  }

  /** A level's spacing along x, y and z in micrometres; in finest voxels if uncalibrated. */
  public double[] spacing(Level level) {
    VoxelSize voxel = voxelSize.orElse(VoxelSize.UNIT);
    Size by = level.factors();
    return new double[] {voxel.x() * by.x(), voxel.y() * by.y(), voxel.z() * by.z()};
  }
}
