package org.recut.volume;

import java.util.Optional;

/**
 * One channel, time point and resolution level of a stored image: what a format's reader provides.
 * Every method may be called from several threads at once. Faults of the file are thrown as {@link
 * org.recut.base.BadInputException}.
 */
public interface VolumeSource extends AutoCloseable {
  /** What messages call the image; usually its path. */
  String name();

  Size size();

  VoxelType type();

  /** Empty if the file has no calibration. */
  Optional<VoxelSize> voxelSize();

  /**
   * The unit that the storage decodes whole, on a lattice anchored at the origin. Empty if any box
   * can be read at a cost in proportion to its size, so that caching gains nothing.
   */
  Optional<Size> chunk();

  /**
   * Overwrites every voxel of the block. Its box is exactly one chunk, clipped to the image; or,
   * where there are no chunks, any box inside the image.
   */
  void read(Block into);

  /** False only if the box is known to hold nothing, as where chunks are absent. */
  default boolean mayHoldSignal(Box box) {
    return true;
  }

  @Override
  default void close() {}
}
