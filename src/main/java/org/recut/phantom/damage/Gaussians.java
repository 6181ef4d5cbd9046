package org.recut.phantom.damage;

import org.recut.tree.Point;
import org.recut.volume.Size;

/** Gaussian blurs and smooth random fields, whose cost does not grow with their scale. */
final class Gaussians {
  /**
   * Of the Gaussian that joins coarse samples, in their steps: the least that hides the lattice.
   */
  private static final double JOINING = 0.65;

  private Gaussians() {}

  private record Knots(float[] values, Size size) {}

  /** A wide blur is taken at coarse steps, which are then joined. */
  static float[] blurred(float[] values, Size size, double lateral, double axial) {
    double[] sigma = {lateral, lateral, size.z() > 1 ? axial : 0};
    Knots samples = new Knots(values, size);
    for (int axis = 2; axis >= 0; axis--) {
      if (sigma[axis] > 3) {
        double step = sigma[axis] / 1.5;
        double rest = Math.sqrt(sigma[axis] * sigma[axis] - Math.pow(JOINING * step, 2));
        samples = along(samples, axis, (int) (size.along(axis) / step) + 2, 0, step, rest);
      } else if (sigma[axis] > 0.2) {
        samples = along(samples, axis, size.along(axis), 0, 1, sigma[axis]);
      }
    }
    for (int axis = 0; axis < 3; axis++) {
      if (sigma[axis] > 3) {
        samples = along(samples, axis, size.along(axis), 0, 1.5 / sigma[axis], JOINING);
      }
    }
    return samples.values;
  }

  /** Normal values at knots that lie so many voxels apart, joined smoothly. */
  static float[] clouds(Size size, Point apart, Dice dice) {
    double[] step = {Math.max(1, apart.x()), Math.max(1, apart.y()), Math.max(1, apart.z())};
    int[] knots = new int[3];
    double gain = 1;
    for (int axis = 0; axis < 3; axis++) {
      knots[axis] = size.along(axis) == 1 ? 1 : (int) (size.along(axis) / step[axis]) + 5;
      gain *= knots[axis] == 1 ? 1 : Math.sqrt(2 * Math.sqrt(Math.PI) * JOINING);
    }
    float[] values = new float[knots[0] * knots[1] * knots[2]];
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) (gain * dice.normal());
    }
    Knots samples = new Knots(values, new Size(knots[0], knots[1], knots[2]));
    for (int axis = 0; axis < 3; axis++) {
      if (knots[axis] > 1) {
        samples =
            along(samples, axis, size.along(axis), dice.between(1, 2), 1 / step[axis], JOINING);
      }
    }
    return samples.values;
  }

  /** Gaussian means around evenly spaced places on one axis, of the samples that there are. */
  private static Knots along(
      Knots from, int axis, int count, double start, double step, double sigma) {
    Size size = from.size;
    int length = size.along(axis);
    int inner = axis == 0 ? 1 : axis == 1 ? size.x() : size.x() * size.y();
    int outer = from.values.length / length / inner;
    int[] first = new int[count];
    float[][] weights = new float[count][];
    for (int i = 0; i < count; i++) {
      double centre = Math.min(length - 1, start + i * step);
      first[i] = (int) Math.max(0, Math.ceil(centre - 3 * sigma - 0.4));
      int last = (int) Math.min(length - 1, centre + 3 * sigma + 0.4);
      weights[i] = bell(first[i] - centre, last - first[i] + 1, sigma);
    }
    float[] result = new float[outer * count * inner];
    for (int line = 0; line < outer; line++) {
      for (int i = 0; i < count; i++) {
        int source = (line * length + first[i]) * inner;
        weigh(from.values, source, weights[i], inner, result, (line * count + i) * inner);
      }
    }
    return new Knots(
        result,
        new Size(
            axis == 0 ? count : size.x(),
            axis == 1 ? count : size.y(),
            axis == 2 ? count : size.z()));
  }

  private static void weigh(
      float[] from, int source, float[] weights, int run, float[] into, int target) {
    if (run == 1) {
      float sum = 0;
      for (int tap = 0; tap < weights.length; tap++) {
        sum += weights[tap] * from[source + tap];
      }
      into[target] = sum;
      return;
    }
    for (int tap = 0; tap < weights.length; tap++) {
      float weight = weights[tap];
      int row = source + tap * run;
      for (int i = 0; i < run; i++) {
        into[target + i] += weight * from[row + i];
      }
    }
  }

  private static float[] bell(double start, int count, double sigma) {
    float[] weights = new float[count];
    float sum = 0;
    for (int i = 0; i < count; i++) {
      double deviations = (start + i) / sigma;
      weights[i] = (float) StrictMath.exp(-deviations * deviations / 2);
      sum += weights[i];
    }
    for (int i = 0; i < count; i++) {
      weights[i] /= sum;
    }
    return weights;
  }
}
