package org.recut.fiji;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.CacheFactory;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A {@link MaskLevel} of a foreground that is too large to hold, read part by part. From afar it is
 * blank, since a coarse level would have to read all of it.
 *
 * @param blank the same level with no voxel
 * @param signal gives the foreground in a box of the image
 */
record CloseMask(MaskLevel blank, Function<Box, Foreground> signal) implements VolumeSource {
  private static final int COARSEST_SHOWN = 2;

  /** Each part costs the reading of a tile, so it is large, and is kept. */
  private static final Size PART = new Size(256, 256, 64);

  /** The levels, finest first. */
  static List<Volume> pyramid(
      Size size, VoxelSize voxel, Function<Box, Foreground> signal, CacheFactory caches) {
    Foreground none =
        new Foreground(FloatGrid.of(List.of()), Foreground.Values.INTENSITY, size, voxel);
    List<Volume> levels = new ArrayList<>();
    for (MaskLevel level : MaskLevel.all(none)) {
      levels.add(Volume.of(new CloseMask(level, signal), caches, Volume.defaultCacheBytes() / 4));
    }
    return levels;
  }

  private boolean isShown() {
    return blank.factor() <= COARSEST_SHOWN;
  }

  @Override
  public String name() {
    return blank.name();
  }

  @Override
  public Size size() {
    return blank.size();
  }

  @Override
  public VoxelType type() {
    return blank.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return blank.voxelSize();
  }

  @Override
  public Optional<Size> chunk() {
    return isShown() ? Optional.of(PART) : Optional.empty();
  }

  @Override
  public void read(Block into) {
    if (!isShown()) {
      into.clear();
      return;
    }
    int by = blank.factor();
    Box at = into.box();
    Box fine =
        new Box(by * at.x0(), by * at.y0(), by * at.z0(), by * at.x1(), by * at.y1(), by * at.z1());
    new MaskLevel(signal.apply(fine), by).read(into);
  }
}
