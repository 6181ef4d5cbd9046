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

  public Measurements add(double value) {
    values[filled++] = value > WIDEST ? WIDEST : value > -WIDEST ? (float) value : -WIDEST;
    return this;
  }

  public Measurements add(boolean fact) {
    return add(fact ? 1 : 0);
  }

  /** Adds a ratio that is usually within 1 of 0, and keeps it within 2, however far off it is. */
  public void addBounded(float ratio) {
    add(ratio / (1 + Math.abs(ratio) / 2));
  }

  /** Adds the logarithm of what is above 0. */
  public void addLog(double value) {
    add(log2((float) value));
  }

  /** Adds a count or a length from 0 up, of which the first few units say the most. */
  public Measurements addCount(double value) {
    return add(log2(1 + (float) value));
  }

  /** Adds a difference of logarithms, within 3, and its size, which a judge is slow to learn. */
  public Measurements addContrast(double difference) {
    double bounded = Math.max(-3, Math.min(3, difference));
    return add(bounded).add(Math.abs(bounded));
  }

  /** Adds zeros in place of measurements of what does not exist. */
  public Measurements skip(int count) {
    for (int i = 0; i < count; i++) {
      add(0);
    }
    return this;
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
