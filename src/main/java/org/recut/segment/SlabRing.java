package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** The four slabs around the one being segmented, moving down a block so that each is read once. */
final class SlabRing {
  /**
   * Which of the 27 sorted noise estimates around a leaf counts. A low one passes over the leaves
   * that a neurite has roughened, yet not so low as to take the side of a blank margin.
   */
  private static final int NOISE_RANK = 9;

  private final Slab[] slabs = new Slab[4];
  private final float[] sample = new float[27];
  private final int stride;

  /** Whole grey levels cannot tell a noise below one of them. */
  private final float noiseFloor;

  private Box region;
  private int centre;
  private int loaded;
  private int settled;

  SlabRing(Volume image, int stride) {
    this.stride = stride;
    Arrays.setAll(slabs, i -> new Slab(image));
    noiseFloor = image.type().isInteger() ? 1 : 0;
    region = image.size().box();
  }

  /** Starts at the top of a block with its halo. */
  void start(Box withHalo) {
    region = withHalo;
    loaded = region.z0() / EDGE;
    settled = loaded;
  }

  /** Moves on to a layer of leaves, whose neighbours' backgrounds need two layers beyond it. */
  void centreOn(int layer) {
    centre = layer;
    int end = (region.z1() + EDGE - 1) / EDGE;
    for (; settled < Math.min(layer + 2, end); settled++) {
      for (; loaded < Math.min(settled + 2, end); loaded++) {
        int z = loaded * EDGE;
        Box box = new Box(region.x0(), region.y0(), z, region.x1(), region.y1(), z + EDGE);
        slabs[loaded % slabs.length].load(box.intersect(region), stride);
      }
      layer(settled).settle(layer(settled - 1), layer(settled + 1));
    }
  }

  /** The slab so many layers from the centre, or the nearest one in the image. */
  Slab slab(int offset) {
    return layer(centre + offset);
  }

  private Slab layer(int layer) {
    int inside = Math.max(region.z0() / EDGE, Math.min((region.z1() - 1) / EDGE, layer));
    return slabs[inside % slabs.length];
  }

  /** For each leaf of the centre slab, the greatest excess around it. */
  float[] nearExcess() {
    return LeafMaps.greatest(
        slab(-1).excess(), slab(0).excess(), slab(1).excess(), slab(0).columns());
  }

  /** For each leaf of the centre slab, a lower bound of {@link #noise}. */
  float[] leastNoise() {
    return LeafMaps.least(slab(-1).noise(), slab(0).noise(), slab(1).noise(), slab(0).columns());
  }

  /** The noise of a voxel in the centre slab's leaf at an image position. */
  float noise(int x, int y) {
    Slab middle = slab(0);
    float[] before = slab(-1).noise();
    float[] after = slab(1).noise();
    for (int i = 0; i < 9; i++) {
      int at = middle.leafIndex(x + EDGE * (i % 3 - 1), y + EDGE * (i / 3 - 1));
      sample[i] = before[at];
      sample[9 + i] = middle.noise()[at];
      sample[18 + i] = after[at];
    }
    // Counting has no branch to mispredict, which makes it quicker than sorting so few values.
    float ranked = noiseFloor;
    for (float candidate : sample) {
      int below = 0;
      for (float other : sample) {
        below += Float.floatToRawIntBits(other) - Float.floatToRawIntBits(candidate) >>> 31;
      }
      ranked = Math.max(ranked, below <= NOISE_RANK ? candidate : 0);
    }
    return ranked;
  }
}
