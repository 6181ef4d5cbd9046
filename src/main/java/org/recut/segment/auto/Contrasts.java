package org.recut.segment.auto;

import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Components;
import org.recut.grid.FloatGrid;

/**
 * The two contrasts of a voxel, and the choice between them. The narrow one is above the plane's
 * own background, and shows neurites even in glare; but a broad soma is its own plane's background.
 * The broad one is above a wider surround, and shows that soma along with its glare. Which is which
 * only shows once the brightest part of each broad region is known, so the dense pass keeps both,
 * as the upper halves of two floats: eight significant bits are far finer than the noise.
 */
final class Contrasts {
  /** A soma is the part of a broad region that has this share of its peak. */
  private static final float OF_PEAK = 0.5f;

  private Contrasts() {}

  static float pack(float narrow, float broad) {
    return Float.intBitsToFloat(
        Float.floatToRawIntBits(narrow) & 0xFFFF0000 | Float.floatToRawIntBits(broad) >>> 16);
  }

  private static float narrow(float packed) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(packed) & 0xFFFF0000);
  }

  private static float broad(float packed) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(packed) << 16);
  }

  /** The narrow contrasts alone, some of which are 0. */
  static FloatGrid narrow(FloatGrid packed, Job job) {
    float[] narrow = new float[packed.values().length];
    job.forRanges(
        narrow.length,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            narrow[voxel] = narrow(packed.values()[voxel]);
          }
        });
    return new FloatGrid(packed.grid(), narrow);
  }

  /** Replaces the narrow contrasts by the broad ones within somas. */
  static void broaden(FloatGrid narrow, FloatGrid packed, ContrastLevels levels, Job job) {
    float[] both = packed.values();
    // A broad region no brighter than the neurites is a stain.
    float least = levels.typical();
    FloatGrid regions = packed.filter(voxel -> broad(both[voxel]) > 0, job);
    Components components = Components.of(regions.grid(), job);
    int[] labels = components.labels();
    float[] peaks = new float[components.count()];
    for (int voxel = 0; voxel < labels.length; voxel++) {
      peaks[labels[voxel]] = Math.max(peaks[labels[voxel]], broad(regions.values()[voxel]));
    }
    Accessor all = new Accessor(packed.grid());
    regions
        .grid()
        .forEachVoxel(
            (voxel, x, y, z) -> {
              float broad = broad(regions.values()[voxel]);
              float peak = peaks[labels[voxel]];
              if (peak >= least && broad >= OF_PEAK * peak) {
                narrow.values()[all.voxelAt(x, y, z)] = broad;
              }
            });
  }
}
