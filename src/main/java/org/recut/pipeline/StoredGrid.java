package org.recut.pipeline;

import java.nio.file.Path;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.io.store.FileFaults;
import org.recut.io.vdb.GridSource;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.Stored;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.tiles.TileStore;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * The foreground of a run folder, in voxels of the whole image, whether it is one file or tiles.
 * Safe for use from several threads.
 */
public final class StoredGrid implements VolumeSource {
  /** As an image it is read in chunks of this size, each of which costs a tile or a few. */
  private static final Size CHUNK = new Size(256, 256, 64);

  private static final long MOST_VOXELS_AT_ONCE = 1 << 26;

  private final Path folder;
  private final Manifest manifest;
  private final Binning lattice;
  private final TileStore store;

  /** Opens the grid of a run whose segment stage is done. */
  StoredGrid(Path folder, Manifest manifest, Job job) {
    this.folder = folder;
    this.manifest = manifest;
    lattice = manifest.binning();
    Stored.Home home = new Stored.Home(folder, manifest, job);
    store =
        StoredFiles.FOREGROUND
            .read(home)
            .orElseThrow()
            .map(whole -> TileStore.of(whole, lattice))
            .or(
                () ->
                    StoredFiles.TILES
                        .read(home)
                        .orElseThrow()
                        .map(index -> StoredFiles.store(index, folder, lattice)))
            .orElseThrow(() -> FileFaults.missing(folder.resolve(RunFiles.FOREGROUND)));
  }

  /** The foreground inside a box of the whole image. It is refused if the memory cannot hold it. */
  public Foreground within(Box box, Job job) {
    Box region = manifest.input().region();
    Box traced = box.intersect(region);
    Box bins =
        traced.isEmpty()
            ? new Box(0, 0, 0, 1, 1, 1)
            : lattice
                .fromImage(new Voxel(traced.x0(), traced.y0(), traced.z0()))
                .around(0, 0, 0)
                .union(
                    lattice
                        .fromImage(new Voxel(traced.x1() - 1, traced.y1() - 1, traced.z1() - 1))
                        .around(0, 0, 0));
    requireRoom(bins);
    Foreground near = lattice.inWholeImage(store.within(bins, job), job);
    return new Foreground(
        near.voxels().inside(traced, job), near.kind(), near.imageSize(), near.voxelSize());
  }

  private void requireRoom(Box bins) {
    if (store.tiles().count() == 1) {
      return;
    }
    double voxels = 0;
    for (int tile : store.tiles().meeting(bins)) {
      Box core = store.tiles().core(tile);
      voxels +=
          store.findings(tile).ownVoxels()
              * (core.intersect(bins).voxels() / (double) core.voxels());
    }
    if (voxels > Math.min(1 << 30, Runtime.getRuntime().maxMemory() / BYTES_PER_VOXEL)) {
      throw new BadInputException(
          folder,
          "about "
              + Math.round(voxels / 1e6)
              + " million voxels of its foreground were asked for at once, more than the memory can hold",
          "Take a part with recut foreground --region, or give Java more memory (-Xmx)");
    }
  }

  /** While the tiles are put together. */
  private static final int BYTES_PER_VOXEL = 32;

  /** The foreground as an image that is read as it is looked at: its values, and 0 elsewhere. */
  public Volume asImage() {
    // A single file is in memory whole, and would be gone through again for every chunk.
    return Volume.of(
        store.tiles().count() == 1
            ? new GridSource(name(), within(size().box(), Job.serial()))
            : this);
  }

  /**
   * Cuts a box out of the volume that {@link #asImage} has given. A small one is put together at
   * once, since the chunks that it straddles may not fit the cache together.
   */
  public Volume crop(Volume image, Box box) {
    return store.tiles().count() == 1 || box.voxels() > MOST_VOXELS_AT_ONCE
        ? image.crop(box)
        : Volume.of(new GridSource(name(), within(box, Job.serial()))).crop(box);
  }

  @Override
  public String name() {
    return manifest.input().name();
  }

  @Override
  public Size size() {
    return manifest.input().size();
  }

  @Override
  public VoxelType type() {
    return VoxelType.FLOAT32;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(manifest.input().voxelSizeUm());
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.of(CHUNK);
  }

  @Override
  public void read(Block into) {
    new GridSource(name(), within(into.box(), Job.serial())).read(into);
  }
}
