package org.recut.cluster.ops;

import org.recut.volume.Box;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/** {@code cutout:X0,Y0,Z0,X1,Y1,Z1}: a box, the ends not included, moved to the origin. */
@Plugin(type = ChunkOperation.class, name = "cutout")
public final class CutOut implements ChunkOperation {
  @Override
  public Volume apply(Volume input, Call call) {
    int[] at = call.integers("X0,Y0,Z0,X1,Y1,Z1");
    Box box = new Box(at[0], at[1], at[2], at[3], at[4], at[5]).intersect(input.size().box());
    if (box.isEmpty()) {
      throw call.refusal(
          "it holds none of the " + input.size() + " voxels", "Give a box inside the volume");
    }
    return input.crop(box);
  }
}
