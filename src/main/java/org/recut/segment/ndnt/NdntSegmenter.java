package org.recut.segment.ndnt;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.segment.Segmenter;
import org.recut.segment.Skirts;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** NDNT as the foreground for tracing. The stored value is the excess over the window's mean. */
public final class NdntSegmenter implements Segmenter {
  private final NdntSettings settings;
  private @Nullable Volume adaptedTo;
  private @Nullable Ndnt adapted;

  /** It adapts to a sample that the image's size alone decides, so all processes agree. */
  public NdntSegmenter(NdntSettings settings) {
    this.settings = settings;
  }

  private synchronized Ndnt adapted(Volume image) {
    if (adapted == null || adaptedTo != image) {
      adapted = new Ndnt(image, settings, Job.serial());
      adaptedTo = image;
    }
    return adapted;
  }

  @Override
  public Foreground.Values kind() {
    return Foreground.Values.CONTRAST;
  }

  @Override
  public Size halo(Volume image) {
    return adapted(image).halo();
  }

  @Override
  public Worker worker(Volume image) {
    Ndnt ndnt = adapted(image);
    return (block, out) -> ndnt.scan(block, new LeafSlab(ndnt, block, out)::add);
  }

  @Override
  public FloatGrid finish(FloatGrid signal, Volume image, Job job) {
    return Skirts.trim(
        signal, ContrastLevels.of(signal, image.size()).floor(), image.voxelSize(), job);
  }

  /** Gathers rows into leaves, one layer of leaves at a time. */
  private static final class LeafSlab {
    private final Ndnt ndnt;
    private final Box block;
    private final Leaves out;
    private final int across;
    private final long[] words;
    private final long[][] masks;
    private final float[][] values;

    LeafSlab(Ndnt ndnt, Box block, Leaves out) {
      this.ndnt = ndnt;
      this.block = block;
      this.out = out;
      across = (block.width() + EDGE - 1) / EDGE;
      words = new long[(block.width() + 63) / 64];
      masks = new long[across * ((block.height() + EDGE - 1) / EDGE)][];
      values = new float[masks.length][];
    }

    void add(Row row) {
      ndnt.mark(row, block.x0(), block.x1(), words, 0);
      for (int word = 0; word < words.length; word++) {
        for (long bits = words[word]; bits != 0; bits &= bits - 1) {
          keep(row, block.x0() + 64 * word + Long.numberOfTrailingZeros(bits));
        }
      }
      boolean lastPlane = row.z() % EDGE == EDGE - 1 || row.z() == block.z1() - 1;
      if (lastPlane && row.y() == block.y1() - 1) {
        flush(row.z() & -EDGE);
      }
    }

    private void keep(Row row, int x) {
      int leaf = (row.y() - block.y0()) / EDGE * across + (x - block.x0()) / EDGE;
      if (masks[leaf] == null) {
        masks[leaf] = new long[EDGE];
        values[leaf] = new float[SparseGrid.LEAF_VOXELS];
      }
      int bit = row.y() % EDGE * EDGE + x % EDGE;
      masks[leaf][row.z() % EDGE] |= 1L << bit;
      values[leaf][row.z() % EDGE * EDGE * EDGE + bit] = ndnt.excess(row, x);
    }

    private void flush(int z) {
      for (int leaf = 0; leaf < masks.length; leaf++) {
        if (masks[leaf] != null) {
          int x = block.x0() + leaf % across * EDGE;
          out.add(x, block.y0() + leaf / across * EDGE, z, masks[leaf], values[leaf]);
        }
      }
      Arrays.fill(masks, null);
      Arrays.fill(values, null);
    }
  }
}
