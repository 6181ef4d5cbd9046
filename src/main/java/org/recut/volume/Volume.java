package org.recut.volume;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.LongFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;

/**
 * A calibrated image that is loaded chunk by chunk, behind a cache bounded in bytes. It is never
 * whole in memory. Safe for use from several threads.
 */
public final class Volume implements AutoCloseable {
  /** The cells of a source that has no chunks of its own, when it is shown as a cell image. */
  private static final Size VIEWING_CELL = new Size(256, 256, 8);

  private final Cells cells;
  private final Box window;
  private final VoxelSize voxelSize;

  private record Cells(
      VolumeSource source,
      Size size,
      CellGrid grid,
      LongFunction<Block> cache,
      long cacheBytes,
      AtomicInteger reads) {}

  private Volume(Cells cells, Box window, VoxelSize voxelSize) {
    this.cells = cells;
    this.window = window;
    this.voxelSize = voxelSize;
  }

  /** The source behind the built-in cache, of the {@link #defaultCacheBytes default size}. */
  public static Volume of(VolumeSource source) {
    return of(source, CacheFactory.LEAST_RECENTLY_USED, defaultCacheBytes());
  }

  /** The source at its own voxel size, or at 1 um if it has none. Closing this closes it. */
  public static Volume of(VolumeSource source, CacheFactory caches, long cacheBytes) {
    Size size = source.size();
    Size cell = source.chunk().orElse(VIEWING_CELL);
    CellGrid grid =
        new CellGrid(
            new long[] {size.x(), size.y(), size.z()}, new int[] {cell.x(), cell.y(), cell.z()});
    long cellBytes = cell.box().intersect(size.box()).voxels() * source.type().bytes();
    int capacity = (int) Math.max(1, Math.min(1 << 18, cacheBytes / cellBytes));
    LongFunction<Block> cache = caches.cache(index -> load(source, grid, index), capacity);
    return new Volume(
        new Cells(source, cell, grid, cache, capacity * cellBytes, new AtomicInteger()),
        size.box(),
        source.voxelSize().orElse(VoxelSize.UNIT));
  }

  /** A quarter of the heap, up to 1 GiB. */
  public static long defaultCacheBytes() {
    return Math.min(1L << 30, Runtime.getRuntime().maxMemory() / 4);
  }

  private static Block load(VolumeSource source, CellGrid grid, long index) {
    long[] min = new long[3];
    int[] extent = new int[3];
    grid.getCellDimensions(index, min, extent);
    Box box =
        new Size(extent[0], extent[1], extent[2])
            .box()
            .shift((int) min[0], (int) min[1], (int) min[2]);
    Block block = new Block(box, source.type());
    source.read(block);
    return block;
  }

  /** The same voxels under another calibration. The two share their source and cache. */
  public Volume withVoxelSize(VoxelSize other) {
    return new Volume(cells, window, other);
  }

  /** A part of this image, moved to the origin. The two share their source and cache. */
  public Volume crop(Box box) {
    return new Volume(cells, inSource(box), voxelSize);
  }

  public String name() {
    return cells.source.name();
  }

  public Size size() {
    return window.size();
  }

  public VoxelType type() {
    return cells.source.type();
  }

  public VoxelSize voxelSize() {
    return voxelSize;
  }

  /** See {@link VolumeSource#chunk}. */
  public Optional<Size> chunk() {
    return cells.source.chunk();
  }

  /** How many bytes of chunks the cache holds when it is full. */
  public long cacheBytes() {
    return cells.cacheBytes;
  }

  /** See {@link VolumeSource#mayHoldSignal}. */
  public boolean mayHoldSignal(Box box) {
    return cells.source.mayHoldSignal(inSource(box));
  }

  /** The voxels of a box inside the image. */
  public Block read(Box box) {
    Block block = new Block(box, type());
    read(block);
    return block;
  }

  /** Overwrites a block, whose box lies inside the image, with the voxels there. */
  public void read(Block into) {
    if (into.box().isEmpty()) {
      return;
    }
    Block target = new Block(inSource(into.box()), into.type(), into.data());
    if (chunk().isEmpty()) {
      cells.source.read(target);
      return;
    }
    // Threads that need the same chunks start at different ones, and so share the decoding.
    List<Box> parts = target.box().tiles(cells.size);
    int first = (int) (cells.reads.getAndIncrement() * 0.618 % 1 * parts.size());
    for (int i = 0; i < parts.size(); i++) {
      Box part = parts.get(Math.floorMod(first + i, parts.size()));
      long x = part.x0() / cells.size.x();
      long y = part.y0() / cells.size.y();
      long z = part.z0() / cells.size.z();
      long index = (z * cells.grid.gridDimension(1) + y) * cells.grid.gridDimension(0) + x;
      cells.cache.apply(index).copyTo(target);
    }
  }

  /** This image for ImgLib2: a view of a lazy cell image whose cells are the cached chunks. */
  public RandomAccessibleInterval<? extends RealType<?>> asImg() {
    return Views.offsetInterval(
        CellImages.lazy(cells.grid, type(), cells.cache),
        new long[] {window.x0(), window.y0(), window.z0()},
        new long[] {window.width(), window.height(), window.depth()});
  }

  private Box inSource(Box box) {
    if (!size().box().contains(box)) {
      throw new IllegalArgumentException(box + " is not inside an image of " + size());
    }
    return box.shift(window.x0(), window.y0(), window.z0());
  }

  @Override
  public void close() {
    cells.source.close();
  }
}
