package org.recut.io.tiff;

import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;

/**
 * Where the values of a directory entry lie. They are read when they are needed: the strip tables
 * of a whole brain would fill the heap.
 *
 * @param first the first value, if the entry itself holds it; otherwise {@link #UNREAD}
 */
record TiffField(int type, long count, long position, long first, ByteOrder order) {
  static final int ASCII = 2;
  static final int SHORT = 3;
  static final int LONG = 4;
  static final int RATIONAL = 5;
  static final int LONG8 = 16;
  static final long UNREAD = -1;

  private static final int[] BYTES = {0, 1, 1, 2, 4, 8, 1, 1, 2, 4, 8, 4, 8, 4, 0, 0, 8, 8, 8};

  /** The bytes of one value of a field type; 0 for an unknown type. */
  static int bytesOf(int type) {
    return type < BYTES.length ? BYTES[type] : 0;
  }

  /** A field of one value that is in no file. */
  static TiffField of(long value) {
    return new TiffField(LONG8, 1, 0, value, ByteOrder.LITTLE_ENDIAN);
  }

  static long unsigned(ByteBuffer buffer, int at, int bytes) {
    return switch (bytes) {
      case 1 -> buffer.get(at) & 0xFF;
      case 2 -> buffer.getShort(at) & 0xFFFF;
      case 4 -> Integer.toUnsignedLong(buffer.getInt(at));
      default -> buffer.getLong(at);
    };
  }

  long value(Blob file, int index) {
    return values(file, index, 1)[0];
  }

  /** Consecutive values, as whole numbers. */
  long[] values(Blob file, int from, int length) {
    if (from + (long) length > count) {
      throw FileFaults.damaged(file.name(), "a table has fewer entries than its image needs");
    }
    if (from == 0 && length == 1 && first != UNREAD) {
      return new long[] {first};
    }
    int bytes = bytesOf(type);
    ByteBuffer buffer = buffer(file, position + (long) from * bytes, length * bytes);
    long[] values = new long[length];
    for (int i = 0; i < length; i++) {
      values[i] = unsigned(buffer, i * bytes, bytes);
    }
    return values;
  }

  /** One over the first value, which is a fraction; NaN if it is not. */
  double reciprocal(Blob file) {
    if (type != RATIONAL) {
      return Double.NaN;
    }
    ByteBuffer fraction = buffer(file, position, 8);
    double numerator = (double) unsigned(fraction, 0, 4);
    double value = (double) unsigned(fraction, 4, 4) / numerator;
    if (numerator < 1e5 || value == 0) {
      return value;
    }
    // Writers round the numerator: ImageJ saves 0.325 as 1000000 / 3076923. Undo just that much.
    double typed = BigDecimal.valueOf(value).round(new MathContext(5)).doubleValue();
    return Math.abs(typed - value) <= value / numerator ? typed : value;
  }

  private ByteBuffer buffer(Blob file, long at, int length) {
    return ByteBuffer.wrap(file.bytes(at, length)).order(order);
  }
}
