package org.recut.io.vdb;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import org.recut.io.codec.Codec;

/** Reads the values of a node's active slots, whichever way OpenVDB has packed them. */
final class NodeValues {
  /** The packing in which inactive values are stored among the active ones. */
  private static final int ALL_VALUES = 6;

  /** For each packing, how many inactive values are spelt out before the list. */
  private static final int[] SPELT_OUT = {0, 0, 1, 0, 1, 2, 0};

  private final VdbInput in;
  private final int compression;
  private final boolean bool;
  private final boolean half;

  NodeValues(VdbInput in, int compression, boolean bool, boolean half) {
    this.in = in;
    this.compression = compression;
    this.bool = bool;
    this.half = half && !bool;
  }

  /** A value that stands alone, and is never a half. */
  float single() throws IOException {
    return bool ? truth(in.take(1).get()) : in.take(4).getFloat();
  }

  /** Reads what follows a leaf's mask, as {@link #read} does. */
  void readLeaf(long[] active, float[] into) throws IOException {
    if (!bool) {
      read(active, into);
      return;
    }
    in.skip(12);
    long[] bits = new long[active.length];
    in.words(bits);
    for (int slot = 0; slot < 64 * bits.length; slot++) {
      into[slot] = (int) (bits[slot >> 6] >>> slot) & 1;
    }
  }

  /** Puts the value of each slot that is set in the mask at that slot's index. */
  void read(long[] active, float[] into) throws IOException {
    int packing = in.take(1).get();
    if (packing < 0 || packing > ALL_VALUES) {
      throw in.damaged("a node's packing is unknown");
    }
    in.skip(SPELT_OUT[packing] * (bool ? 1L : 4L));
    in.skip(packing >= 3 && packing <= 5 ? 8L * active.length : 0);
    boolean all = packing == ALL_VALUES || (compression & VdbLayout.ACTIVE_MASK) == 0;
    int count = 0;
    for (long word : active) {
      count += all ? 64 : Long.bitCount(word);
    }
    if (count == 0 && half) {
      return;
    }
    ByteBuffer list = list(count * (bool ? 1 : half ? 2 : 4));
    for (int word = 0; word < active.length; word++) {
      for (long bits = all ? -1 : active[word]; bits != 0; bits &= bits - 1) {
        into[word << 6 | Long.numberOfTrailingZeros(bits)] =
            bool ? truth(list.get()) : half ? Half.toFloat(list.getShort()) : list.getFloat();
      }
    }
  }

  private static float truth(byte value) {
    return value == 0 ? 0 : 1;
  }

  private ByteBuffer list(int bytes) throws IOException {
    if ((compression & (VdbLayout.BLOSC | VdbLayout.ZIP)) == 0) {
      return in.take(bytes);
    }
    long stored = in.int64();
    if (stored == -bytes) {
      return in.take(bytes);
    }
    byte[] packed = in.bytes(stored);
    byte[] plain = new byte[bytes];
    if (bytes > 0) {
      Codec codec = (compression & VdbLayout.BLOSC) != 0 ? Codec.BLOSC : Codec.DEFLATE;
      codec.decodeExactly(packed, 0, packed.length, plain, 0, bytes, in.path());
    }
    return ByteBuffer.wrap(plain).order(ByteOrder.LITTLE_ENDIAN);
  }
}
