package org.recut.cluster.ops;

import java.util.List;
import java.util.stream.IntStream;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.scijava.plugin.Plugin;

/**
 * {@code mask:IMAGE}: sets voxels to 0 where another image is 0. That image is stretched over the
 * volume, so a coarse one will do. A box that is masked whole is never computed.
 */
@Plugin(type = ChunkOperation.class, name = "mask")
public final class MaskBy implements ChunkOperation {
  @Override
  public List<String> measure(Volume input, Call call) {
    if (call.argument().isEmpty()) {
      throw call.refusal("it names no image", "Give mask:IMAGE");
    }
    ImageIdentity mask = call.chain().open(call.argument()).identity();
    return List.of(mask.path(), mask.fingerprint());
  }

  @Override
  public Volume apply(Volume input, Call call) {
    InputImage mask = call.chain().open(call.facts().get(0));
    if (!mask.identity().fingerprint().equals(call.facts().get(1))) {
      throw call.refusal(
          "the mask has changed since the plan was made", "Restore it, or plan again");
    }
    Size size = mask.volume().size();
    if (!input.size().box().contains(size.box())) {
      throw call.refusal(
          "its " + size + " voxels are more than the volume's " + input.size(),
          "Give a mask of the same extent, as fine as the volume or coarser");
    }
    return Derived.of(input, input.type(), into -> fill(into, input, mask.volume()));
  }

  private static void fill(Block into, Volume input, Volume mask) {
    Box box = into.box();
    int[] xs = under(box.x0(), box.x1(), input.size().x(), mask.size().x());
    int[] ys = under(box.y0(), box.y1(), input.size().y(), mask.size().y());
    int[] zs = under(box.z0(), box.z1(), input.size().z(), mask.size().z());
    Block kept = mask.read(new Box(xs[0], ys[0], zs[0], end(xs), end(ys), end(zs)));
    if (IntStream.range(0, (int) kept.box().voxels()).allMatch(i -> kept.get(i) == 0)) {
      into.clear();
      return;
    }
    input.read(into);
    int index = 0;
    for (int z : zs) {
      for (int y : ys) {
        for (int x : xs) {
          if (kept.get(kept.index(x, y, z)) == 0) {
            into.set(index, 0);
          }
          index++;
        }
      }
    }
  }

  /** For each voxel of a range on one axis, the mask's voxel that its centre lies in. */
  private static int[] under(int from, int to, int length, int maskLength) {
    return IntStream.range(from, to)
        .map(at -> (int) ((2L * at + 1) * maskLength / (2L * length)))
        .toArray();
  }

  private static int end(int[] rising) {
    return rising[rising.length - 1] + 1;
  }
}
