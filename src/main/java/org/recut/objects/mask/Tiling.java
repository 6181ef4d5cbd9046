package org.recut.objects.mask;

import java.util.List;
import java.util.function.Function;
import java.util.function.ObjIntConsumer;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** A volume cut into blocks, which are worked through a slab at a time. No result depends on it. */
public record Tiling(Size size, Size block) {
  private static final int EDGE = 512;
  private static final int DEPTH = 32;

  /** A block is this many halos wide, so that a larger window does not mean more overlap. */
  private static final int HALOS = 16;

  private static final int MOST_EDGE = 2048;
  private static final int MOST_DEPTH = 256;

  /** Blocks for reading an image with a halo. Their edges are even, so that none is a sliver. */
  public static Tiling of(Volume image, Size halo) {
    Size size = image.size();
    if (Math.max(size.x(), size.y()) > RowRun.MAX_EXTENT) {
      throw new BadInputException(
          image.name(), "it is over " + RowRun.MAX_EXTENT + " voxels wide", "Take a --region");
    }
    int depth = Math.min(MOST_DEPTH, Math.max(DEPTH, HALOS * halo.z()));
    if (image.chunk().isPresent() && image.chunk().get().x() >= size.x()) {
      // The blocks of a slab share such chunks, which should not be decoded again for each.
      Size chunk = image.chunk().get();
      long layer = (long) chunk.x() * Math.max(chunk.y(), Math.min(size.y(), MOST_EDGE));
      long planes = image.cacheBytes() / image.type().bytes() / layer;
      depth = (int) Math.max(DEPTH / 4, Math.min(depth, planes - 2L * (halo.z() + chunk.z())));
    }
    return new Tiling(
        size, new Size(edge(size.x(), halo.x()), edge(size.y(), halo.y()), even(size.z(), depth)));
  }

  private static int edge(int extent, int halo) {
    return even(extent, Math.min(MOST_EDGE, Math.max(EDGE, HALOS * halo)));
  }

  private static int even(int extent, int most) {
    int count = (extent + most - 1) / most;
    return (extent + count - 1) / count;
  }

  /**
   * Computes something for every block in parallel, and hands over each slab's results in order,
   * with the slab's first plane.
   */
  public <T> void forEachSlab(
      String step, Job job, Function<Box, T> ofBlock, ObjIntConsumer<List<T>> ofSlab) {
    job.monitor().begin(step, size.voxels());
    int perSlab = new Box(0, 0, 0, size.x(), size.y(), 1).tiles(block).size();
    // Where a slab has few blocks, several go together, to keep the threads busy.
    int slabs = (4 * job.threads() + perSlab - 1) / perSlab;
    int depth = (int) Math.min(size.z(), (long) slabs * block.z());
    for (Box batch : size.box().tiles(new Size(size.x(), size.y(), depth))) {
      List<Box> blocks = batch.tiles(block);
      List<T> results =
          job.map(
              blocks.size(),
              i -> {
                T result = ofBlock.apply(blocks.get(i));
                job.monitor().advance(blocks.get(i).voxels());
                return result;
              });
      for (int first = 0; first < blocks.size(); first += perSlab) {
        ofSlab.accept(results.subList(first, first + perSlab), blocks.get(first).z0());
      }
    }
  }
}
