package org.recut.pipeline.unet;

import java.util.Optional;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** An image shrunk by whole factors. It keeps maxima, since means would dim thin neurites away. */
record Thumbnail(Volume image, Size factors) implements VolumeSource {
  private static final Size PIECE = new Size(512, 512, 16);

  @Override
  public String name() {
    return image.name();
  }

  @Override
  public Size size() {
    Size full = image.size();
    return new Size(
        (full.x() - 1) / factors.x() + 1,
        (full.y() - 1) / factors.y() + 1,
        (full.z() - 1) / factors.z() + 1);
  }

  @Override
  public VoxelType type() {
    return image.type();
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    VoxelSize voxel = image.voxelSize();
    return Optional.of(
        new VoxelSize(voxel.x() * factors.x(), voxel.y() * factors.y(), voxel.z() * factors.z()));
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    into.clear();
    Box small = into.box();
    Box full =
        new Box(
            small.x0() * factors.x(),
            small.y0() * factors.y(),
            small.z0() * factors.z(),
            small.x1() * factors.x(),
            small.y1() * factors.y(),
            small.z1() * factors.z());
    for (Box piece : full.intersect(image.size().box()).tiles(PIECE)) {
      if (image.mayHoldSignal(piece)) {
        raise(image.read(piece), into);
      }
    }
  }

  private void raise(Block from, Block into) {
    Box box = from.box();
    int at = 0;
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        for (int x = box.x0(); x < box.x1(); x++) {
          double value = from.get(at++);
          if (value > 0) {
            int index = into.index(x / factors.x(), y / factors.y(), z / factors.z());
            into.set(index, Math.max(value, into.get(index)));
          }
        }
      }
    }
  }
}
