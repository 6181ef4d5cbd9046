package org.recut.objects.mask;

import java.util.Optional;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * Labels as an image that is painted when it is read: 0 is background, and objects count from 1.
 *
 * @param flat whether it is one plane, which shows the first object along z
 */
public record LabelSource(String name, LabelledRuns labels, VoxelSize voxel, boolean flat)
    implements VolumeSource {
  @Override
  public Size size() {
    Size size = labels.runs().size();
    return flat ? new Size(size.x(), size.y(), 1) : size;
  }

  @Override
  public VoxelType type() {
    return labels.count() <= 0xFFFF ? VoxelType.UINT16 : VoxelType.UINT32;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(voxel);
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    into.clear();
    Box box = into.box();
    int depth = labels.runs().size().z();
    labels.forEach(
        flat ? new Box(box.x0(), box.y0(), 0, box.x1(), box.y1(), depth) : box,
        (label, x0, x1, y, z) -> {
          int first = into.index(x0, y, flat ? 0 : z);
          for (int at = first; at < first + x1 - x0; at++) {
            if (!flat || into.get(at) == 0) {
              into.set(at, label + 1);
            }
          }
        });
  }
}
