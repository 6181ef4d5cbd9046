package org.recut.segment.ndnt;

import java.util.Arrays;
import org.recut.grid.FloatGrid;
import org.recut.grid.SparseGrid;
import org.recut.volume.Size;

/**
 * What the whole image says about contrast, going by the brightest voxel of each leaf.
 *
 * @param typical the contrast of the neurites that matter
 * @param floor the contrast at or below which nothing is a neurite
 */
record ContrastLevels(float typical, float floor) {
  /** Flecks and glow below this share of the typical contrast are dropped, however significant. */
  private static final float OF_TYPICAL = 0.06f;

  /** Neurites touch fewer than this share of the leaves; signal that is in more is clutter... */
  private static final double MOST_OCCUPIED = 0.35;

  /** ...whose tail reaches this many times as high... */
  private static final float CLUTTER_TAIL = 2;

  /** ...though a dense culture must still keep its bright cells. */
  private static final float MOST_OF_BRIGHT = 0.4f;

  static ContrastLevels of(FloatGrid contrasts, Size image) {
    // A leaf stands for a length of cable.
    float[] peaks = contrasts.leafPeaks();
    Arrays.sort(peaks);
    float typical = weightedMedian(peaks, false);
    double leaves =
        Math.ceil(image.x() / (double) SparseGrid.EDGE)
            * Math.ceil(image.y() / (double) SparseGrid.EDGE)
            * Math.ceil(image.z() / (double) SparseGrid.EDGE);
    double rank = peaks.length - 1 - MOST_OCCUPIED * leaves;
    float clutter =
        rank < 0
            ? 0
            : Math.min(
                CLUTTER_TAIL * peaks[(int) rank], MOST_OF_BRIGHT * weightedMedian(peaks, true));
    return new ContrastLevels(
        Math.max(typical, 2 * clutter), Math.max(OF_TYPICAL * typical, clutter));
  }

  /** Weighted by the value, or its square: faint flecks are many, but then count for little. */
  private static float weightedMedian(float[] sorted, boolean squared) {
    double left = 0;
    for (float peak : sorted) {
      left += weight(peak, squared) / 2;
    }
    for (float peak : sorted) {
      left -= weight(peak, squared);
      if (left <= 0) {
        return peak;
      }
    }
    return 0;
  }

  private static double weight(double peak, boolean squared) {
    return squared ? peak * peak : peak;
  }
}
