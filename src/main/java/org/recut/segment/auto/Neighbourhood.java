package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;
import static org.recut.segment.auto.LeafCube.clamp;

import org.recut.base.Ranks;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** The image around one leaf at three scales, and what is usual there. One thread uses one. */
final class Neighbourhood {
  /** The shares at which {@link #levels} are taken. */
  static final float[] SHARES = {0.1f, 0.25f, 0.5f, 0.75f, 0.9f, 1};

  private static final int FINE_MARGIN = 4;
  private static final int BINS = EDGE / 2;
  private static final int LEAVES_ASIDE = 2;

  /** Smoothed by about 0.7, 1.5 and 3 voxels. */
  final Blurred fine;

  final Blurred middle;
  final Blurred coarse;

  /** Quantiles of the middle scale, over 32 x 32 x 16 voxels. */
  final float[] levels = new float[SHARES.length];

  /** How far the middle scale is off the coarse one: usually, where far below, and far above. */
  final float[] texture = new float[3];

  private final Size size;
  private final SlabRing ring;
  private final LeafCube cube;
  private final int[] probes;
  private final float[] probed;

  Neighbourhood(Volume image, SlabRing ring) {
    size = image.size();
    this.ring = ring;
    boolean plane = size.z() == 1;
    fine = new Blurred(1, FINE_MARGIN, FINE_MARGIN, 1, plane);
    middle = new Blurred(2, LEAVES_ASIDE * BINS, BINS, 1, plane);
    coarse = new Blurred(2, LEAVES_ASIDE * BINS, BINS, 2, plane);
    cube = new LeafCube(image, ring, FINE_MARGIN, plane ? 0 : FINE_MARGIN);
    // Every third sample; in a stack, half of those in each of three layers.
    probes = new int[plane ? 36 : 54];
    for (int i = 0; i < probes.length; i++) {
      int place = plane ? i : 2 * (i % 18) + (i % 18 / 3 + i / 18) % 2;
      int z = plane ? 0 : 3 + 5 * (i / 18) / 2 + (i / 18 == 1 ? i % 2 : 0);
      probes[i] = (z * middle.side + 2 + 3 * (place / 6)) * middle.side + 2 + 3 * (place % 6);
    }
    probed = new float[probes.length];
  }

  /** Moves to the centre slab's leaf at (x, y, z), but only at the fine scale. */
  void centreOn(int x, int y, int z) {
    cube.gather(x, y, z, fine.values);
    fine.smooth(1);
  }

  /** Brings all the rest to the same leaf. */
  void widen(int x, int y, int z) {
    gatherBins(x, y, z);
    middle.smooth(1);
    System.arraycopy(middle.values, 0, coarse.values, 0, middle.values.length);
    coarse.smooth(2);
    int count = probes.length;
    for (int i = 0; i < count; i++) {
      probed[i] = middle.values[probes[i]];
    }
    for (int q = 0, from = 0; q < levels.length; q++) {
      int rank = Math.round(SHARES[q] * (count - 1));
      levels[q] = Ranks.select(probed, from, count, rank);
      from = rank;
    }
    for (int i = 0; i < count; i++) {
      probed[i] = middle.values[probes[i]] - coarse.values[probes[i]];
    }
    float low = Ranks.select(probed, 0, count, count / 4);
    texture[0] = Ranks.select(probed, count / 4, count, count * 3 / 4) - low;
    texture[1] = -Ranks.select(probed, 0, count / 4, count / 12);
    texture[2] = Ranks.select(probed, count * 3 / 4, count, count - 1 - count / 12);
  }

  /** Beyond the image, its outermost bins repeat. */
  private void gatherBins(int x, int y, int z) {
    int side = middle.side;
    int left = x / 2 - LEAVES_ASIDE * BINS;
    int from = Math.max(0, left);
    int to = Math.min((size.x() + 1) / 2, left + side);
    float[] values = middle.values;
    for (int k = 0; k < middle.depth; k++) {
      int plane = middle.depth == 1 ? 0 : clamp(z / 2 - BINS + k, (size.z() + 1) / 2);
      Slab slab = ring.slab(plane / BINS - z / EDGE);
      for (int j = 0; j < side; j++) {
        int row = (k * side + j) * side;
        int binY = clamp(y / 2 - LEAVES_ASIDE * BINS + j, (size.y() + 1) / 2);
        slab.bins(from, binY, plane % BINS, to - from, values, row + from - left);
        for (int i = 0; i < from - left; i++) {
          values[row + i] = values[row + from - left];
        }
        for (int i = to - left; i < side; i++) {
          values[row + i] = values[row + to - left - 1];
        }
      }
    }
  }
}
