package org.recut.segment.auto;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.segment.Segmenter;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Foreground with no setting: voxels that, once smoothed, stand out from the local background by
 * several units of the local noise. The stored value is that contrast.
 *
 * <p>Each slab of leaves is summarised on a binned copy ({@link Slab}), and the full filter ({@link
 * LeafFilter}) runs only on the few leaves that the summary cannot rule out. {@link Skirts} then
 * trims the result to the structures' own width.
 */
public final class AutoSegmenter implements Segmenter {
  /** The background is judged over at least this distance, however fine the voxels. */
  private static final double BACKGROUND_REACH_UM = 3.2;

  /** A leaf is filtered if a bin of its own stands out by so many units of a bin's noise... */
  private static final float SCREEN_ALONE = 3.9f;

  /** ...or by this many, where a neighbour's stands out clearly and so may reach into it. */
  private static final float SCREEN_BESIDE = 2.6f;

  private static final float SCREEN_NEIGHBOUR = 4.8f;

  @Override
  public Foreground.Values kind() {
    return Foreground.Values.CONTRAST;
  }

  @Override
  public Size halo(Volume image) {
    int lateral = EDGE * (Slab.SURROUND_STRIDES * stride(image) + 1);
    return new Size(lateral, lateral, EDGE);
  }

  /** The distance in leaves, within a plane, between the samples of the background's median. */
  private static int stride(Volume image) {
    double leafUm = EDGE * Math.max(image.voxelSize().x(), image.voxelSize().y());
    return (int) Math.max(1, Math.min(3, Math.round(BACKGROUND_REACH_UM / leafUm)));
  }

  @Override
  public Worker worker(Volume image) {
    SlabRing ring = new SlabRing(image, stride(image));
    NoiseMap noise = new NoiseMap(image.type());
    LeafFilter filter = new LeafFilter(image, ring);
    return (block, out) -> {
      ring.start(block.grow(halo(image)).intersect(image.size().box()));
      for (int z = block.z0(); z < block.z1(); z += EDGE) {
        ring.centreOn(z / EDGE);
        noise.update(ring);
        screen(block, z, ring, noise, filter, out);
      }
    };
  }

  private static void screen(
      Box block, int z, SlabRing ring, NoiseMap noise, LeafFilter filter, Leaves out) {
    float[] own = ring.slab(0).excess();
    float[] lift = ring.slab(0).lift();
    float[] near = ring.nearExcess();
    float[] fine = noise.fine();
    for (int y = block.y0(); y < block.y1(); y += EDGE) {
      int at = ring.slab(0).leafIndex(block.x0(), y);
      for (int x = block.x0(); x < block.x1(); x += EDGE, at++) {
        float bin = fine[at] * Slab.BIN_NOISE;
        float limit = near[at] > SCREEN_NEIGHBOUR * bin ? SCREEN_BESIDE : SCREEN_ALONE;
        if (own[at] > limit * bin || lift[at] > LeafFilter.LIFT_UNITS * fine[at]) {
          filter.apply(x, y, z, fine[at], noise.withGrain(at), out);
        }
      }
    }
  }

  @Override
  public FloatGrid finish(FloatGrid signal, Volume image, Job job) {
    FloatGrid contrasts = Contrasts.narrow(signal, job);
    ContrastLevels levels = ContrastLevels.of(contrasts, image.size());
    Contrasts.broaden(contrasts, signal, levels, job);
    return Skirts.trim(contrasts, levels.floor(), image.voxelSize(), job);
  }
}
