package org.recut.survey;

import java.util.Optional;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** An image that is another with its voxels changed as they are read. Closing it closes nothing. */
abstract class AlteredSource implements VolumeSource {
  final Volume image;

  AlteredSource(Volume image) {
    this.image = image;
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return image.mayHoldSignal(box);
  }

  @Override
  public String name() {
    return image.name();
  }

  @Override
  public Size size() {
    return image.size();
  }

  @Override
  public VoxelType type() {
    return image.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(image.voxelSize());
  }

  @Override
  public Optional<Size> chunk() {
    return image.chunk();
  }

  @Override
  public void close() {}
}
