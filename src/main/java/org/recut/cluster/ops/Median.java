package org.recut.cluster.ops;

import org.recut.segment.unet.Patches;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/** {@code median}: the median of 3 x 3 x 3 voxels, with the volume mirrored at its faces. */
@Plugin(type = ChunkOperation.class, name = "median")
public final class Median implements ChunkOperation {
  /** Bounds the floats that are held beside a large box. */
  private static final Size PART = new Size(256, 256, 64);

  @Override
  public Volume apply(Volume input, Call call) {
    if (!call.argument().isEmpty()) {
      throw call.refusal("it takes no argument", "Give median twice to smooth more");
    }
    return Derived.of(
        input,
        input.type(),
        into -> {
          for (Box box : into.box().tiles(PART)) {
            float[] medians = Patches.readMedian(input, box);
            Block part = new Block(box, into.type());
            for (int i = 0; i < medians.length; i++) {
              part.set(i, medians[i]);
            }
            part.copyTo(into);
          }
        });
  }
}
