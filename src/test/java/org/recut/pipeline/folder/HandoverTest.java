package org.recut.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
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
  private static final int MOST_VOXELS = 1 << 30;

  @TempDir Path folder;

  @Test
  void arraysLongerThanTheBufferComeBackAsTheyWere() {
    Random random = new Random(1);
    byte[] bytes = new byte[200_003];
    random.nextBytes(bytes);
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
    Handover.write(file, bytes);
    assertThat(Handover.bytes(file).orElseThrow()).isEqualTo(bytes);
    Handover.write(file, floats);
    assertThat(Handover.floats(file).orElseThrow()).isEqualTo(floats);
    Handover.write(file, skeleton);
    try (Spill spill = new Spill(folder, 1 << 12)) {
      assertThat(Handover.skeleton(file, spill).orElseThrow())
          .usingRecursiveComparison()
          .withEqualsForType((a, b) -> Arrays.equals(a.toArray(), b.toArray()), IntColumn.class)
          .isEqualTo(skeleton);
      assertThat(spill.bytes()).isPositive();
    }
  }

  /** With no array and no file, which would take 4 GiB each. */
  @Test
  void theRadiiOfTheLargestRunPassThrough() throws IOException {
    long[] bytes = new long[1];
    OutputStream counted =
        new OutputStream() {
          @Override
          public void write(int value) {
            bytes[0]++;
          }

          @Override
          public void write(byte[] values, int from, int count) {
            bytes[0] += count;
          }
        };
    int[] next = new int[1];
    Handover.put(
        counted,
        MOST_VOXELS,
        Float.BYTES,
        (buffer, from, count) -> next[0] = from == next[0] ? from + count : -1);
    assertThat(next[0]).isEqualTo(MOST_VOXELS);
    assertThat(bytes[0]).isEqualTo(4L * MOST_VOXELS);
  }
}
