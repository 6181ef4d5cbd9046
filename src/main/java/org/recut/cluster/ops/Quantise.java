package org.recut.cluster.ops;

import org.recut.volume.Volume;
import org.recut.volume.VoxelType;
import org.scijava.plugin.Plugin;

/** {@code quantise[:LOW,HIGH]}: 8 bits, with LOW at 0 and HIGH at 255; by default 0 and 1. */
@Plugin(type = ChunkOperation.class, name = "quantise")
public final class Quantise implements ChunkOperation {
  @Override
  public Volume apply(Volume input, Call call) {
    double[] range = call.numbers("LOW,HIGH", 0, 1);
    if (range[0] >= range[1]) {
      throw call.refusal("the range is empty", "Give LOW below HIGH");
    }
    double gain = 255 / (range[1] - range[0]);
    return Derived.map(input, VoxelType.UINT8, value -> (value - range[0]) * gain);
  }
}
