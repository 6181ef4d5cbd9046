package org.recut.analysis;

import java.util.DoubleSummaryStatistics;
import java.util.List;

/** The part of the birth-death plane that a persistence image covers, its edges included. */
public record PlaneLimits(double birthLow, double birthHigh, double deathLow, double deathHigh) {
  /** A span below this share of the greatest value is rounding error. */
  private static final double FLAT = 1e-9;

  /** The share of the greatest value by which a flat span is widened at each end. */
  private static final double WIDENING = 0.25;

  public PlaneLimits {
    if (!(birthLow < birthHigh && deathLow < deathHigh)) {
      throw new IllegalArgumentException("limits with no area");
    }
  }

  /** The joint limits: the range of all births and of all deaths, widened if it is one value. */
  public static PlaneLimits of(List<Barcode> barcodes) {
    DoubleSummaryStatistics births = new DoubleSummaryStatistics();
    DoubleSummaryStatistics deaths = new DoubleSummaryStatistics();
    for (Barcode barcode : barcodes) {
      for (Bar bar : barcode.bars()) {
        births.accept(bar.birth());
        deaths.accept(bar.death());
      }
    }
    double greatest = Math.max(births.getMax(), deaths.getMax());
    if (!(greatest > 0)) {
      return new PlaneLimits(0, 1, 0, 1);
    }
    double birthMargin = margin(births, greatest);
    double deathMargin = margin(deaths, greatest);
    return new PlaneLimits(
        births.getMin() - birthMargin,
        births.getMax() + birthMargin,
        deaths.getMin() - deathMargin,
        deaths.getMax() + deathMargin);
  }

  private static double margin(DoubleSummaryStatistics values, double greatest) {
    return values.getMax() - values.getMin() < FLAT * greatest ? WIDENING * greatest : 0;
  }

  /** The birth at a row of a persistence image. */
  public double birth(int row) {
    return birthLow + birthSpan() * row / (PersistenceImage.SIDE - 1);
  }

  /** The death at a column of a persistence image. */
  public double death(int column) {
    return deathLow + deathSpan() * column / (PersistenceImage.SIDE - 1);
  }

  double birthSpan() {
    return birthHigh - birthLow;
  }

  double deathSpan() {
    return deathHigh - deathLow;
  }
}
