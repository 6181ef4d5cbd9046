package org.recut.analysis;

/**
 * The Gaussian that a persistence image puts on each bar, factored as the density of the birth
 * times that of the death given the birth.
 *
 * @param birthVariance the variance of the birth
 * @param slope how far the mean death moves with the birth
 * @param deathVariance the variance of the death at a given birth
 */
record Kernel(double birthVariance, double slope, double deathVariance) {
  /** The fixed bandwidth, as a share of the longer side of the limits. */
  private static final double FALLBACK = 0.05;

  /**
   * Bars this much narrower than they are long lie on a line. An SWC file has about five digits, so
   * bars that were on a line before it was written are this far off it when it is read.
   */
  private static final double THIN = 1e-4;

  /** Scott's rule, n^(-1/3) times the sample covariance; a fixed bandwidth if that is singular. */
  static Kernel of(Barcode barcode, PlaneLimits limits) {
    int count = barcode.size();
    double meanBirth = barcode.bars().stream().mapToDouble(Bar::birth).sum() / count;
    double meanDeath = barcode.bars().stream().mapToDouble(Bar::death).sum() / count;
    double births = 0;
    double deaths = 0;
    double both = 0;
    for (Bar bar : barcode.bars()) {
      births += (bar.birth() - meanBirth) * (bar.birth() - meanBirth);
      deaths += (bar.death() - meanDeath) * (bar.death() - meanDeath);
      both += (bar.birth() - meanBirth) * (bar.death() - meanDeath);
    }
    double determinant = births * deaths - both * both;
    double spread = births + deaths;
    boolean onePoint = spread <= THIN * THIN * meanBirth * meanBirth;
    if (count < 3 || onePoint || determinant <= THIN * THIN * spread * spread) {
      double sigma = FALLBACK * Math.max(limits.birthSpan(), limits.deathSpan());
      return new Kernel(sigma * sigma, 0, sigma * sigma);
    }
    double scale = 1 / Math.cbrt(count) / (count - 1);
    return new Kernel(scale * births, both / births, scale * determinant / births);
  }
}
