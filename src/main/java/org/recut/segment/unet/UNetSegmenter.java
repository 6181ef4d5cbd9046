package org.recut.segment.unet;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.segment.StreamingSegmenter;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Keeps the voxels that a network takes for part of a neuron. A neurite's voxel stores its
 * probability, and a soma's 1 more than its own: so somas survive in the grid, and give the seeds.
 *
 * <p>The network holds native memory, so it is loaded for each call and freed after it.
 *
 * @param levels what {@link UNet#measure} gave for the image
 * @param leastProbability what a voxel must reach to be kept
 */
public record UNetSegmenter(UNetSettings settings, Levels levels, double leastProbability)
    implements StreamingSegmenter {
  /**
   * Suits the shipped model, which is less sure of a faint neurite's axis than of a bright one's.
   */
  public static final double USUAL_PROBABILITY = 0.4;

  private static final Size LEAF = new Size(EDGE, EDGE, EDGE);

  /** Floats with 16 bits of zeros compress well, and 8 bits of mantissa are plenty. */
  private static final int KEPT_BITS = 0xFFFF0000;

  /** The voxels of this segmenter's foreground that belong to somas. */
  public static Foreground somas(Foreground all, Job job) {
    float[] values = all.voxels().values();
    return new Foreground(
        all.voxels().filter(voxel -> values[voxel] > 1, job),
        all.kind(),
        all.imageSize(),
        all.voxelSize());
  }

  @Override
  public Foreground.Values kind() {
    return Foreground.Values.PROBABILITY;
  }

  @Override
  public Size halo(Volume image) {
    try (UNet unet = UNet.open(settings, Monitor.SILENT)) {
      return unet.over(image, levels).halo();
    }
  }

  @Override
  public Worker worker(Volume image) {
    return (block, out) -> {
      try (UNet unet = UNet.open(settings, Monitor.SILENT)) {
        unet.over(image, levels).stream(block, Job.serial(), cell -> keep(cell, out));
      }
    };
  }

  @Override
  public void stream(
      Volume image, Box region, Predicate<Box> done, Job job, BiConsumer<Box, Leaves> out) {
    try (UNet unet = UNet.open(settings, Monitor.SILENT)) {
      unet.over(image, levels).stream(
          region, done, job, cell -> out.accept(cell.box(), keep(cell, new Leaves())));
    }
  }

  private Leaves keep(Probabilities cell, Leaves out) {
    if (cell.isSkipped()) {
      return out;
    }
    long[] mask = new long[EDGE];
    float[] dense = new float[SparseGrid.LEAF_VOXELS];
    for (Box leaf : cell.box().tiles(LEAF)) {
      Arrays.fill(mask, 0);
      for (int z = leaf.z0(); z < leaf.z1(); z++) {
        for (int y = leaf.y0(); y < leaf.y1(); y++) {
          int index = cell.index(leaf.x0(), y, z);
          for (int x = leaf.x0(); x < leaf.x1(); x++, index++) {
            if (cell.get(Probabilities.Of.NEURON, index) >= leastProbability) {
              int bit = (y & 7) << 3 | x & 7;
              mask[z & 7] |= 1L << bit;
              dense[(z & 7) << 6 | bit] = stored(cell, index);
            }
          }
        }
      }
      out.add(leaf.x0() & -EDGE, leaf.y0() & -EDGE, leaf.z0() & -EDGE, mask, dense);
    }
    return out;
  }

  private static float stored(Probabilities cell, int index) {
    float soma = Math.min(1, cell.get(Probabilities.Of.SOMA, index));
    float value = soma >= 0.5 ? 1 + soma : Math.min(1, cell.get(Probabilities.Of.NEURON, index));
    return Float.intBitsToFloat(Float.floatToRawIntBits(value) & KEPT_BITS);
  }
}
