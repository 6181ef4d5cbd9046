package org.recut.cluster.ops;

import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.DoubleUnaryOperator;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Volumes that are computed from another as they are read. */
public final class Derived {
  /** Statistics count every voxel up to this size, several times over, and sample beyond it. */
  private static final long REMEMBERED_VOXELS = 1 << 26;

  private Derived() {}

  /** A volume of the input's size and calibration. The filler sets every voxel of a block. */
  public static Volume of(Volume input, VoxelType type, Consumer<Block> filler) {
    return of(input, input.size(), input.voxelSize(), type, filler);
  }

  /** As the other {@code of}, on a lattice of its own. */
  public static Volume of(
      Volume input, Size size, VoxelSize voxel, VoxelType type, Consumer<Block> filler) {
    return Volume.of(
        new Source(input.name(), size, type, Optional.of(voxel), Optional.empty(), filler));
  }

  /** Each voxel is a function of the input's. Integer types round it and clamp it. */
  public static Volume map(Volume input, VoxelType type, DoubleUnaryOperator function) {
    return of(
        input,
        type,
        into -> {
          Block from = input.read(into.box());
          for (int i = 0, count = (int) into.box().voxels(); i < count; i++) {
            into.set(i, function.applyAsDouble(from.get(i)));
          }
        });
  }

  /** The same voxels, computed only once if they are few enough to keep. */
  static Volume remembered(Volume input) {
    if (input.size().voxels() > REMEMBERED_VOXELS) {
      return input;
    }
    Optional<VoxelSize> voxel = Optional.of(input.voxelSize());
    Optional<Size> cell = Optional.of(new Size(256, 256, 128));
    return Volume.of(
        new Source(input.name(), input.size(), input.type(), voxel, cell, input::read));
  }

  private record Source(
      String name,
      Size size,
      VoxelType type,
      Optional<VoxelSize> voxelSize,
      Optional<Size> chunk,
      Consumer<Block> filler)
      implements VolumeSource {
    @Override
    public void read(Block into) {
      filler.accept(into);
    }
  }
}
