package org.recut.io.format;

import org.recut.io.store.Blob;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** Reads part of an uncompressed plane, whose rows follow each other, straight into a block. */
public final class RawPlane {
  /** Copying this many unwanted bytes costs about as much as one more system call. */
  private static final int CHEAP_GAP_BYTES = 4096;

  private static final int BATCH_BYTES = 128 << 10;
  private static final ThreadLocal<byte[]> BATCH = new ThreadLocal<>();

  private RawPlane() {}

  /**
   * Fills plane {@code z} of a block, in the file's byte order.
   *
   * @param start where the plane's first voxel is
   * @param width the plane's width in voxels
   */
  public static void read(Blob file, long start, int width, Block into, int z) {
    Box box = into.box();
    int bytes = into.type().bytes();
    int wanted = box.width() * bytes;
    int stride = width * bytes;
    long from = start + (long) box.y0() * stride + (long) box.x0() * bytes;
    int to = into.index(box.x0(), box.y0(), z) * bytes;
    if (wanted == stride) {
      file.read(from, into.data(), to, wanted * box.height());
    } else if (stride - wanted > CHEAP_GAP_BYTES || stride > BATCH_BYTES) {
      for (int row = 0; row < box.height(); row++) {
        file.read(from + (long) row * stride, into.data(), to + row * wanted, wanted);
      }
    } else {
      byte[] batch = batch();
      for (int row = 0; row < box.height(); ) {
        int rows = Math.min(BATCH_BYTES / stride, box.height() - row);
        file.read(from + (long) row * stride, batch, 0, (rows - 1) * stride + wanted);
        for (int i = 0; i < rows; i++, row++) {
          System.arraycopy(batch, i * stride, into.data(), to + row * wanted, wanted);
        }
      }
    }
  }

  private static byte[] batch() {
    if (BATCH.get() == null) {
      BATCH.set(new byte[BATCH_BYTES]);
    }
    return BATCH.get();
  }
}
