package org.recut.cluster.ops;

import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/** {@code crop-margin:X,Y,Z}: drops so many voxels at both faces of each axis of the volume. */
@Plugin(type = ChunkOperation.class, name = "crop-margin")
public final class CropMargin implements ChunkOperation {
  @Override
  public Volume apply(Volume input, Call call) {
    int[] by = call.integers("X,Y,Z");
    Size size = input.size();
    Box box = new Box(by[0], by[1], by[2], size.x() - by[0], size.y() - by[1], size.z() - by[2]);
    if (box.isEmpty()) {
      throw call.refusal("it leaves nothing of " + size + " voxels", "Give a smaller margin");
    }
    return input.crop(box);
  }
}
