package org.recut.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.FloatColumn;
import org.recut.base.IntColumn;
import org.recut.base.Spill;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

class HandoverTest {

  @TempDir Path folder;

  @Test
  void arraysLongerThanTheBufferComeBackAsTheyWere() {
    Random random = new Random(1);
    float[] floats = new float[Skeleton.STRIDE * 20_001];
    for (int i = 0; i < floats.length; i++) {
      floats[i] = random.nextFloat();
    }
    Skeleton skeleton =
        new Skeleton(
            2,
            FloatColumn.of(floats),
            IntColumn.of(random.ints(20_001).toArray()),
            IntColumn.of(random.ints(40_000).toArray()),
            new Point(1, 2, 3),
            0.5,
            true);
    Path file = folder.resolve("stage.bin");
    Handover.write(file, skeleton);
    try (Spill spill = new Spill(folder, 1 << 12)) {
      assertThat(Handover.skeleton(file, spill).orElseThrow())
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Arrays.equals(a.toArray(), b.toArray()), IntColumn.class)
          .isEqualTo(skeleton);
      assertThat(spill.bytes()).isPositive();
    }
  }
}
