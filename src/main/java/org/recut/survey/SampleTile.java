package org.recut.survey;

import java.util.Arrays;
import java.util.stream.LongStream;
import org.recut.base.Ranks;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** One box of the sample, a few planes deep, boiled down to pictures and figures. */
final class SampleTile {
  /** So many planes are averaged before they are projected, so that noise projects less. */
  private static final int GROUP = 3;

  /** One voxel in so many is kept as a level; a prime, so that they do not line up. */
  private static final int LEVEL_STRIDE = 97;

  /** A stuck pixel is off its neighbours by this many times as much as those differ. */
  private static final float STUCK_SPREADS = 6;

  private static final int PATCH = 4;
  private static final int LINES_APART = 5;
  private static final int LEAST_LINES = 128;

  final Box box;

  /** By pixel, through the planes: the greatest and the least mean of a group. */
  final float[] brightest;

  final float[] darkest;

  /** Some voxels, and the lowest and highest of all. */
  final float[] levels;

  float lowest = Float.POSITIVE_INFINITY;
  float highest = Float.NEGATIVE_INFINITY;

  /** Whether it has more than two values. */
  boolean shaded;

  private final float[] means;
  private final float[] middle;

  SampleTile(Block block) {
    box = block.box();
    int pixels = box.width() * box.height();
    brightest = new float[pixels];
    darkest = new float[pixels];
    means = new float[pixels];
    middle = new float[pixels];
    Arrays.fill(brightest, Float.NEGATIVE_INFINITY);
    Arrays.fill(darkest, Float.POSITIVE_INFINITY);
    float[] plane = new float[pixels];
    float[] group = new float[pixels];
    for (int z = 0; z < box.depth(); z += GROUP) {
      int planes = Math.min(GROUP, box.depth() - z);
      Arrays.fill(group, 0);
      for (int k = 0; k < planes; k++) {
        block.floats((z + k) * pixels, pixels, plane, 0);
        add(plane, 1f / planes, group);
      }
      extend(plane);
      project(group);
      add(group, planes / (float) box.depth(), means);
    }
    block.floats(box.depth() / 2 * pixels, pixels, middle, 0);
    levels = new float[(int) ((box.voxels() + LEVEL_STRIDE - 1) / LEVEL_STRIDE)];
    for (int i = 0; i < levels.length; i++) {
      levels[i] = block.finite(i * LEVEL_STRIDE);
    }
  }

  private static void add(float[] values, float share, float[] sums) {
    for (int i = 0; i < sums.length; i++) {
      sums[i] += share * values[i];
    }
  }

  private void project(float[] group) {
    for (int i = 0; i < group.length; i++) {
      brightest[i] = group[i] > brightest[i] ? group[i] : brightest[i];
      darkest[i] = group[i] < darkest[i] ? group[i] : darkest[i];
    }
  }

  private void extend(float[] plane) {
    for (float value : plane) {
      if (value < lowest || value > highest || !shaded && value != lowest && value != highest) {
        shaded |= lowest < highest;
        lowest = Math.min(lowest, value);
        highest = Math.max(highest, value);
      }
    }
  }

  /** The standard deviation of the pixels that are not 0, by their differences; NaN if few are. */
  float noise() {
    float[] differences = new float[middle.length / 5 + 1];
    int count = 0;
    for (int i = 2; i < middle.length; i += 5) {
      if (middle[i] != 0 || middle[i - 2] != 0) {
        differences[count++] = Math.abs(middle[i] - middle[i - 2]);
      }
    }
    // The median of the difference of two normal values is 0.954 deviations.
    return 4 * count < differences.length
        ? Float.NaN
        : Ranks.select(differences, 0, count, count / 2) / 0.954f;
  }

  /** How far the mean of a row, or of a column, usually is from those near it; NaN if few are. */
  float unevenness(boolean rows) {
    if (Math.min(box.width(), box.height()) < LEAST_LINES) {
      return Float.NaN;
    }
    float[] lines = new float[rows ? box.height() : box.width()];
    for (int y = 0; y < box.height(); y++) {
      for (int x = 0; x < box.width(); x++) {
        lines[rows ? y : x] += middle[y * box.width() + x];
      }
    }
    float[] bends = new float[lines.length - 2 * LINES_APART];
    for (int i = 0; i < bends.length; i++) {
      bends[i] = Math.abs(lines[i + LINES_APART] - (lines[i] + lines[i + 2 * LINES_APART]) / 2);
    }
    return Ranks.select(bends, 0, bends.length, bends.length / 2) * lines.length / middle.length;
  }

  /** The share of the tile that lies in patches of nothing but 0, in every plane. */
  double blankShare() {
    int blank = 0;
    for (int y = 0; y + PATCH <= box.height(); y += PATCH) {
      for (int x = 0; x + PATCH <= box.width(); x += PATCH) {
        int zeros = 0;
        while (zeros < PATCH * PATCH
            && means[(y + zeros / PATCH) * box.width() + x + zeros % PATCH] == 0) {
          zeros++;
        }
        blank += zeros / (PATCH * PATCH);
      }
    }
    return blank * PATCH * PATCH / (double) means.length;
  }

  /** Light always spreads to the pixels around; what does not is no light. */
  LongStream stuckPixels(float least) {
    LongStream.Builder found = LongStream.builder();
    int width = box.width();
    for (int y = 1; y < box.height() - 1; y++) {
      for (int x = 1, i = y * width + 1; x < width - 1; x++, i++) {
        boolean off = darkest[i] - means[i - 1] > least || means[i - 1] - brightest[i] > least;
        if (off && isStuck(i, least)) {
          found.add(StuckPixels.pack(box.x0() + x, box.y0() + y));
        }
      }
    }
    return found.build();
  }

  private boolean isStuck(int pixel, float least) {
    float low = Float.POSITIVE_INFINITY;
    float high = Float.NEGATIVE_INFINITY;
    for (int k = 0; k < 9; k++) {
      if (k != 4) {
        float other = means[pixel + (k / 3 - 1) * box.width() + k % 3 - 1];
        low = Math.min(low, other);
        high = Math.max(high, other);
      }
    }
    float off = Math.max(darkest[pixel] - high, low - brightest[pixel]);
    return off > least + STUCK_SPREADS * (high - low);
  }
}
