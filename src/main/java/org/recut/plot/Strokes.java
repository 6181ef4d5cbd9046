package org.recut.plot;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;

/** Lines in the plane, drawn as with a pen. */
public final class Strokes {
  private double[] points = new double[32];
  private final BitSet starts = new BitSet();
  private int size;

  public Strokes moveTo(double x, double y) {
    starts.set(size);
    return lineTo(x, y);
  }

  public Strokes lineTo(double x, double y) {
    if (2 * size == points.length) {
      points = Arrays.copyOf(points, 4 * size);
    }
    points[2 * size] = x;
    points[2 * size++ + 1] = y;
    return this;
  }

  /** A line of no length, which a round pen draws as a disc. */
  public Strokes dot(double x, double y) {
    return moveTo(x, y).lineTo(x, y);
  }

  /** The points, with a NaN wherever the pen is lifted. */
  Charts.Series series(String name, int colour) {
    DoubleStream.Builder xs = DoubleStream.builder();
    DoubleStream.Builder ys = DoubleStream.builder();
    for (int i = 0; i < size; i++) {
      if (i > 0 && startsAt(i)) {
        xs.add(Double.NaN);
        ys.add(Double.NaN);
      }
      xs.add(x(i));
      ys.add(y(i));
    }
    return new Charts.Series(name, colour, xs.build().toArray(), ys.build().toArray());
  }

  int size() {
    return size;
  }

  double x(int point) {
    return points[2 * point];
  }

  double y(int point) {
    return points[2 * point + 1];
  }

  boolean startsAt(int point) {
    return point == 0 || starts.get(point);
  }

  Strokes mapped(DoubleUnaryOperator across, DoubleUnaryOperator down) {
    Strokes mapped = new Strokes();
    mapped.starts.or(starts);
    for (int i = 0; i < size; i++) {
      mapped.lineTo(across.applyAsDouble(x(i)), down.applyAsDouble(y(i)));
    }
    return mapped;
  }

  /** SVG path data in whole multiples of a quantum, each point relative to the last. */
  String pathData(double quantum, double originX, double originY) {
    StringBuilder data = new StringBuilder(6 * size);
    int lastX = 0;
    int lastY = 0;
    for (int i = 0; i < size; i++) {
      int x = (int) ((points[2 * i] - originX) / quantum + 0.5);
      int y = (int) ((points[2 * i + 1] - originY) / quantum + 0.5);
      // Further pairs after a move are lines.
      data.append(startsAt(i) ? 'm' : ' ').append(x - lastX).append(' ').append(y - lastY);
      lastX = x;
      lastY = y;
    }
    return data.toString();
  }
}
