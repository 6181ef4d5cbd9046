package org.recut.trace.somas;

import java.util.Arrays;

/** The measurements for a judge, as they are collected. */
final class Evidence {
  private float[] values = new float[128];
  private int size;

  void add(double value) {
    if (size == values.length) {
      values = Arrays.copyOf(values, 2 * size);
    }
    values[size++] = Double.isFinite(value) ? (float) value : 0;
  }

  void add(boolean value) {
    add(value ? 1 : 0);
  }

  void addAll(float[] more) {
    for (float value : more) {
      add(value);
    }
  }

  /** Adds a value that may be far from the usual 0 to 1, squeezed to within 3 of zero. */
  void addSqueezed(double value) {
    add(3 * value / (2 + Math.abs(value)));
  }

  /** Adds the logarithm of a value that is held within limits. */
  void addLog(double value, double least, double most) {
    add(StrictMath.log(Math.max(least, Math.min(most, value))));
  }

  float[] toArray() {
    return Arrays.copyOf(values, size);
  }
}
