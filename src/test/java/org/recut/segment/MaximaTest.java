package org.recut.segment;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

class MaximaTest {
  @Test
  void eachPixelIsTheGreatestOfItsVoxels() {
    Random random = new Random(2);
    for (Size size : List.of(new Size(2051, 40, 35), new Size(7, 1030, 3), new Size(3, 2, 1100))) {
      Block all = new Block(size.box(), VoxelType.INT16);
      random.nextBytes(all.data());
      Maxima found = Maxima.of(Volume.of(new BlockSource("", all, Optional.empty())), Job.serial());
      Maxima passedOn = new Maxima(size, Float.NEGATIVE_INFINITY);
      assertThat(passedOn.raise(found.packed())).isTrue();
      assertThat(passedOn.raise(Arrays.copyOf(found.packed(), 20))).isFalse();
      for (int axis = 0; axis < 3; axis++) {
        assertThat(passedOn.along(axis)).isEqualTo(byBruteForce(all, axis));
      }
    }
  }

  private static float[] byBruteForce(Block all, int axis) {
    Size size = all.box().size();
    Size step = Maxima.step(size);
    Size pixels = size.over(step);
    int fast = axis == 0 ? 1 : 0;
    int slow = axis == 2 ? 1 : 2;
    float[] most = new float[pixels.along(fast) * pixels.along(slow)];
    Arrays.fill(most, Float.NEGATIVE_INFINITY);
    for (int i = 0; i < size.voxels(); i++) {
      int[] at = {
        i % size.x() / step.x(),
        i / size.x() % size.y() / step.y(),
        i / size.x() / size.y() / step.z()
      };
      int pixel = at[slow] * pixels.along(fast) + at[fast];
      most[pixel] = Math.max(most[pixel], all.finite(i));
    }
    return most;
  }
}
