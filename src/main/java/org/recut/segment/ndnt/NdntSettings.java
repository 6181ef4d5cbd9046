package org.recut.segment.ndnt;

import java.util.List;
import java.util.OptionalDouble;
import org.recut.base.BadInputException;
import org.recut.survey.Polarity;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * How to threshold.
 *
 * @param filters applied first, in this order
 * @param radius in voxels: the window is {@code 2 * radius + 1} wide, so a z of 0 works in 2D
 * @param threshold the share by which a voxel must differ from its window's mean; empty to choose
 *     it from the image
 * @param noiseFloor in standard deviations of the noise, by how much it must differ as well
 */
public record NdntSettings(
    Polarity polarity,
    List<Filter> filters,
    Size radius,
    OptionalDouble threshold,
    double noiseFloor) {
  public NdntSettings {
    filters = List.copyOf(filters);
    threshold.ifPresent(value -> check(polarity, value));
  }

  /** Refuses a threshold that means nothing. */
  public static void check(Polarity polarity, double threshold) {
    if (!(threshold >= 0 && threshold < (polarity == Polarity.DARK ? 1 : Double.MAX_VALUE))) {
      throw new BadInputException(
          "NDNT threshold " + threshold,
          "it is not a share of the local mean",
          "Give a value from 0 to below 1, such as 0.25");
    }
  }

  /** The radius of the window whose edges are nearest to these; an edge of 0 is one voxel. */
  public static Size radius(double xUm, double yUm, double zUm, VoxelSize voxel) {
    return new Size(half(xUm / voxel.x()), half(yUm / voxel.y()), half(zUm / voxel.z()));
  }

  private static int half(double voxels) {
    return (int) Math.min(1 << 20, voxels / 2);
  }
}
