import java.util.List;
import org.recut.cluster.ops.Call;
import org.recut.cluster.ops.ChunkOperation;
import org.recut.cluster.ops.Derived;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;
import org.scijava.plugin.Plugin;

/** A lab's chunk operation: each voxel less the image's first, which is measured once. */
@Plugin(type = ChunkOperation.class, name = "level")
public final class Level implements ChunkOperation {
  @Override
  public List<String> measure(Volume input, Call call) {
    return List.of(String.valueOf(input.read(new Box(0, 0, 0, 1, 1, 1)).get(0)));
  }

  @Override
  public Volume apply(Volume input, Call call) {
    double first = Double.parseDouble(call.facts().get(0));
    Size size = input.size();
    VoxelSize voxel = input.voxelSize();
    return Derived.of(
        input,
        size,
        voxel,
        VoxelType.FLOAT32,
        into -> {
          Block from = input.read(into.box());
          for (int i = 0; i < into.box().voxels(); i++) {
            into.set(i, from.get(i) - first);
          }
        });
  }
}
