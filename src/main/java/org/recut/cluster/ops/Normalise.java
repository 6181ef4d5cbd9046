package org.recut.cluster.ops;

import java.util.List;
import org.recut.segment.threshold.Percentile;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;
import org.scijava.plugin.Plugin;

/**
 * {@code normalise[:P]}: clips P % of the whole volume at each end, and scales to floats in 0..1.
 */
@Plugin(type = ChunkOperation.class, name = "normalise")
public final class Normalise implements ChunkOperation {
  private static final double USUAL_PERCENT = 0.01;

  @Override
  public List<String> measure(Volume input, Call call) {
    double percent = call.numbers("PERCENT", USUAL_PERCENT)[0];
    if (percent < 0 || percent >= 50) {
      throw call.refusal("the percentage is out of range", "Give one from 0 to below 50");
    }
    return List.of(
        Double.toString(Percentile.threshold(input, 100 - percent, call.job())),
        Double.toString(Percentile.threshold(input, percent, call.job())));
  }

  @Override
  public Volume apply(Volume input, Call call) {
    double low = Double.parseDouble(call.facts().get(0));
    double high = Double.parseDouble(call.facts().get(1));
    return Derived.map(
        input,
        VoxelType.FLOAT32,
        value -> value > low ? Math.min(1, (value - low) / (high - low)) : 0);
  }
}
