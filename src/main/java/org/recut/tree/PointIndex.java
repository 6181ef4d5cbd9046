package org.recut.tree;

import java.util.Arrays;
import java.util.function.IntConsumer;

/** Points, numbered as they are added, that can be asked for by place within a fixed reach. */
public final class PointIndex {
  public static final int NONE = -1;

  private final double reach;
  private final double perCell;

  /** By hash of a cell, its last point; and by point, the one before it with the same hash. */
  private final int[] lasts;

  private final int[] earlier;
  private final float[] places;
  private int size;

  /** Room for so many points. */
  public PointIndex(int capacity, double reach) {
    this.reach = reach;
    perCell = 1 / (2 * reach);
    lasts = new int[Integer.highestOneBit(Math.max(8, capacity))];
    Arrays.fill(lasts, NONE);
    earlier = new int[capacity];
    places = new float[3 * capacity];
  }

  public void add(Point at) {
    int slot = slot(cell(at.x()), cell(at.y()), cell(at.z()));
    places[3 * size] = (float) at.x();
    places[3 * size + 1] = (float) at.y();
    places[3 * size + 2] = (float) at.z();
    earlier[size] = lasts[slot];
    lasts[slot] = size++;
  }

  /** Visits each point within the reach, perhaps more than once. */
  public void forEachNear(Point at, IntConsumer visitor) {
    int x = cell(at.x() - reach);
    int y = cell(at.y() - reach);
    int z = cell(at.z() - reach);
    for (int corner = 0; corner < 8; corner++) {
      int slot = slot(x + (corner & 1), y + (corner >> 1 & 1), z + (corner >> 2));
      for (int point = lasts[slot]; point != NONE; point = earlier[point]) {
        if (squared(point, at) <= reach * reach) {
          visitor.accept(point);
        }
      }
    }
  }

  /** The nearest point within the reach, the first of several; or NONE. */
  public int nearest(Point at) {
    int[] best = {NONE};
    forEachNear(
        at,
        point -> {
          double lead = best[0] == NONE ? 1 : squared(best[0], at) - squared(point, at);
          best[0] = lead > 0 || lead == 0 && point < best[0] ? point : best[0];
        });
    return best[0];
  }

  /** How far a point is from a place; the reach for NONE. */
  public double distance(int point, Point at) {
    return point == NONE ? reach : Math.sqrt(squared(point, at));
  }

  private double squared(int point, Point at) {
    double x = places[3 * point] - at.x();
    double y = places[3 * point + 1] - at.y();
    double z = places[3 * point + 2] - at.z();
    return x * x + y * y + z * z;
  }

  private int cell(double coordinate) {
    return (int) Math.floor(coordinate * perCell);
  }

  private int slot(int x, int y, int z) {
    int hash = x * 0x9E3779B1 + y * 0x85EBCA77 + z * 0xC2B2AE3D;
    return (hash ^ hash >>> 15) & lasts.length - 1;
  }
}
