package org.recut.io.tiff;

import java.lang.invoke.MethodHandles;
import java.lang.invoke.VarHandle;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import org.recut.io.codec.ByteSwap;

/** Turns the unpacked rows of a segment into little-endian values. */
final class Predictor {
  static final int HORIZONTAL = 2;
  static final int FLOATING_POINT = 3;

  private static final VarHandle SHORTS =
      MethodHandles.byteArrayViewVarHandle(short[].class, ByteOrder.LITTLE_ENDIAN);

  private Predictor() {}

  static void undo(TiffPage page, byte[] data, int from, int rows) {
    int bytes = page.type().bytes();
    int pixel = page.interleaved() * bytes;
    int rowBytes = page.segments().width() * pixel;
    int predictor = page.encoding().predictor();
    if (predictor != FLOATING_POINT && page.encoding().order() == ByteOrder.BIG_ENDIAN) {
      ByteSwap.inPlace(data, from, rows * rowBytes, bytes);
    }
    for (int row = 0; row < rows && predictor >= HORIZONTAL; row++) {
      int start = from + row * rowBytes;
      if (predictor == HORIZONTAL) {
        accumulate(data, start, start + rowBytes, pixel, bytes);
      } else {
        accumulate(data, start, start + rowBytes, page.interleaved(), 1);
        interleave(data, start, rowBytes, bytes);
      }
    }
  }

  /** Adds to each value the one {@code step} bytes before it, one sample at a time. */
  private static void accumulate(byte[] data, int start, int end, int step, int bytes) {
    for (int first = start; first < start + step; first += bytes) {
      int sum = 0;
      if (bytes == 1) {
        for (int at = first; at < end; at += step) {
          sum += data[at];
          data[at] = (byte) sum;
        }
      } else if (bytes == 2) {
        for (int at = first; at < end; at += step) {
          sum += (short) SHORTS.get(data, at);
          SHORTS.set(data, at, (short) sum);
        }
      } else {
        ByteBuffer values = ByteBuffer.wrap(data).order(ByteOrder.LITTLE_ENDIAN);
        for (int at = first + step; at < end; at += step) {
          if (bytes == 4) {
            values.putInt(at, values.getInt(at) + values.getInt(at - step));
          } else {
            values.putLong(at, values.getLong(at) + values.getLong(at - step));
          }
        }
      }
    }
  }

  /** The floating-point predictor keeps all the highest bytes of a row first, then the next. */
  private static void interleave(byte[] data, int start, int rowBytes, int bytes) {
    byte[] planes = Arrays.copyOfRange(data, start, start + rowBytes);
    int values = rowBytes / bytes;
    for (int b = 0; b < bytes; b++) {
      int plane = (bytes - 1 - b) * values;
      for (int i = 0; i < values; i++) {
        data[start + i * bytes + b] = planes[plane + i];
      }
    }
  }
}
