package org.recut.segment.threshold;

import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Finds the threshold that keeps a share of the voxels, as the original Recut's --fg-percent. */
public final class Percentile {
  /** Images up to this size are counted whole; of larger ones, about this much is sampled. */
  private static final long SAMPLE_VOXELS = 1L << 26;

  /** Depends on no file layout, so that every format gives the same threshold. */
  private static final Size TILE = new Size(512, 32, 4);

  private static final int DIGITS = 1 << 16;

  private Percentile() {}

  /** The lowest grey level that at most {@code percent} of the voxels are above. */
  public static double threshold(Volume image, double percent, Job job) {
    List<Box> sample = sample(image.size());
    long voxels = sample.stream().mapToLong(Box::voxels).sum();
    job.monitor().begin("sample", 2 * voxels);
    long[] above = {Math.min(voxels - 1, (long) (voxels * percent / 100))};
    // A radix selection on the order of floats: the upper 16 bits, then the lower 16.
    int upper = select(histogram(image, sample, -1, job), above);
    int key = upper << 16 | select(histogram(image, sample, upper, job), above);
    return Float.intBitsToFloat(key < 0 ? key & Integer.MAX_VALUE : ~key);
  }

  /** The boxes that stand for an image: all of a small one, and some of a large one. */
  public static List<Box> sample(Size size) {
    if (size.voxels() <= SAMPLE_VOXELS) {
      return size.box().tiles(TILE);
    }
    // A low-discrepancy sequence spreads the tiles evenly, in order of z.
    int count = (int) (SAMPLE_VOXELS / TILE.voxels());
    Box[] tiles = new Box[count];
    Arrays.setAll(
        tiles,
        i ->
            TILE.box()
                .shift(
                    place(i * 0.7548776662 % 1, size.x(), TILE.x()),
                    place(i * 0.5698402910 % 1, size.y(), TILE.y()),
                    place((i + 0.5) / count, size.z(), TILE.z()))
                .intersect(size.box()));
    return List.of(tiles);
  }

  private static int place(double share, int length, int tile) {
    return (int) (share * length) / tile * tile;
  }

  private static long[] histogram(Volume image, List<Box> sample, int upper, Job job) {
    int parts = job.threads();
    long[] total = new long[DIGITS];
    for (long[] counts : job.map(parts, part -> count(image, sample, part, upper, job))) {
      Arrays.setAll(total, digit -> total[digit] + counts[digit]);
    }
    return total;
  }

  private static long[] count(Volume image, List<Box> sample, int part, int upper, Job job) {
    long[] counts = new long[DIGITS];
    float[] values = new float[(int) TILE.voxels()];
    Block block = new Block(TILE.box(), image.type());
    for (int i = part; i < sample.size(); i += job.threads()) {
      job.checkCancelled();
      block = block.reuse(sample.get(i));
      image.read(block);
      int voxels = (int) block.box().voxels();
      block.floats(0, voxels, values, 0);
      for (int v = 0; v < voxels; v++) {
        int bits = Float.floatToRawIntBits(values[v]);
        int key = bits < 0 ? ~bits : bits | Integer.MIN_VALUE;
        if (upper < 0) {
          counts[key >>> 16]++;
        } else if (key >>> 16 == upper) {
          counts[key & 0xFFFF]++;
        }
      }
      job.monitor().advance(voxels);
    }
    return counts;
  }

  /** The digit at which the allowance runs out, counting down; what is left of it is kept. */
  private static int select(long[] counts, long[] allowance) {
    int digit = DIGITS - 1;
    while (counts[digit] <= allowance[0]) {
      allowance[0] -= counts[digit--];
    }
    return digit;
  }
}
