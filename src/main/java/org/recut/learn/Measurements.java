package org.recut.learn;

/** The row of numbers that a {@link Judge} is given, filled from its start. */
public final class Measurements {
  /** No measurement is meant to be farther from 0; one that is, or is no number, is cut off. */
  private static final float WIDEST = 30;

  private final float[] values;
  private int filled;

  public Measurements(int count) {
    values = new float[count];
  }

  public void add(double value) {
    values[filled++] = value > WIDEST ? WIDEST : value > -WIDEST ? (float) value : -WIDEST;
  }

  public void add(boolean fact) {
    add(fact ? 1 : 0);
  }

  /** Adds a ratio that is usually within 1 of 0, and keeps it within 2, however far off it is. */
  public void addBounded(float ratio) {
    add(ratio / (1 + Math.abs(ratio) / 2));
  }

  /** Adds the logarithm of what is above 0. */
  public void addLog(double value) {
    add(log2((float) value));
  }

  /** The logarithm to the base 2, within 0.01: quick, and the same on every machine. */
  public static float log2(float value) {
    int bits = Float.floatToRawIntBits(value);
    float fraction = (bits & 0x7FFFFF) * 0x1p-23f;
    return (bits >> 23) - 127 + fraction + 0.346f * fraction * (1 - fraction);
  }

  /** The finished row, which the next {@link #add} begins to overwrite. */
  public float[] finish() {
    if (filled != values.length) {
      throw new IllegalStateException(filled + " of " + values.length + " measurements");
    }
    filled = 0;
    return values;
  }
}
