package org.recut.trace.gaps;

import java.util.Arrays;
import java.util.List;
import org.recut.base.Ranks;
import org.recut.grid.Voxel;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * What the image itself shows in a gap, from a small read around it.
 *
 * @param support the brightness in the gap's darker half, as a share of that at its dimmer end
 * @param significance the brightness in the whole gap, in standard errors above the background
 * @param clipped whether the background has been set to a constant, which erases faint signal too
 */
record GapEvidence(float support, double significance, boolean clipped) {
  private static final Size MARGIN = new Size(5, 5, 3);

  /** From a median absolute deviation to a standard deviation. */
  private static final double MAD_TO_SIGMA = 1.4826;

  /** Reads around a gap, whose voxels and ends are in the image's coordinates. */
  static GapEvidence of(Volume image, Voxel from, Voxel to, List<Voxel> gap) {
    Box span =
        new Box(
            Math.min(from.x(), to.x()),
            Math.min(from.y(), to.y()),
            Math.min(from.z(), to.z()),
            Math.max(from.x(), to.x()) + 1,
            Math.max(from.y(), to.y()) + 1,
            Math.max(from.z(), to.z()) + 1);
    Block block = image.read(span.grow(MARGIN).intersect(image.size().box()));
    float[] sample = everyThird(block);
    int middle = sample.length / 2;
    double background = Ranks.select(sample, 0, sample.length, middle);
    // Signal only brightens, so the darker side of the median tells the noise.
    double noise =
        MAD_TO_SIGMA * (background - Ranks.select(sample, 0, middle + 1, sample.length / 4));
    double[] profile = new double[gap.size()];
    for (int i = 0; i < profile.length; i++) {
      profile[i] = around(block, gap.get(i)) - background;
    }
    Arrays.sort(profile);
    double ends = Math.min(around(block, from), around(block, to)) - background;
    double darker = mean(profile, (profile.length + 1) / 2);
    double mean = mean(profile, profile.length);
    // Overlapping neighbourhoods add about three new voxels a step.
    double error = Math.max(noise, 0.02 * Math.abs(ends)) / Math.sqrt(3 + 3 * profile.length);
    float support = ends > 0 ? (float) Math.max(0, Math.min(1, darker / ends)) : 0;
    return new GapEvidence(support, error > 0 ? mean / error : 0, noise == 0);
  }

  private static float[] everyThird(Block block) {
    float[] sample = new float[(int) (block.box().voxels() + 2) / 3];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = block.finite(3 * i);
    }
    return sample;
  }

  private static double mean(double[] values, int count) {
    double sum = 0;
    for (int i = 0; i < count; i++) {
      sum += values[i];
    }
    return sum / count;
  }

  /** The mean of a voxel, counted twice, and its six neighbours. */
  private static double around(Block block, Voxel at) {
    double sum = 2 * block.finite(block.index(at.x(), at.y(), at.z()));
    int count = 2;
    for (int face = 0; face < 6; face++) {
      int step = face % 2 * 2 - 1;
      Voxel next =
          at.plus(face / 2 == 0 ? step : 0, face / 2 == 1 ? step : 0, face / 2 == 2 ? step : 0);
      if (block.box().contains(next.x(), next.y(), next.z())) {
        sum += block.finite(block.index(next.x(), next.y(), next.z()));
        count++;
      }
    }
    return sum / count;
  }
}
