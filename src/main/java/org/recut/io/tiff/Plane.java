package org.recut.io.tiff;

import java.nio.ByteOrder;
import java.util.Arrays;
import org.recut.io.codec.ByteSwap;
import org.recut.io.codec.Codec;
import org.recut.io.format.Limits;
import org.recut.io.format.RawPlane;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** One sample of one page of a file: a plane of a volume. */
record Plane(Location file, TiffPage page, int sample) {
  /** Whether any part can be read at a cost in proportion to its size. */
  boolean isDirect() {
    return page.run() != TiffPage.SCATTERED && page.interleaved() == 1;
  }

  /** Fills plane {@code z} of a block from the open file. */
  void read(Blob blob, Block into, int z) {
    Box box = into.box();
    int bytes = page.type().bytes();
    if (isDirect()) {
      long start = page.run() + sample * page.size().voxels() * bytes;
      RawPlane.read(blob, start, page.size().x(), into, z);
      if (bytes > 1 && page.encoding().order() == ByteOrder.BIG_ENDIAN) {
        int at = into.index(box.x0(), box.y0(), z) * bytes;
        ByteSwap.inPlace(into.data(), at, box.width() * box.height() * bytes, bytes);
      }
    } else if (page.run() != TiffPage.SCATTERED) {
      readInterleavedRun(blob, into, z);
    } else {
      readSegments(blob, into, z);
    }
  }

  private void readInterleavedRun(Blob blob, Block into, int z) {
    Box rows = new Box(0, into.box().y0(), z, page.size().x(), into.box().y1(), z + 1);
    int rowBytes = rowBytes();
    byte[] data = blob.bytes(page.run() + (long) rows.y0() * rowBytes, rows.height() * rowBytes);
    Predictor.undo(page, data, 0, rows.height());
    extract(data, rows, into);
  }

  private void readSegments(Blob blob, Block into, int z) {
    TiffPage.Segments grid = page.segments();
    Box box = into.box();
    int left = box.x0() / grid.width();
    int right = (box.x1() - 1) / grid.width();
    int top = box.y0() / grid.height();
    int bottom = (box.y1() - 1) / grid.height();
    int layer = page.interleaved() == 1 ? sample * grid.across() * grid.down() : 0;
    int first = layer + top * grid.across() + left;
    int count = (bottom - top) * grid.across() + right - left + 1;
    long[] offsets = grid.offsets().values(blob, first, count);
    long[] lengths = grid.lengths().values(blob, first, count);
    for (int row = top; row <= bottom; row++) {
      for (int column = left; column <= right; column++) {
        int x0 = column * grid.width();
        int y0 = row * grid.height();
        int y1 = Math.min(y0 + grid.height(), page.size().y());
        int i = (row - top) * grid.across() + column - left;
        readSegment(
            blob, offsets[i], lengths[i], new Box(x0, y0, z, x0 + grid.width(), y1, z + 1), into);
      }
    }
  }

  private void readSegment(Blob blob, long offset, long length, Box segment, Block into) {
    Box box = into.box();
    int needed = segment.height() * rowBytes();
    int capacity = page.segments().height() * rowBytes();
    boolean inPlace =
        page.interleaved() == 1
            && needed == capacity
            && segment.width() == box.width()
            && box.contains(segment);
    byte[] data = inPlace ? into.data() : new byte[capacity];
    int at = inPlace ? into.index(box.x0(), segment.y0(), segment.z0()) * page.type().bytes() : 0;
    Codec codec = page.encoding().codec();
    if (offset == 0 && length == 0) {
      // Sparse files leave out blank segments.
      Arrays.fill(data, at, at + needed, (byte) 0);
    } else if (codec == Codec.RAW) {
      blob.read(offset, data, at, needed);
    } else {
      if (length < 0 || length > Limits.packedBytes(capacity)) {
        throw FileFaults.damaged(file, "a strip or tile is far longer than its declared size");
      }
      byte[] packed = blob.bytes(offset, (int) length);
      int got = codec.decode(packed, 0, packed.length, data, at, capacity, file);
      if (got < needed) {
        throw Codec.tooShort(got, needed, file);
      }
    }
    Predictor.undo(page, data, at, segment.height());
    if (!inPlace) {
      extract(data, segment, into);
    }
  }

  private int rowBytes() {
    return page.segments().width() * page.interleaved() * page.type().bytes();
  }

  /** Copies this plane's sample from decoded rows into the block, dropping any others. */
  private void extract(byte[] data, Box rows, Block into) {
    int bytes = page.type().bytes();
    int step = page.interleaved() * bytes;
    if (step > bytes) {
      int end = (int) rows.voxels() * bytes;
      for (int to = 0, from = sample * bytes; to < end; to += bytes, from += step) {
        for (int b = 0; b < bytes; b++) {
          data[to + b] = data[from + b];
        }
      }
    }
    new Block(rows, page.type(), data).copyTo(into);
  }
}
