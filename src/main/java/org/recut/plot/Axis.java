package org.recut.plot;

import java.util.ArrayList;
import java.util.List;

/**
 * One axis of a plot.
 *
 * @param low the value at the left, or at the bottom
 * @param high the value at the other end; below {@code low} for an axis that runs backward
 * @param whole whether ticks are at whole numbers only
 */
public record Axis(String label, double low, double high, boolean whole) {
  private static final int MOST_STEPS = 7;

  /** Exactly this range, or a unit's length from a single value. */
  public static Axis of(String label, double low, double high) {
    return new Axis(label, low, high == low ? low + 1 : high, false);
  }

  /** From 0, or from the least value if that is negative, to a little beyond the greatest. */
  static Axis covering(String label, List<double[]> values) {
    double low = 0;
    double high = 0;
    boolean whole = true;
    for (double[] series : values) {
      for (double value : series) {
        low = Math.min(low, value);
        high = Math.max(high, value);
        whole &= value == Math.rint(value);
      }
    }
    return new Axis(label, low, high == low ? low + 1 : high + 0.04 * (high - low), whole);
  }

  /** How far along the axis a value lies, from 0 to 1. */
  double share(double value) {
    return (value - low) / (high - low);
  }

  List<Double> ticks() {
    double step = step();
    List<Double> ticks = new ArrayList<>();
    double first = Math.ceil(Math.min(low, high) / step - 1e-9);
    for (int i = 0; i <= MOST_STEPS && first + i <= Math.max(low, high) / step + 1e-9; i++) {
      ticks.add((first + i) * step);
    }
    return ticks;
  }

  String tickLabel(double tick) {
    return Digits.plain(tick, (int) Math.max(0, Math.min(12, 1 - Math.log10(step()))));
  }

  private double step() {
    return Math.max(whole ? 1 : 0, Digits.roundStep(Math.abs(high - low) / MOST_STEPS));
  }
}
