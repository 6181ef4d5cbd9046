package org.recut.phantom.damage;

import static org.recut.phantom.damage.Dice.ramp;

/** What people and programs do to an image after it is taken. {@link Damage} explains each. */
final class Retouching {
  private Retouching() {}

  static Micrograph resampling(Micrograph image, double strength, Dice dice) {
    double sigma = ramp(0.45, 1.2, strength);
    return image.blurred(sigma, dice.chance(0.5) ? 0 : sigma / 1.5);
  }

  static Micrograph gamma(Micrograph image, double strength, Dice dice) {
    double power = Math.pow(ramp(1.15, 2, strength), dice.chance(0.65) ? -1 : 0.7);
    double black = image.quantile(0.002);
    double unit = image.contrast();
    double floor = (image.quantile(0.5) - black) / unit;
    return image
        .mapped(value -> unit * Math.pow(Math.max(0, value - black) / unit, power))
        .withContrast(unit * (Math.pow(floor + 1, power) - Math.pow(floor, power)));
  }

  static Micrograph clippedBackground(Micrograph image, double strength, Dice dice) {
    // Set by the darkest region, or an uneven background would take neurites with it.
    double black = image.blurred(4, 0).quantile(0.05) + image.contrast() * 0.35 * strength;
    double kept = dice.chance(0.3) ? image.contrast() * 0.35 * strength : 0;
    double level = image.contrast() / dice.spread(8, 80);
    return image.mapped(
        value -> value > black ? level * Math.rint((value - black + kept) / level) : 0);
  }

  static Micrograph cutOut(Micrograph image, double strength, Dice dice) {
    Micrograph smooth = image.blurred(1.5, 0.7).plus(image.blurred(16, 0), -1);
    double cut = 0.2 * image.contrast();
    double margin = ramp(14, 4, strength) * dice.between(0.8, 1.2);
    Micrograph near = smooth.mapped(v -> v > cut ? 1 : 0).blurred(margin, margin / image.aspect());
    double lift = Math.max(0, image.contrast() * dice.spread(0.1, 1) - image.quantile(0.05));
    double least = image.size().z() > 1 ? 0.002 : 0.01;
    return image.filled(i -> near.get(i) > least || smooth.get(i) > cut ? image.get(i) + lift : 0);
  }

  static Micrograph mask(Micrograph image, double strength, Dice dice) {
    double marked = dice.chance(0.5) ? 1 : 255;
    return excess(image, strength).mapped(value -> value > 0 ? marked : 0).withContrast(marked);
  }

  static Micrograph probabilities(Micrograph image, double strength, Dice dice) {
    double steepness = dice.spread(9, 25);
    return excess(image, strength)
        .mapped(value -> 1 / (1 + Math.exp(-steepness * value)))
        .withContrast(1);
  }

  /** By how many contrasts each voxel passes a threshold, which rises with the strength. */
  private static Micrograph excess(Micrograph image, double strength) {
    Micrograph smooth = image.blurred(0.6, 0.4);
    double cut = smooth.quantile(0.5) + image.contrast() * ramp(0.4, 0.7, strength);
    return smooth.mapped(value -> (value - cut) / image.contrast());
  }

  static Micrograph inversion(Micrograph image, double strength, Dice dice) {
    if (dice.chance(0.4)) {
      double top = image.brightest();
      return image.mapped(value -> top - value);
    }
    double floor = image.quantile(0.02);
    double absorbed = ramp(0.7, 0.15, strength);
    double rate = absorbed / (image.quantile(0.5) - floor + image.contrast());
    double white = image.contrast() / absorbed;
    return image
        .mapped(value -> white * Math.exp(-rate * (value - floor)))
        .withContrast(white * Math.exp(-absorbed) * Math.expm1(rate * image.contrast()));
  }
}
