package org.recut.segment.threshold;

import static org.recut.grid.SparseGrid.EDGE;

import java.util.Arrays;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.SparseGrid;
import org.recut.segment.Segmenter;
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

    Scanner(Volume image, RowThreshold rows) {
      this.image = image;
      this.rows = rows;
      slab = new Block(Size.ZERO.box(), image.type());
    }

    @Override
    public void segment(Box block, Leaves out) {
      int height = Math.max(EDGE, SLAB_VOXELS / EDGE / block.width() & -EDGE);
      for (Box box : block.tiles(new Size(block.x1(), height, EDGE))) {
        slab = slab.reuse(box);
        image.read(slab);
        for (int y = box.y0(); y < box.y1(); y += EDGE) {
          scanLeafRow(box, y, out);
        }
      }
    }

    private void scanLeafRow(Box box, int top, Leaves out) {
      rows.survey(slab, top);
      int bytes = image.type().bytes();
      for (int leaf = 0; EDGE * leaf < box.width(); leaf++) {
        if (rows.mayHold(leaf, bytes)) {
          scanLeaf(box, box.x0() + EDGE * leaf, top, out);
        }
      }
    }

    private void scanLeaf(Box box, int x, int y, Leaves out) {
      int width = Math.min(EDGE, box.x1() - x);
      int height = Math.min(EDGE, box.y1() - y);
      int stride = box.width();
      Arrays.fill(mask, 0);
      for (int plane = 0; plane < box.depth(); plane++) {
        int first = slab.index(x, y, box.z0() + plane);
        for (int row = 0; row < height; row++) {
          mask[plane] |= rows.bits(slab, first + row * stride, width) << EDGE * row;
        }
        for (long bits = mask[plane]; bits != 0; bits &= bits - 1) {
          int bit = Long.numberOfTrailingZeros(bits);
          double value = slab.get(first + (bit >> 3) * stride + (bit & 7));
          values[plane << 6 | bit] = (float) Math.min(value, Float.MAX_VALUE);
        }
      }
      out.add(x, y, box.z0(), mask, values);
    }
  }
}
