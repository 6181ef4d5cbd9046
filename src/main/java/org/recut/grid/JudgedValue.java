package org.recut.grid;

/**
 * A voxel's value with a judge's answer in its lowest byte. The value keeps eight significant bits,
 * far finer than any noise, and so a program that knows nothing of this still reads it right.
 */
public final class JudgedValue {
  private JudgedValue() {}

  /** The odds are a code from 0 to 255. */
  public static float of(float value, int odds) {
    return Float.intBitsToFloat(Float.floatToRawIntBits(value) & 0xFFFF0000 | odds);
  }

  public static int odds(float judged) {
    return Float.floatToRawIntBits(judged) & 0xFF;
  }
}
