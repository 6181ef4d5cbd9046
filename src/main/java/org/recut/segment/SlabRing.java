package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * The slab being segmented and its two neighbours, moving down a block so that each is read once.
 */
final class SlabRing {
  /**
   * Which of the 27 sorted noise estimates around a leaf counts. A low one passes over the leaves
   * that a neurite has roughened, yet not so low as to take the side of a blank margin.
   */
  private static final int NOISE_RANK = 9;

  /**
   * The ratio of coarse to fine noise that white noise reaches by chance, and the most that counts.
   */
  private static final float WHITE = 1.05f;

  private static final float MOST_GRAIN = 1.5f;

  /** Around a soma most leaves are rough; chance alone puts the rank less far above the least. */
  private static final float MOST_OVER_LEAST = 1.4f;

  private static final double GRAIN_POWER = 3;

  private final Slab[] slabs = new Slab[3];
  private final int[] sample = new int[27];
  private final int stride;

  /** Whole grey levels cannot tell a noise much below two of them. */
  private final float noiseFloor;

  private Box region;
  private int centre;
  private int loaded;

  SlabRing(Volume image, int stride) {
    this.stride = stride;
    Arrays.setAll(slabs, i -> new Slab(image));
    noiseFloor = image.type().isInteger() ? 2 : 0;
    region = image.size().box();
  }

  /** Starts at the top of a block with its halo. */
  void start(Box withHalo) {
    region = withHalo;
    loaded = region.z0() / EDGE;
  }

  /** Moves on to a layer of leaves. */
  void centreOn(int layer) {
    centre = layer;
    for (; loaded <= layer + 1 && loaded * EDGE < region.z1(); loaded++) {
      int z = loaded * EDGE;
      Box box = new Box(region.x0(), region.y0(), z, region.x1(), region.y1(), z + EDGE);
      slabs[loaded % slabs.length].load(box.intersect(region), stride);
    }
  }

  /** The slab so many layers from the centre, or the nearest one in the image. */
  Slab slab(int offset) {
    int inside = Math.max(region.z0() / EDGE, Math.min((region.z1() - 1) / EDGE, centre + offset));
    return slabs[inside % slabs.length];
  }

  /** For each leaf of the centre slab, the greatest excess around it. */
  float[] nearExcess() {
    return slab(0).maps().greatest(slab(-1).excess(), slab(0).excess(), slab(1).excess());
  }

  /** For each leaf of the centre slab, a lower bound of {@link #noise}. */
  float[] leastNoise() {
    return slab(0).maps().least(slab(-1).fineNoise(), slab(0).fineNoise(), slab(1).fineNoise());
  }

  /** The noise of a voxel in the centre slab's leaf at an image position, if it has no grain. */
  float noise(int x, int y) {
    return ranked(x, y, slab(-1).fineNoise(), slab(0).fineNoise(), slab(1).fineNoise());
  }

  /**
   * That noise raised to what white noise would need to be as strong after smoothing. Clutter and
   * resampled noise have a grain, which smoothing does not average away.
   */
  float withGrain(float noise, int x, int y) {
    float grain =
        ranked(x, y, slab(-1).coarseNoise(), slab(0).coarseNoise(), slab(1).coarseNoise()) / noise;
    return grain > WHITE
        ? noise * (float) StrictMath.pow(Math.min(MOST_GRAIN, grain / WHITE), GRAIN_POWER)
        : noise;
  }

  private float ranked(int x, int y, float[] before, float[] middle, float[] after) {
    Slab centreSlab = slab(0);
    for (int i = 0; i < 9; i++) {
      int at = centreSlab.leafIndex(x + EDGE * (i % 3 - 1), y + EDGE * (i / 3 - 1));
      // Floats that are not negative order as their bits do.
      sample[i] = Float.floatToRawIntBits(before[at]);
      sample[9 + i] = Float.floatToRawIntBits(middle[at]);
      sample[18 + i] = Float.floatToRawIntBits(after[at]);
    }
    // Counting has no branch to mispredict, which makes it quicker than sorting so few values.
    int ranked = 0;
    int least = Float.floatToRawIntBits(Float.MAX_VALUE);
    for (int candidate : sample) {
      least = candidate > 0 ? Math.min(least, candidate) : least;
      int below = 0;
      for (int other : sample) {
        below += other - candidate >>> 31;
      }
      ranked = Math.max(ranked, candidate & below - NOISE_RANK - 1 >> 31);
    }
    return Math.max(
        noiseFloor,
        Math.min(Float.intBitsToFloat(ranked), MOST_OVER_LEAST * Float.intBitsToFloat(least)));
  }
}
