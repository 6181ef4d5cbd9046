package org.recut.survey;

import java.util.Optional;
import org.recut.base.Job;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/**
 * What a fixed sample says about an image. It is all that a step may know beyond its own
 * surroundings, so every process that has it agrees on every voxel. Levels are the image's own.
 *
 * @param calibreVoxels the width at half height of the thinner neurites; 0 if none was sampled
 * @param bin how many voxels are averaged into one for tracing
 * @param noise the standard deviation of the background; 0 if it has been set to a constant
 * @param leastNoise the noise that is assumed where less is measured: rounding hides any less
 * @param noDataShare the share of the sample that is blank margin, as stitching or rotating leaves
 * @param stuckPixels those of the camera, as far as the sample covers a plane
 */
public record Survey(
    Polarity polarity,
    Content content,
    double calibreVoxels,
    Size bin,
    double background,
    double noise,
    double leastNoise,
    double noDataShare,
    Stripes stripes,
    StuckPixels stuckPixels) {
  /** What the voxels are. */
  public enum Content {
    /** What a camera or a detector has recorded. */
    GREY_LEVELS,
    /** Two values only. */
    MASK,
    /** Fractions from 0 to 1, nearly all of them 0. */
    PROBABILITIES
  }

  /** Stands for the survey of a run that had none: the image is taken as it is. */
  public static final Survey NONE =
      new Survey(
          Polarity.BRIGHT,
          Content.GREY_LEVELS,
          0,
          new Size(1, 1, 1),
          0,
          0,
          2,
          0,
          Stripes.NONE,
          StuckPixels.NONE);

  /** Surveys an image. The polarity is found out unless it is given. */
  public static Survey of(Volume image, Optional<Polarity> polarity, Job job) {
    return Surveyor.survey(image, polarity, job);
  }

  /**
   * The image bright on dark, mended, without stripes, and binned. Closing the result leaves the
   * image open.
   */
  public Volume prepared(Volume image) {
    boolean sound = polarity == Polarity.BRIGHT && noDataShare == 0 && stuckPixels.count() == 0;
    Volume mended = sound ? image : Volume.of(new MendedSource(image, this));
    Volume even =
        stripes == Stripes.NONE
            ? mended
            : Volume.of(new DestripedSource(mended, stripes, Math.abs(background)));
    return bin.voxels() == 1 ? even : Volume.of(new BinnedSource(even, bin));
  }

  /** The same findings for a segmenter that must see every voxel as it is. */
  public Survey unbinned() {
    return new Survey(
        polarity,
        content,
        calibreVoxels,
        NONE.bin,
        background,
        noise,
        leastNoise,
        noDataShare,
        stripes,
        stuckPixels);
  }

  /** The same findings for a segmenter that seeks neurons of a polarity, whatever was found. */
  public Survey withPolarity(Polarity sought) {
    return new Survey(
        sought,
        content,
        calibreVoxels,
        bin,
        background,
        noise,
        leastNoise,
        noDataShare,
        stripes,
        stuckPixels);
  }

  /** What a grey level becomes where a dark image is {@link #prepared}, and the other way round. */
  public static double inverse(double level, VoxelType type) {
    return switch (type) {
      case UINT8, UINT16, UINT32, UINT64 -> Math.scalb(1.0, Byte.SIZE * type.bytes()) - 1 - level;
      case INT8, INT16, INT32, INT64 -> -1 - level;
      case FLOAT32, FLOAT64 -> -level;
    };
  }
}
