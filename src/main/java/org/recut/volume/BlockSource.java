package org.recut.volume;

import java.util.Optional;

/** An image that is already in memory, as one block at the origin. */
public record BlockSource(String name, Block block, Optional<VoxelSize> voxelSize)
    implements VolumeSource {
  @Override
  public Size size() {
    return block.box().size();
  }

  @Override
  public VoxelType type() {
    return block.type();
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    block.copyTo(into);
  }
}
