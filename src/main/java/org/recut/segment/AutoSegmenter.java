package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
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
  private static final float SCREEN_OWN = 3.5f;

  /** ...or a bin of a neighbour by so many, since that signal may reach into it. */
  private static final float SCREEN_NEIGHBOUR = 5.5f;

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
    LeafFilter filter = new LeafFilter(image, ring);
    return (block, out) -> {
      ring.start(block.grow(halo(image)).intersect(image.size().box()));
      for (int z = block.z0(); z < block.z1(); z += EDGE) {
        ring.centreOn(z / EDGE);
        screen(block, z, ring, filter, out);
      }
    };
  }

  private static void screen(Box block, int z, SlabRing ring, LeafFilter filter, Leaves out) {
    float[] own = ring.slab(0).excess();
    float[] lift = ring.slab(0).lift();
    float[] near = ring.nearExcess();
    float[] leastNoise = ring.leastNoise();
    for (int y = block.y0(); y < block.y1(); y += EDGE) {
      int at = ring.slab(0).leafIndex(block.x0(), y);
      for (int x = block.x0(); x < block.x1(); x += EDGE, at++) {
        // The least noise nearby is at hand, and rules out most leaves before the fair one is due.
        if (standsOut(own[at], near[at], lift[at], leastNoise[at])) {
          float noise = ring.noise(x, y);
          if (standsOut(own[at], near[at], lift[at], noise)) {
            filter.apply(x, y, z, noise, out);
          }
        }
      }
    }
  }

  private static boolean standsOut(float own, float near, float lift, float noise) {
    float binNoise = noise * Slab.BIN_NOISE;
    return own > SCREEN_OWN * binNoise
        || near > SCREEN_NEIGHBOUR * binNoise
        || lift > LeafFilter.LIFT_UNITS * noise;
  }

  @Override
  public FloatGrid finish(FloatGrid signal, Volume image, Job job) {
    Levels levels = Levels.of(Contrasts.narrow(signal), image.size());
    return Skirts.trim(
        Contrasts.resolve(signal, levels, job), levels.floor(), image.voxelSize(), job);
  }
}
