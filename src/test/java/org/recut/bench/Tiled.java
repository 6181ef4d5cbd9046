package org.recut.bench;

import java.util.Optional;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A source repeated side by side, so that a huge image takes little of the heap being measured. */
record Tiled(VolumeSource tile, Size size) implements VolumeSource {
  @Override
  public String name() {
    return tile.name();
  }

  @Override
  public VoxelType type() {
    return tile.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return tile.voxelSize();
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    into.clear();
    for (Box part : into.box().tiles(tile.size())) {
      if (tile.mayHoldSignal(inTile(part))) {
        Block block = new Block(inTile(part), type());
        tile.read(block);
        new Block(part, type(), block.data()).copyTo(into);
      }
    }
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return box.tiles(tile.size()).stream().map(this::inTile).anyMatch(tile::mayHoldSignal);
  }

  private Box inTile(Box part) {
    Size period = tile.size();
    return part.size()
        .box()
        .shift(part.x0() % period.x(), part.y0() % period.y(), part.z0() % period.z());
  }
}
