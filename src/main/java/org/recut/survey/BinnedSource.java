package org.recut.survey;

import java.util.Arrays;
import java.util.Optional;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The means of boxes of an image's voxels. A box that a far face cuts has the mean of the rest. */
final class BinnedSource extends AlteredSource {
  private final Size bin;

  BinnedSource(Volume image, Size bin) {
    super(image);
    this.bin = bin;
  }

  @Override
  public void read(Block into) {
    Box box = into.box();
    float[] row = new float[box.width() * bin.x()];
    float[] sums = new float[box.width()];
    Block fine = new Block(Size.ZERO.box(), image.type());
    for (int z = box.z0(); z < box.z1(); z++) {
      fine = fine.reuse(fine(box.plane(z)));
      image.read(fine);
      for (int y = box.y0(); y < box.y1(); y++) {
        Box rows = fine(new Box(box.x0(), y, z, box.x1(), y + 1, z + 1));
        Arrays.fill(sums, 0);
        for (int r = 0; r < rows.height() * rows.depth(); r++) {
          int first =
              fine.index(rows.x0(), rows.y0() + r % rows.height(), rows.z0() + r / rows.height());
          fine.floats(first, rows.width(), row, 0);
          add(row, rows.width(), sums);
        }
        for (int x = 0, at = into.index(box.x0(), y, z); x < sums.length; x++) {
          int columns = Math.min(bin.x(), rows.width() - x * bin.x());
          into.set(at + x, sums[x] / (columns * rows.height() * rows.depth()));
        }
      }
    }
  }

  private void add(float[] row, int width, float[] sums) {
    for (int first = 0; first < bin.x(); first++) {
      for (int i = first, x = 0; i < width; i += bin.x()) {
        sums[x++] += row[i];
      }
    }
  }

  private Box fine(Box box) {
    return new Box(
            box.x0() * bin.x(),
            box.y0() * bin.y(),
            box.z0() * bin.z(),
            box.x1() * bin.x(),
            box.y1() * bin.y(),
            box.z1() * bin.z())
        .intersect(image.size().box());
  }

  private Size binned(Size size) {
    return new Size(
        (size.x() + bin.x() - 1) / bin.x(),
        (size.y() + bin.y() - 1) / bin.y(),
        (size.z() + bin.z() - 1) / bin.z());
  }

  @Override
  public boolean mayHoldSignal(Box box) {
    return image.mayHoldSignal(fine(box));
  }

  @Override
  public Size size() {
    return binned(image.size());
  }

  @Override
  public VoxelType type() {
    return VoxelType.FLOAT32;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    VoxelSize fine = image.voxelSize();
    return Optional.of(new VoxelSize(fine.x() * bin.x(), fine.y() * bin.y(), fine.z() * bin.z()));
  }

  @Override
  public Optional<Size> chunk() {
    return image.chunk().map(this::binned);
  }
}
