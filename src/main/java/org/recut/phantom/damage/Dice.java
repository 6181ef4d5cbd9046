package org.recut.phantom.damage;

import java.util.List;
import java.util.SplittableRandom;
import org.recut.tree.Point;
import org.recut.volume.Size;

/** Seeded random choices. Neighbouring seeds give unrelated ones. */
public final class Dice {
  /** From this mean on, a Poisson count is as good as normal. */
  private static final double MANY = 12;

  private final SplittableRandom random;

  public Dice(long seed) {
    random = new SplittableRandom(seed);
  }

  /** A seed for other dice. */
  public long seed() {
    return random.nextLong();
  }

  public boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  public double between(double low, double high) {
    return low + (high - low) * random.nextDouble();
  }

  /** Uniform on a logarithmic scale. */
  public double spread(double low, double high) {
    return ramp(low, high, random.nextDouble());
  }

  /** The value a share of the way between two, on a logarithmic scale. */
  public static double ramp(double from, double to, double share) {
    return from * StrictMath.pow(to / from, share);
  }

  /** A whole number; both ends are included. */
  public int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  public <T> T oneOf(List<T> choices) {
    return choices.get(random.nextInt(choices.size()));
  }

  public double normal() {
    return random.nextGaussian();
  }

  /** A Poisson count. */
  double count(double mean) {
    if (mean >= MANY) {
      return Math.max(0, Math.rint(mean + Math.sqrt(mean) * normal()));
    }
    int count = 0;
    for (double time = random.nextExponential(); time < mean; time += random.nextExponential()) {
      count++;
    }
    return count;
  }

  /** A unit vector, drawn toward the plane by a depth under 1, and into it by 0. */
  public Point direction(double depth) {
    return new Point(normal(), normal(), normal() * depth).unit();
  }

  /** Anywhere in an image, in voxels. */
  public Point place(Size size) {
    return new Point(between(0, size.x() - 1), between(0, size.y() - 1), between(0, size.z() - 1));
  }
}
