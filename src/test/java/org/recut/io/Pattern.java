package org.recut.io;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.recut.Outside;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A test image that Java and Python can both compute, and in which no two axes can be swapped. */
public final class Pattern {
  public static final Size SIZE = new Size(45, 37, 11);
  public static final VoxelSize VOXEL = new VoxelSize(0.325, 0.41, 2.5);

  /** Gives {@code pattern(dtype, c, t)} with axes z, y, x, and moves to the first argument. */
  private static final String PYTHON =
      """
      import os, sys, json, numpy as np
      os.chdir(sys.argv[1])
      def pattern(dtype='u2', c=0, t=0):
          z, y, x = np.indices((11, 37, 45))
          v = (7 * x + 13 * y + 31 * z + 57 * c + 101 * t + x * y) % 120
          dtype = np.dtype(dtype)
          v = v - 20 if dtype.kind in 'if' else v
          return (v * (1 if dtype.itemsize == 1 else 263)).astype(dtype)
      def tczyx(dtype='u2'):
          return np.array([[pattern(dtype, c, t) for c in range(2)] for t in range(3)])
      """;

  private Pattern() {}

  /** Runs Python source in a folder, with the pattern defined. */
  public static String python(Path folder, String modules, String source) {
    return Outside.python(modules, PYTHON + "import " + modules + "\n" + source, folder);
  }

  public static Block block(VoxelType type, int channel, int timepoint) {
    Block block = new Block(SIZE.box(), type);
    boolean signed = !type.toString().startsWith("u");
    for (int z = 0; z < SIZE.z(); z++) {
      for (int y = 0; y < SIZE.y(); y++) {
        for (int x = 0; x < SIZE.x(); x++) {
          int value = (7 * x + 13 * y + 31 * z + 57 * channel + 101 * timepoint + x * y) % 120;
          block.set(
              block.index(x, y, z), (value - (signed ? 20 : 0)) * (type.bytes() == 1 ? 1 : 263));
        }
      }
    }
    return block;
  }

  public static Volume volume(VoxelType type) {
    return Volume.of(new BlockSource("pattern", block(type, 0, 0), Optional.of(VOXEL)));
  }

  /** Holds a source to the contract of every reader, and closes it. */
  public static void assertReads(VolumeSource source, Block expected) {
    try (Volume volume = Volume.of(source)) {
      assertThat(volume.size()).as(source.name()).isEqualTo(expected.box().size());
      assertThat(volume.type()).as(source.name()).isEqualTo(expected.type());
      assertThat(volume.read(expected.box()).data()).as(source.name()).isEqualTo(expected.data());
      // Straight from the source, from several threads, into arrays that are dirty and too long.
      new Random(1)
          .ints(24, 0, Integer.MAX_VALUE)
          .parallel()
          .forEach(seed -> assertPiece(source, expected, new Random(seed)));
    }
  }

  private static void assertPiece(VolumeSource source, Block expected, Random random) {
    Size size = source.size();
    int x = random.nextInt(size.x());
    int y = random.nextInt(size.y());
    int z = random.nextInt(size.z());
    Box any = new Box(x, y, z, x + 1 + random.nextInt(40), y + 1 + random.nextInt(30), z + 3);
    Box box =
        source
            .chunk()
            .map(c -> c.box().shift(x - x % c.x(), y - y % c.y(), z - z % c.z()))
            .orElse(any)
            .intersect(size.box());
    Block wanted = new Block(box, source.type());
    expected.copyTo(wanted);
    byte[] dirty = new byte[wanted.byteCount() + 9];
    random.nextBytes(dirty);
    source.read(new Block(box, source.type(), dirty));
    assertThat(dirty).as("%s in %s", box, source.name()).startsWith(wanted.data());
    if (!source.mayHoldSignal(box)) {
      assertThat(wanted.data()).as("%s is said to be blank", box).containsOnly(0);
    }
  }
}
