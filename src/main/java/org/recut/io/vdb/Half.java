package org.recut.io.vdb;

/** IEEE 754 numbers of 16 bits. Java has them only from version 20. */
final class Half {
  /** Multiplying by this moves a half's exponent, placed in a float's field, to a float's bias. */
  private static final float REBIAS = 0x1p112f;

  private Half() {}

  /** The value; NaN for an infinity too. */
  static float toFloat(short half) {
    if ((half & 0x7C00) == 0x7C00) {
      return Float.NaN;
    }
    return Float.intBitsToFloat((half & 0x8000) << 16 | (half & 0x7FFF) << 13) * REBIAS;
  }

  /** The half of a value that {@link #holds} exactly. */
  static short of(float value) {
    int bits = Float.floatToRawIntBits(value * (1 / REBIAS));
    return (short) (bits >>> 16 & 0x8000 | bits >>> 13 & 0x7FFF);
  }

  static boolean holds(float value) {
    return toFloat(of(value)) == value;
  }
}
