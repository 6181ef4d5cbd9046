package org.recut.io.codec;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;

/** Turns big-endian values into little-endian ones, and back. */
public final class ByteSwap {
  private ByteSwap() {}

  /** Reverses each value of {@code valueBytes} in a range of {@code length} bytes. */
  public static void inPlace(byte[] data, int from, int length, int valueBytes) {
    // A bulk copy between views of opposite order is one native swapping loop.
    ByteBuffer big = ByteBuffer.wrap(data, from, length);
    ByteBuffer little = ByteBuffer.wrap(data, from, length).order(ByteOrder.LITTLE_ENDIAN);
    if (valueBytes == 2) {
      little.asShortBuffer().put(big.asShortBuffer());
    } else if (valueBytes == 4) {
      little.asIntBuffer().put(big.asIntBuffer());
    } else if (valueBytes == 8) {
      little.asLongBuffer().put(big.asLongBuffer());
    }
  }
}
