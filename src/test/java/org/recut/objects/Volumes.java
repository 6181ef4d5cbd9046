package org.recut.objects;

import java.util.Optional;
import java.util.Random;
import org.recut.base.Job;
import org.recut.objects.mask.RunMask;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Small images in memory, made by formulas. */
public final class Volumes {
  private Volumes() {}

  /** A value for each voxel. */
  public interface Formula {
    double at(int x, int y, int z);
  }

  public static Volume of(Size size, VoxelType type, VoxelSize voxel, Formula formula) {
    Block block = new Block(size.box(), type);
    for (int i = 0; i < size.voxels(); i++) {
      block.set(i, formula.at(i % size.x(), i / size.x() % size.y(), i / size.x() / size.y()));
    }
    return Volume.of(new BlockSource("made", block, Optional.of(voxel)));
  }

  public static Formula values(Volume image) {
    Block block = image.read(image.size().box());
    return (x, y, z) -> block.get(block.index(x, y, z));
  }

  /** The voxels where a formula is above 0. */
  public static RunMask mask(Size size, Formula formula) {
    return mask(of(size, VoxelType.FLOAT32, VoxelSize.UNIT, formula));
  }

  public static RunMask mask(Volume image) {
    return RunMask.of(image, Job.serial());
  }

  /** Balls of radii up to the given one, in voxels, that often touch each other and the faces. */
  public static RunMask balls(Size size, int count, double mostRadius, Random random) {
    double[][] balls = new double[count][];
    for (int i = 0; i < count; i++) {
      balls[i] =
          new double[] {
            random.nextDouble(size.x()),
            random.nextDouble(size.y()),
            random.nextDouble(size.z()),
            random.nextDouble(1, mostRadius)
          };
    }
    return mask(
        size,
        (x, y, z) -> {
          for (double[] ball : balls) {
            if (VoxelSize.UNIT.length(x - ball[0], y - ball[1], z - ball[2]) <= ball[3]) {
              return 1;
            }
          }
          return 0;
        });
  }

  public static Size randomSize(Random random, int x, int y, int z) {
    return new Size(1 + random.nextInt(x), 1 + random.nextInt(y), 1 + random.nextInt(z));
  }
}
