package org.recut.analysis;

import java.util.Arrays;
import java.util.List;
import org.recut.base.Job;

/**
 * A barcode as a density on a fixed grid, as the TMD package makes it, or the mean or the
 * difference of such images. Immutable.
 */
public final class PersistenceImage {
  /** The grid points along each axis; the first and the last lie on the limits. */
  public static final int SIDE = 100;

  private static final int STEPS = SIDE - 1;

  /** A term below e^-30 of the greatest cannot change a printed digit. */
  private static final double NEGLIGIBLE_LOG = -30;

  private static final double NEGLIGIBLE = Math.exp(NEGLIGIBLE_LOG);

  private final PlaneLimits limits;

  /** A row a birth, a column a death. */
  private final double[] values;

  private PersistenceImage(PlaneLimits limits, double[] values) {
    this.limits = limits;
    this.values = values;
  }

  /** The Gaussian density of the bars, scaled to a maximum of 1; all 0 if there is no bar. */
  public static PersistenceImage of(Barcode barcode, PlaneLimits limits) {
    double[] values = new double[SIDE * SIDE];
    if (barcode.size() > 0) {
      new Painter(Kernel.of(barcode, limits), limits).paint(barcode.bars(), values);
      double greatest = Arrays.stream(values).max().orElseThrow();
      Arrays.setAll(values, i -> values[i] / greatest);
    }
    return new PersistenceImage(limits, values);
  }

  /** The image of each barcode. */
  public static List<PersistenceImage> of(List<Barcode> barcodes, PlaneLimits limits, Job job) {
    return job.map(barcodes.size(), i -> of(barcodes.get(i), limits));
  }

  /** A population's image: the mean of its cells' images, all 0 if there is no cell. */
  public static PersistenceImage mean(List<PersistenceImage> images, PlaneLimits limits) {
    PersistenceImage mean = new PersistenceImage(limits, new double[SIDE * SIDE]);
    for (PersistenceImage image : images) {
      mean.requireSameLimits(image);
      Arrays.setAll(mean.values, i -> mean.values[i] + image.values[i] / images.size());
    }
    return mean;
  }

  public PlaneLimits limits() {
    return limits;
  }

  /** The value at a grid point; both indices count from 0 at the low limit. */
  public double at(int birth, int death) {
    return values[SIDE * birth + death];
  }

  /** The signed difference: positive where this image has more. */
  public PersistenceImage minus(PersistenceImage other) {
    requireSameLimits(other);
    double[] difference = new double[values.length];
    Arrays.setAll(difference, i -> values[i] - other.values[i]);
    return new PersistenceImage(limits, difference);
  }

  /** The image distance: the sum of absolute differences. */
  public double distance(PersistenceImage other) {
    requireSameLimits(other);
    double[] a = values;
    double[] b = other.values;
    // Four sums let the processor overlap additions that one sum would chain.
    double sum0 = 0;
    double sum1 = 0;
    double sum2 = 0;
    double sum3 = 0;
    for (int i = 0; i < SIDE * SIDE; i += 4) {
      sum0 += Math.abs(a[i] - b[i]);
      sum1 += Math.abs(a[i + 1] - b[i + 1]);
      sum2 += Math.abs(a[i + 2] - b[i + 2]);
      sum3 += Math.abs(a[i + 3] - b[i + 3]);
    }
    return sum0 + sum1 + sum2 + sum3;
  }

  private void requireSameLimits(PersistenceImage other) {
    if (!limits.equals(other.limits)) {
      throw new IllegalArgumentException("images on " + limits + " and on " + other.limits);
    }
  }

  /** Adds up Gaussians with three exponentials a row in place of one a grid point. */
  private static final class Painter {
    private final Kernel kernel;
    private final PlaneLimits limits;
    private final double deathStep;

    /** Along a row, the logarithm falls by this times the squared distance in columns. */
    private final double curvature;

    private final double ratioDecay;

    Painter(Kernel kernel, PlaneLimits limits) {
      this.kernel = kernel;
      this.limits = limits;
      deathStep = limits.deathSpan() / STEPS;
      curvature = deathStep * deathStep / (2 * kernel.deathVariance());
      ratioDecay = Math.exp(-2 * curvature);
    }

    void paint(List<Bar> bars, double[] values) {
      // Next to a much larger cell, a small one's kernels can fall between the grid points and all
      // underflow. Terms are therefore taken relative to the greatest.
      double greatestLog = Double.NEGATIVE_INFINITY;
      for (Bar bar : bars) {
        for (int row = 0; row < SIDE; row++) {
          greatestLog = Math.max(greatestLog, peakLog(bar, row));
        }
      }
      for (Bar bar : bars) {
        for (int row = 0; row < SIDE; row++) {
          double log = peakLog(bar, row) - greatestLog;
          if (log > NEGLIGIBLE_LOG) {
            double centre = centre(bar, row);
            int column = nearestColumn(centre);
            double peak = Math.exp(log);
            values[SIDE * row + column] += peak;
            slope(values, SIDE * row + column, 1, STEPS - column, peak, column - centre);
            slope(values, SIDE * row + column, -1, column, peak, centre - column);
          }
        }
      }
    }

    /** Walks down one side of a Gaussian: the ratio of neighbouring terms falls geometrically. */
    private void slope(
        double[] values, int from, int direction, int count, double peak, double offset) {
      double ratio = Math.exp(-curvature * (2 * offset + 1));
      double term = peak * ratio;
      for (int i = 1; i <= count && term > NEGLIGIBLE; i++) {
        values[from + direction * i] += term;
        ratio *= ratioDecay;
        term *= ratio;
      }
    }

    /** The logarithm of a bar's greatest term in a row. */
    private double peakLog(Bar bar, int row) {
      double birthOffset = birthOffset(bar, row);
      double centre = centre(bar, row);
      double offset = nearestColumn(centre) - centre;
      return -birthOffset * birthOffset / (2 * kernel.birthVariance())
          - curvature * offset * offset;
    }

    /** Where a bar's Gaussian peaks in a row, in columns. */
    private double centre(Bar bar, int row) {
      return (bar.death() + kernel.slope() * birthOffset(bar, row) - limits.deathLow()) / deathStep;
    }

    private double birthOffset(Bar bar, int row) {
      return limits.birth(row) - bar.birth();
    }

    private static int nearestColumn(double centre) {
      return (int) Math.max(0, Math.min(STEPS, Math.rint(centre)));
    }
  }
}
