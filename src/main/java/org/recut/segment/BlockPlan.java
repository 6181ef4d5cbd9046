package org.recut.segment;

import java.util.ArrayList;
import java.util.List;
import org.recut.grid.SparseGrid;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Cuts a region into blocks and orders them. Blocks are bands of whole rows where rows are not too
 * long, since those lie together on disk. A chunked image is worked through one column at a time,
 * each so narrow that the chunks being shared between blocks stay in the cache.
 */
final class BlockPlan {
  private static final int MOST_WIDTH = 4096;

  /** Bounds a worker's buffers, which are a few slabs of a block. */
  private static final int MOST_PLANE_VOXELS = 1 << 20;

  /** Blocks are this many halos deep where they can be, which keeps the overlap small. */
  private static final int HALOS_DEEP = 32;

  private BlockPlan() {}

  static List<Box> of(Volume image, Box region, Size halo, int threads) {
    int depth = leaves(Math.max(1, HALOS_DEEP * halo.z()));
    Size column = new Size(leaves(region.x1()), leaves(region.y1()), leaves(region.z1()));
    if (image.chunk().isPresent()) {
      Size chunk = image.chunk().get();
      long cached = image.cacheBytes() / image.type().bytes();
      int shared = 2 * halo.z() + 2 * chunk.z();
      while (depth > Math.max(SparseGrid.EDGE, 2 * halo.z())
          && area(column, region) * (2L * depth + shared) > cached) {
        depth = leaves(depth / 2);
      }
      column = narrow(column, region, chunk, cached / (2L * depth + shared));
    }
    int width = Math.min(column.x(), region.width() > MOST_WIDTH ? MOST_WIDTH : column.x());
    int height = leaves(MOST_PLANE_VOXELS / Math.max(1, Math.min(width, region.width())));
    height = Math.min(height, column.y());
    while (height > Math.max(32, 4 * halo.y())
        && count(region, new Size(width, height, depth)) < 2L * threads) {
      height = leaves(height / 2);
    }
    List<Box> blocks = new ArrayList<>();
    for (Box part : region.tiles(column)) {
      blocks.addAll(part.tiles(new Size(width, height, depth)));
    }
    return blocks;
  }

  private static Size narrow(Size whole, Box region, Size chunk, long mostArea) {
    Size column = whole;
    while (area(column, region) > mostArea) {
      int x = half(column.x(), chunk.x());
      int y = half(column.y(), chunk.y());
      if (y < column.y() && (column.y() >= column.x() || x >= column.x())) {
        column = new Size(column.x(), y, column.z());
      } else if (x < column.x()) {
        column = new Size(x, column.y(), column.z());
      } else {
        break;
      }
    }
    return column;
  }

  /** About half a length, in whole chunks, but never a sliver that would be mostly halo. */
  private static int half(int length, int chunk) {
    return leaves(Math.max(128, Math.max(1, (length / 2 + chunk - 1) / chunk) * chunk));
  }

  private static long area(Size column, Box region) {
    return (long) Math.min(column.x(), region.width()) * Math.min(column.y(), region.height());
  }

  private static long count(Box region, Size block) {
    return (long) Math.ceil(region.width() / (double) block.x())
        * (long) Math.ceil(region.height() / (double) block.y())
        * (long) Math.ceil(region.depth() / (double) block.z());
  }

  /** A length rounded up to whole leaves. */
  private static int leaves(int length) {
    return Math.max(SparseGrid.EDGE, length + SparseGrid.EDGE - 1 & -SparseGrid.EDGE);
  }
}
