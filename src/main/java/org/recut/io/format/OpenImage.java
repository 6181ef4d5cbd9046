package org.recut.io.format;

import java.util.Optional;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The chosen volume of a file, with what else the file holds. */
public record OpenImage(VolumeSource voxels, Contents contents) implements VolumeSource {
  @Override
  public String name() {
    return voxels.name();
  }

  @Override
  public Size size() {
    return voxels.size();
  }

  @Override
  public VoxelType type() {
    return voxels.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return voxels.voxelSize();
  }

  @Override
  public Optional<Size> chunk() {
    return voxels.chunk();
  }

  @Override
  public void read(Block into) {
    voxels.read(into);
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return voxels.mayHoldSignal(box);
  }

  @Override
  public void close() {
    voxels.close();
  }
}
