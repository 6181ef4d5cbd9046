package org.recut.pipeline.verdict;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Optional;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.survey.Survey;
import org.recut.volume.VoxelSize;

/** Whether a voxel size can be that of an image of neurons. */
public final class Scale {
  private static final double FINEST_PIXEL_UM = 0.01;
  private static final double COARSEST_PIXEL_UM = 12;
  private static final double WIDEST_SPACING_UM = 100;

  /** The width of the thinner neurites in an image, blur included. */
  private static final double THINNEST_UM = 0.08;

  private static final double THICKEST_UM = 15;

  private Scale() {}

  /** What is wrong with an image's voxel size, if anything is. */
  public static Optional<Doubt> doubt(ImageIdentity image, Survey survey) {
    VoxelSize um = image.voxelSizeUm();
    double pixel = Math.sqrt(um.x() * um.y());
    double width = pixel * survey.calibreVoxels();
    boolean stack = image.size().z() > 1;
    boolean large =
        pixel > COARSEST_PIXEL_UM || width > THICKEST_UM || stack && um.z() > WIDEST_SPACING_UM;
    boolean small =
        pixel < FINEST_PIXEL_UM
            || width > 0 && width < THINNEST_UM
            || stack && um.z() < FINEST_PIXEL_UM;
    if (!image.calibrated() || !large && !small) {
      return Optional.empty();
    }
    return Optional.of(
        new Doubt(
            "voxel_size",
            "A voxel size of %s x %s x %s um is implausible for neurons%s."
                .formatted(
                    brief(um.x()),
                    brief(um.y()),
                    brief(um.z()),
                    width > 0
                        ? ": the thinner neurites would be " + brief(width) + " um wide"
                        : ""),
            "Give the true one with --voxel-size X,Y,Z, in micrometres and not in "
                + (large ? "nanometres." : "millimetres or metres.")));
  }

  private static String brief(double um) {
    return new BigDecimal(um, new MathContext(3)).stripTrailingZeros().toPlainString();
  }
}
