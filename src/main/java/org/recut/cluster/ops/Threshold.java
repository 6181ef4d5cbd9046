package org.recut.cluster.ops;

import org.recut.volume.Volume;
import org.recut.volume.VoxelType;
import org.scijava.plugin.Plugin;

/** {@code threshold:V}: 255 above V and 0 elsewhere, in 8 bits. */
@Plugin(type = ChunkOperation.class, name = "threshold")
public final class Threshold implements ChunkOperation {
  @Override
  public Volume apply(Volume input, Call call) {
    double threshold = call.numbers("V")[0];
    return Derived.map(input, VoxelType.UINT8, value -> value > threshold ? 255 : 0);
  }
}
