package org.recut.trace.separate;

/** The row of numbers that a judge is shown, filled from left to right. */
final class Measures {
  private final float[] values;
  private int size;

  Measures(int count) {
    values = new float[count];
  }

  Measures add(double value) {
    values[size++] = (float) value;
    return this;
  }

  Measures add(boolean value) {
    return add(value ? 1 : 0);
  }

  /** Adds a length or a count, of which the first few units say the most. */
  Measures addLog(double value) {
    return add(StrictMath.log1p(value));
  }

  /** Adds a difference of logarithms, and its size, which a small network is slow to learn. */
  Measures addContrast(double difference) {
    double bounded = Math.max(-3, Math.min(3, difference));
    return add(bounded).add(Math.abs(bounded));
  }

  /** Adds zeros in place of what does not exist. */
  Measures skip(int count) {
    size += count;
    return this;
  }

  float[] toArray() {
    if (size != values.length) {
      throw new IllegalStateException(size + " measurements in place of " + values.length);
    }
    return values;
  }
}
