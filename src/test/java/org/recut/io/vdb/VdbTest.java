package org.recut.io.vdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.Foreground;

/** Recut's writer against its reader. */
class VdbTest {
  /** Halves, 16-bit grey levels, and floats that do not compress. */
  static final List<ToDoubleFunction<Random>> VALUES =
      List.of(r -> r.nextInt(2048) / 16.0 - 9, r -> r.nextInt(65536), Random::nextGaussian);

  @TempDir Path folder;

  @Test
  void nothingIsLostAndThreadsChangeNoByte() throws IOException {
    for (ToDoubleFunction<Random> values : VALUES) {
      for (int clumps : new int[] {0, 1, 90}) {
        Foreground written = Grids.random(clumps, clumps, values);
        Vdb.write(written, folder.resolve("a.vdb"), Job.serial());
        try (Job job = new Job(8, Monitor.SILENT)) {
          Vdb.write(written, folder.resolve("b.vdb"), job);
        }
        assertThat(Files.mismatch(folder.resolve("a.vdb"), folder.resolve("b.vdb"))).isNegative();
        Foreground read = Vdb.read(folder.resolve("a.vdb"), Job.serial());
        assertThat(List.copyOf(Grids.voxels(read))).isEqualTo(List.copyOf(Grids.voxels(written)));
        assertThat(read.kind()).isEqualTo(written.kind());
        assertThat(read.imageSize()).isEqualTo(written.imageSize());
        assertThat(read.voxelSize()).isEqualTo(written.voxelSize());
      }
    }
  }

  @Test
  void everyFiniteHalfSurvivesAndNothingElsePassesForOne() {
    for (int bits = 0; bits < 1 << 16; bits++) {
      float value = Half.toFloat((short) bits);
      if (!Float.isNaN(value)) {
        assertThat(Half.of(value)).isEqualTo((short) bits);
        assertThat(Half.holds(Math.nextUp(value))).isFalse();
      }
    }
    assertThat(Half.toFloat((short) 0x3C00)).isEqualTo(1f);
    assertThat(Half.toFloat((short) 0x0001)).isEqualTo(0x1p-24f);
    assertThat(List.of(65536f, 2049f, 0x1p-25f, 0x1p40f)).noneMatch(Half::holds);
  }

  @Test
  void anyChangedByteOfTheGridIsNoticed() throws IOException {
    Random random = new Random(1);
    byte[] good = sample(VALUES.get(0));
    for (int i = 0; i < 50; i++) {
      byte[] bad = good.clone();
      bad[random.nextInt(VdbLayout.UUID_AT + VdbLayout.UUID_BYTES, bad.length)] ^= 1 << i % 8;
      assertThatThrownBy(() -> read(bad)).hasMessageContaining("checksum");
    }
  }

  /** With another program's UUID there is no checksum, so the parser meets the damage itself. */
  @Test
  void mutatedFilesAreReadOrRefusedByName() throws IOException {
    Random random = new Random(2);
    int refused = 0;
    for (ToDoubleFunction<Random> values : VALUES) {
      byte[] good = sample(values);
      good[VdbLayout.UUID_AT] = 'f';
      for (int i = 0; i < 400; i++) {
        byte[] bad =
            i % 5 == 0 ? Arrays.copyOf(good, 1 + random.nextInt(good.length)) : good.clone();
        for (int hits = i % 4; hits > 0; hits--) {
          int at = random.nextInt(i % 2 == 0 ? bad.length : Math.min(bad.length, 700));
          bad[i % 3 == 0 ? bad.length - 1 - at : at] = (byte) random.nextInt(256);
        }
        try {
          read(bad);
        } catch (BadInputException e) {
          assertThat(e).hasMessageContaining("mutant.vdb");
          refused++;
        }
      }
    }
    assertThat(refused).isBetween(300, 1150);
  }

  private byte[] sample(ToDoubleFunction<Random> values) throws IOException {
    Vdb.write(Grids.random(3, 1, values), folder.resolve("sample.vdb"), Job.serial());
    return Files.readAllBytes(folder.resolve("sample.vdb"));
  }

  private Foreground read(byte[] bytes) throws IOException {
    return Vdb.read(Files.write(folder.resolve("mutant.vdb"), bytes), Job.serial());
  }
}
