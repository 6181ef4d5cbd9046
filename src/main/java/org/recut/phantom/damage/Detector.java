package org.recut.phantom.damage;

import static org.recut.phantom.damage.Dice.ramp;

import org.recut.tree.Point;
import org.recut.volume.Size;

/** How light becomes grey levels. {@link Damage} explains each fault. */
final class Detector {
  private Detector() {}

  static Micrograph shotNoise(Micrograph image, double strength, Dice dice) {
    double contrast = image.contrast();
    double dark = image.quantile(0.01) - contrast * dice.spread(0.01, 1);
    double ratio = ramp(16, 1.8, strength);
    double photons = ratio * ratio * (image.quantile(0.7) - dark + contrast) / contrast / contrast;
    return image.mapped(value -> dark + dice.count((value - dark) * photons) / photons);
  }

  static Micrograph readNoise(Micrograph image, double strength, Dice dice) {
    double deviation = image.contrast() * ramp(0.03, 0.4, strength);
    return image.mapped(value -> value + deviation * dice.normal());
  }

  static Micrograph correlatedNoise(Micrograph image, double strength, Dice dice) {
    double apart = dice.spread(1, 2.6);
    Point knots = new Point(apart, apart, dice.chance(0.5) ? 1 : apart / image.aspect());
    float[] noise = Gaussians.clouds(image.size(), knots, dice);
    double deviation = image.contrast() * ramp(0.03, 0.28, strength);
    return image.filled(i -> image.get(i) + deviation * noise[i]);
  }

  static Micrograph projectedNoise(Micrograph image, double strength, Dice dice) {
    double floor = image.quantile(0.5);
    double deviation = image.contrast() * ramp(0.04, 0.3, strength);
    // The greatest of many normal values follows Gumbel's law.
    double usual = Math.sqrt(2 * Math.log(dice.spread(8, 150)));
    Micrograph ground = image.blurred(12, 0);
    return image.filled(
        i -> {
          double rare = -Math.log(-Math.log(dice.between(1e-12, 1)));
          double others = Math.min(ground.get(i), floor + image.contrast());
          return Math.max(
              image.get(i) + deviation * dice.normal(),
              others + deviation * (usual - 0.7 + rare / usual));
        });
  }

  static Micrograph saturation(Micrograph image, double strength, Dice dice) {
    double floor = image.quantile(0.97);
    double ceiling = floor + image.contrast() * ramp(5, 1, strength) * dice.between(0.9, 1.1);
    return image.mapped(value -> Math.min(value, ceiling));
  }

  static Micrograph stuckPixels(Micrograph image, double strength, Dice dice) {
    Size size = image.size();
    float[] stuck = new float[size.x() * size.y()];
    double hot = image.brightest() + image.contrast() * dice.spread(2, 300);
    double floor = image.quantile(0.5);
    for (int i = (int) Math.ceil(stuck.length * ramp(1e-5, 1e-3, strength)); i > 0; i--) {
      stuck[dice.whole(0, stuck.length - 1)] = (float) (i % 2 == 1 ? 1 : dice.between(-0.3, 1));
    }
    return image.changed(
        (x, y, z, value) -> {
          float share = stuck[y * size.x() + x];
          return share == 0 ? value : share < 0 ? 0 : floor + share * (hot - floor);
        });
  }
}
