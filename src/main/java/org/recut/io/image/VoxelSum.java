package org.recut.io.image;

import static java.util.Objects.requireNonNull;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.List;
import java.util.concurrent.atomic.AtomicReference;
import org.recut.base.Job;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelType;

/**
 * Adds up an image, as a check that two programs read the same voxels. Whole numbers add exactly;
 * floats give the same sum on any threads, and leave out NaN and infinities.
 */
public final class VoxelSum {
  private static final int PIECE_VOXELS = 1 << 18;

  /** A sparse image is passed over in steps of this many chunks a side. */
  private static final int STRIDE_CHUNKS = 32;

  private static final long EVEN_BYTES = 0x00FF_00FF_00FF_00FFL;
  private static final long EVEN_SHORTS = 0x0000_FFFF_0000_FFFFL;

  /** So many words of 16-bit lanes cannot overflow a 32-bit lane. */
  private static final int SAFE_BYTES = 1 << 17;

  private VoxelSum() {}

  /** The sum of a region inside the image, for which each chunk is decoded once. */
  public static BigDecimal of(VolumeSource image, Box region, Job job) {
    Box all = image.size().box();
    Size piece = image.chunk().orElse(new Size(all.x1(), Math.max(1, PIECE_VOXELS / all.x1()), 1));
    Size stride =
        new Size(piece.x() * STRIDE_CHUNKS, piece.y() * STRIDE_CHUNKS, piece.z() * STRIDE_CHUNKS);
    AtomicReference<BigDecimal> sum = new AtomicReference<>(BigDecimal.ZERO);
    job.monitor().begin("sum", region.voxels());
    for (Box part : region.tiles(stride)) {
      List<Box> boxes = image.mayHoldSignal(part) ? part.tiles(piece) : List.of();
      job.forEach(
          boxes.size(),
          1,
          () -> new Block(piece.box().intersect(all), image.type()),
          (scratch, i) -> {
            Box box = boxes.get(i);
            Block block =
                scratch.reuse(
                    image.chunk().isPresent() ? box.chunkAround(piece).intersect(all) : box);
            image.read(block);
            if (!block.box().equals(box)) {
              Block inside = new Block(box, image.type());
              block.copyTo(inside);
              block = inside;
            }
            sum.accumulateAndGet(of(block), BigDecimal::add);
            job.monitor().advance(box.voxels());
          });
      job.monitor().advance(boxes.isEmpty() ? part.voxels() : 0);
    }
    return requireNonNull(sum.get());
  }

  private static BigDecimal of(Block block) {
    VoxelType type = block.type();
    int count = (int) block.box().voxels();
    if (!type.isInteger()) {
      double sum = 0;
      for (int i = 0; i < count; i++) {
        double value = block.get(i);
        sum += Double.isFinite(value) ? value : 0;
      }
      return BigDecimal.valueOf(Math.max(-Double.MAX_VALUE, Math.min(Double.MAX_VALUE, sum)));
    }
    long low = 0;
    long high = 0;
    int done = 0;
    if (type == VoxelType.UINT8 || type == VoxelType.UINT16) {
      low = wordsOf(block);
      done = (block.byteCount() & -Long.BYTES) / type.bytes();
    }
    for (int i = done; i < count; i++) {
      long value =
          type.bytes() == Long.BYTES
              ? Block.word(block.data(), Long.BYTES * i)
              : (long) block.get(i);
      low += value & 0xFFFF_FFFFL;
      high += type == VoxelType.UINT64 ? value >>> 32 : value >> 32;
    }
    return new BigDecimal(BigInteger.valueOf(high).shiftLeft(32).add(BigInteger.valueOf(low)));
  }

  /** The unsigned 8- or 16-bit values in a block's whole words, several at a time. */
  private static long wordsOf(Block block) {
    byte[] data = block.data();
    int end = block.byteCount() & -Long.BYTES;
    boolean bytes = block.type().bytes() == 1;
    long sum = 0;
    for (int from = 0; from < end; from += SAFE_BYTES) {
      long lanes = 0;
      for (int at = from, stop = Math.min(end, from + SAFE_BYTES); at < stop; at += Long.BYTES) {
        long word = Block.word(data, at);
        word = bytes ? (word & EVEN_BYTES) + (word >>> 8 & EVEN_BYTES) : word;
        lanes += (word & EVEN_SHORTS) + (word >>> 16 & EVEN_SHORTS);
      }
      sum += (lanes & 0xFFFF_FFFFL) + (lanes >>> 32);
    }
    return sum;
  }
}
