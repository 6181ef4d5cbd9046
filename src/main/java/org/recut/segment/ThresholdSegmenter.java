package org.recut.segment;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Foreground is every voxel above one grey level. */
public record ThresholdSegmenter(double threshold) implements Segmenter {
  /** A slab of about this many voxels is still in the processor's cache when it is scanned. */
  private static final int SLAB_VOXELS = 1 << 18;

  @Override
  public Foreground.Values kind() {
    return Foreground.Values.INTENSITY;
  }

  @Override
  public Size halo(Volume image) {
    return Size.ZERO;
  }

  @Override
  public Worker worker(Volume image) {
    return new Scanner(image, new RowThreshold(image.type(), threshold));
  }

  private static final class Scanner implements Worker {
    private final Volume image;
    private final RowThreshold rows;
    private final long[] mask = new long[EDGE];
    private final float[] values = new float[SparseGrid.LEAF_VOXELS];
    private Block slab;

    /** The masks of one row of leaves, leaf after leaf. */
    private long[] masks = new long[0];

    Scanner(Volume image, RowThreshold rows) {
      this.image = image;
      this.rows = rows;
      slab = new Block(Size.ZERO.box(), image.type());
    }

    @Override
    public void segment(Box block, Leaves out) {
      int height = Math.max(EDGE, SLAB_VOXELS / EDGE / block.width() & -EDGE);
      masks = new long[(block.width() + EDGE - 1) / EDGE * EDGE];
      for (Box box : block.tiles(new Size(block.x1(), height, EDGE))) {
        slab = slab.reuse(box);
        image.read(slab);
        for (int y = box.y0(); y < box.y1(); y += EDGE) {
          scanLeafRow(box, y, out);
        }
      }
    }

    private void scanLeafRow(Box box, int top, Leaves out) {
      for (int z = box.z0(); z < box.z1(); z++) {
        for (int y = top; y < Math.min(top + EDGE, box.y1()); y++) {
          rows.mark(slab, slab.index(box.x0(), y, z), box.width(), masks, z & 7, EDGE * (y & 7));
        }
      }
      for (int x = 0; x < masks.length; x += EDGE) {
        long any = 0;
        for (int plane = 0; plane < EDGE; plane++) {
          any |= masks[x + plane];
        }
        if (any != 0) {
          System.arraycopy(masks, x, mask, 0, EDGE);
          Arrays.fill(masks, x, x + EDGE, 0);
          emit(box.x0() + x, top, box.z0(), out);
        }
      }
    }

    private void emit(int x, int y, int z, Leaves out) {
      for (int plane = 0; plane < EDGE; plane++) {
        for (long bits = mask[plane]; bits != 0; bits &= bits - 1) {
          int bit = Long.numberOfTrailingZeros(bits);
          double value = slab.get(slab.index(x + (bit & 7), y + (bit >> 3), z + plane));
          values[plane << 6 | bit] = (float) Math.min(value, Float.MAX_VALUE);
        }
      }
      out.add(x, y, z, mask, values);
    }
  }
}
