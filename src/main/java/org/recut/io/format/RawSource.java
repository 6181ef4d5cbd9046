package org.recut.io.format;

import java.nio.ByteOrder;
import java.util.Optional;
import org.recut.io.codec.ByteSwap;
import org.recut.io.store.Blob;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Uncompressed planes at even distances in an open file, which closing this closes.
 *
 * @param start where the first plane is
 * @param planeStride the bytes from one plane's start to the next
 */
public record RawSource(
    String name,
    Size size,
    VoxelType type,
    Optional<VoxelSize> voxelSize,
    Blob file,
    long start,
    long planeStride,
    ByteOrder order)
    implements VolumeSource {
  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    for (int z = into.box().z0(); z < into.box().z1(); z++) {
      RawPlane.read(file, start + z * planeStride, size.x(), into, z);
    }
    if (order == ByteOrder.BIG_ENDIAN) {
      ByteSwap.inPlace(into.data(), 0, into.byteCount(), type.bytes());
    }
  }

  @Override
  public void close() {
    file.close();
  }
}
