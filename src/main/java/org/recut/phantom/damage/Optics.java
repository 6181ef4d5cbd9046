package org.recut.phantom.damage;

import static org.recut.phantom.damage.Dice.ramp;

import java.util.Arrays;
import org.recut.tree.Point;
import org.recut.volume.Size;

/** What the light suffers on its way in and out. {@link Damage} explains each fault. */
final class Optics {
  private Optics() {}

  static Micrograph haze(Micrograph image, double strength, Dice dice) {
    double floor = image.quantile(0.5);
    double near = dice.spread(2.5, 7);
    Micrograph glow = image.blurred(near, dice.between(1.5, 4) * near / image.aspect());
    Micrograph far = glow.blurred(4 * near, 8 * near / image.aspect());
    // Blur thins a fibre's light in two directions in a stack, but in one only in a plane.
    double gain = ramp(0.3, 2.5, strength) * (image.size().z() > 1 ? 2 : 0.7);
    return image.filled(i -> image.get(i) + gain * (glow.get(i) + far.get(i) - 2 * floor));
  }

  static Micrograph fading(Micrograph image, double strength, Dice dice) {
    Size size = image.size();
    Point way = dice.direction(size.z() > 1 ? 1 : 0);
    double rate = Math.log(ramp(1.5, 10, strength));
    double[] alongX = decay(size.x(), rate * way.x());
    double[] alongY = decay(size.y(), rate * way.y());
    double[] alongZ = decay(size.z(), rate * way.z());
    return image
        .changed((x, y, z, value) -> value * alongX[x] * alongY[y] * alongZ[z])
        .withContrast(image.contrast() * Math.exp(-rate / 8));
  }

  private static double[] decay(int length, double rate) {
    double[] gains = new double[length];
    Arrays.setAll(gains, i -> Math.exp(rate * ((i + 0.5) / length - 0.5)));
    return gains;
  }

  static Micrograph vignetting(Micrograph image, double strength, Dice dice) {
    Size size = image.size();
    double centreX = size.x() * dice.between(0.3, 0.7);
    double centreY = size.y() * dice.between(0.3, 0.7);
    double loss = ramp(1, 8, strength);
    double glow = image.contrast() * dice.spread(0.3, 3);
    return image.changed(
        (x, y, z, value) -> {
          double u = (x - centreX) / size.x();
          double v = (y - centreY) / size.y();
          return (value + glow) / (1 + loss * (u * u + v * v));
        });
  }

  static Micrograph seams(Micrograph image, double strength, Dice dice) {
    Size size = image.size();
    double tile = Math.max(8, Math.max(size.x(), size.y()) * dice.between(0.25, 0.8));
    double shiftX = dice.between(0, tile);
    double shiftY = dice.between(0, tile);
    int columns = (int) (size.x() / tile) + 2;
    double[] gains = new double[columns * ((int) (size.y() / tile) + 2)];
    double unlike = ramp(0.06, 0.3, strength);
    Arrays.setAll(gains, i -> Math.exp(unlike * dice.between(-1.5, 1.5)));
    double shading = dice.between(0, 3 * unlike);
    double overlap = dice.spread(2, 14) / tile;
    double doubled = dice.chance(0.5) ? dice.between(-1.5, 1.5) * unlike : 0;
    double glow = image.contrast() * dice.spread(0.7, 3);
    return image.changed(
        (x, y, z, value) -> {
          double u = (x + shiftX) / tile;
          double v = (y + shiftY) / tile;
          double gain = gains[((int) v) * columns + (int) u];
          u -= (int) u;
          v -= (int) v;
          gain *= 1 - shading * ((u - 0.5) * (u - 0.5) + (v - 0.5) * (v - 0.5));
          return (value + glow) * gain * (u < overlap || v < overlap ? 1 + doubled : 1);
        });
  }

  static Micrograph stripes(Micrograph image, double strength, Dice dice) {
    double width = dice.spread(1.3, 9);
    double length = dice.spread(120, 2000);
    double deep = dice.spread(3, 40);
    boolean rows = dice.chance(0.5);
    Size size = image.size();
    double tilt = dice.chance(0.6) ? 0 : dice.between(0, 0.4);
    int extra = (int) (tilt * Math.max(size.x(), size.y())) + 2;
    Size wide = size.plus(rows ? new Size(0, extra, 0) : new Size(extra, 0, 0));
    Point knots = rows ? new Point(length, width, deep) : new Point(width, length, deep);
    float[] shadows = Gaussians.clouds(wide, knots, dice);
    double depth = ramp(0.05, 0.25, strength);
    double glow = image.contrast() * dice.spread(0.6, 2.2);
    int across = rows ? wide.x() : 1;
    return image.changed(
        (x, y, z, value) -> {
          double shift = tilt * (rows ? x : y);
          int at = (z * wide.y() + y) * wide.x() + x + ((int) shift) * across;
          double shadow =
              shadows[at] + (shift - (int) shift) * (shadows[at + across] - shadows[at]);
          return (value + glow) * Math.max(0.15, 1 + depth * shadow);
        });
  }

  static Micrograph flicker(Micrograph image, double strength, Dice dice) {
    Size size = image.size();
    boolean planes = size.z() > 1 && dice.chance(0.6);
    double[] gains = new double[planes ? size.z() : size.y() * size.z()];
    double unlike = ramp(0.03, 0.2, strength);
    Arrays.setAll(gains, i -> Math.exp(unlike * dice.normal()));
    double glow = image.contrast() * dice.spread(0.3, 1.5);
    return image.changed((x, y, z, value) -> (value + glow) * gains[planes ? z : z * size.y() + y]);
  }
}
