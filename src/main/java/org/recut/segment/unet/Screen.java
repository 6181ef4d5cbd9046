package org.recut.segment.unet;

import java.util.Arrays;
import org.recut.volume.Size;

/**
 * Decides, at a small part of a network's cost, whether a patch holds anything. The patch is binned
 * and smoothed at the scale of a thin neurite, and each bin is compared with four around it.
 *
 * @param threshold how many deviations of noise a bin must stand out by; at 0 only a patch that is
 *     all zeros is empty
 * @param leastNoise in grey levels, for backgrounds that were zeroed and show no noise
 */
record Screen(double threshold, double leastNoise) {
  /** How many bins, of 2 x 2 x 1 voxels, away the background is taken. */
  private static final int REACH = 4;

  /** The smoothing calms white noise as a mean of this many voxels would. */
  private static final double AVERAGED_VOXELS = 85;

  /** A quarter of Gaussian samples lie within this many deviations. */
  private static final double QUARTILE = 0.3186;

  /** Blurred noise may leave bins this much rougher than white noise would; more is structure. */
  private static final double MOST_CORRELATION = 4;

  /** Noise is estimated from every so many values; a prime, so that it follows no column. */
  private static final int SAMPLE_STEP = 31;

  boolean holdsSignal(float[] voxels, Size patch) {
    Size bins = new Size(patch.x() / 2, patch.y() / 2, patch.z());
    if (threshold == 0 || Math.min(bins.x(), bins.y()) < 2 * REACH + 2 || bins.z() < 3) {
      return !isZero(voxels);
    }
    float[] means = binned(voxels, patch, bins);
    smooth(means, 1, 2);
    smooth(means, bins.x(), 2);
    smooth(means, bins.x() * bins.y(), 1);
    float[] contrast = contrast(means, bins);
    double white = voxelNoise(voxels) / Math.sqrt(AVERAGED_VOXELS);
    double noise = Math.min(deviation(contrast), MOST_CORRELATION * white);
    double limit = threshold * Math.max(noise, leastNoise);
    for (float value : contrast) {
      if (value > limit) {
        return true;
      }
    }
    return false;
  }

  private static boolean isZero(float[] voxels) {
    for (float voxel : voxels) {
      if (voxel != 0) {
        return false;
      }
    }
    return true;
  }

  private static float[] binned(float[] voxels, Size patch, Size bins) {
    float[] means = new float[(int) bins.voxels()];
    int bin = 0;
    for (int z = 0; z < bins.z(); z++) {
      for (int y = 0; y < bins.y(); y++) {
        int upper = (z * patch.y() + 2 * y) * patch.x();
        int lower = upper + patch.x();
        for (int x = 0; x < bins.x(); x++, upper += 2, lower += 2) {
          means[bin++] =
              (voxels[upper] + voxels[upper + 1] + voxels[lower] + voxels[lower + 1]) / 4;
        }
      }
    }
    return means;
  }

  /** In place, by weights 1, middle, 1. The last two values along the axis are left meaningless. */
  private static void smooth(float[] values, int step, float middle) {
    float scale = 1 / (2 + middle);
    for (int i = 0; i < values.length - 2 * step; i++) {
      values[i] = (values[i] + middle * values[i + step] + values[i + 2 * step]) * scale;
    }
  }

  private static float[] contrast(float[] means, Size bins) {
    int width = bins.x() - 2;
    int height = bins.y() - 2;
    float[] contrast = new float[width * height * (bins.z() - 2)];
    int at = 0;
    for (int z = 0; z < bins.z() - 2; z++) {
      for (int y = 0; y < height; y++) {
        int up = toNeighbour(y, -REACH, height) * bins.x();
        int down = toNeighbour(y, REACH, height) * bins.x();
        for (int x = 0, i = (z * bins.y() + y) * bins.x(); x < width; x++, i++) {
          float beside =
              means[i + toNeighbour(x, -REACH, width)] + means[i + toNeighbour(x, REACH, width)];
          contrast[at++] = means[i] - (beside + (means[i + up] + means[i + down])) / 4;
        }
      }
    }
    return contrast;
  }

  /** The step itself, or its opposite where it would leave the patch. */
  private static int toNeighbour(int position, int step, int length) {
    return position + step < 0 || position + step >= length ? -step : step;
  }

  private static double voxelNoise(float[] voxels) {
    double sum = 0;
    int count = 0;
    for (int i = 1; i < voxels.length; i += SAMPLE_STEP, count++) {
      sum += Math.abs(voxels[i] - voxels[i - 1]);
    }
    return sum / count * Math.sqrt(Math.PI) / 2;
  }

  /** From the smallest quarter of the values, which signal leaves alone. */
  private static double deviation(float[] values) {
    float[] sizes = new float[values.length / SAMPLE_STEP];
    for (int i = 0; i < sizes.length; i++) {
      sizes[i] = Math.abs(values[i * SAMPLE_STEP]);
    }
    Arrays.sort(sizes);
    return sizes[sizes.length / 4] / QUARTILE;
  }
}
