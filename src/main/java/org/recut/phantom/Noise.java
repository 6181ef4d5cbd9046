package org.recut.phantom;

import java.util.Random;

/** Random fields that are functions of position, so that any box of them can be drawn alone. */
final class Noise {
  private static final int TABLE_BITS = 12;
  private static final float[] NORMAL = normalTable();

  private Noise() {}

  /** Symmetric, so that the mean is exactly 0, and scaled to a variance of exactly 1. */
  private static float[] normalTable() {
    Random random = new Random(0);
    float[] table = new float[1 << TABLE_BITS];
    double power = 0;
    for (int i = 0; i < table.length; i += 2) {
      table[i] = (float) random.nextGaussian();
      table[i + 1] = -table[i];
      power += 2.0 * table[i] * table[i];
    }
    for (int i = 0; i < table.length; i++) {
      table[i] /= (float) Math.sqrt(power / table.length);
    }
    return table;
  }

  /** 64 well-mixed bits from a key and a counter, by SplitMix64's finaliser. */
  static long hash(long key, long counter) {
    long bits = key + (counter + 1) * 0x9E3779B97F4A7C15L;
    bits = (bits ^ bits >>> 30) * 0xBF58476D1CE4E5B9L;
    bits = (bits ^ bits >>> 27) * 0x94D049BB133111EBL;
    return bits ^ bits >>> 31;
  }

  /** Standard normal values for the columns from x0 on, of the row with this key. */
  static void white(long key, int x0, int count, float[] into) {
    long bits = 0;
    for (int i = 0; i < count; i++) {
      int x = x0 + i;
      if (i == 0 || (x & 3) == 0) {
        bits = hash(key, x >> 2);
      }
      into[i] = NORMAL[(int) (bits >>> 16 * (x & 3)) & (1 << TABLE_BITS) - 1];
    }
  }

  /** A smooth curve between 0 and 1 that takes a new random value at each whole number. */
  static double smooth(long key, double at) {
    long knot = (long) Math.floor(at);
    return blend(uniform(hash(key, knot)), uniform(hash(key, knot + 1)), at - (double) knot);
  }

  /** The like in three dimensions, at a whole x. */
  static double smooth(long key, int x, double y, double z) {
    long plane = hash(key, x);
    long knot = (long) Math.floor(z);
    return blend(smooth(hash(plane, knot), y), smooth(hash(plane, knot + 1), y), z - (double) knot);
  }

  static double blend(double a, double b, double share) {
    return a + (b - a) * ease(share);
  }

  /** Rises from 0 to 1 as its argument does, level at both ends. */
  static double ease(double share) {
    return share * share * (3 - 2 * share);
  }

  private static double uniform(long bits) {
    return (double) (bits >>> 11) * 0x1p-53;
  }
}
