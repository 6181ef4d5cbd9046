package org.recut.analysis;

import java.util.List;
import java.util.function.ToDoubleBiFunction;
import org.recut.base.Job;

/** A distance between two cells' barcodes. */
public enum Metric {
  /** The sum of absolute differences between persistence images on joint limits. */
  IMAGE,
  /** See {@link BarMatching#bottleneck}. */
  BOTTLENECK,
  /** See {@link BarMatching#wasserstein}. */
  WASSERSTEIN;

  /** So many images stay in the processor's cache while all others pass by them. */
  private static final int BAND = 8;

  /** The distance between every two barcodes. Images share the limits of them all. */
  public double[][] matrix(List<Barcode> barcodes, Job job) {
    return switch (this) {
      case IMAGE ->
          pairwise(
              PersistenceImage.of(barcodes, PlaneLimits.of(barcodes), job),
              PersistenceImage::distance,
              job);
      case BOTTLENECK -> pairwise(barcodes, BarMatching::bottleneck, job);
      case WASSERSTEIN -> pairwise(barcodes, BarMatching::wasserstein, job);
    };
  }

  private static <T> double[][] pairwise(
      List<T> cells, ToDoubleBiFunction<T, T> distance, Job job) {
    int count = cells.size();
    double[][] matrix = new double[count][count];
    job.monitor().begin("Distance matrix", count * (count - 1L) / 2);
    job.forEach(
        (count + BAND - 1) / BAND,
        band -> {
          for (int column = band * BAND + 1; column < count; column++) {
            job.checkCancelled();
            int end = Math.min(column, (band + 1) * BAND);
            for (int row = band * BAND; row < end; row++) {
              matrix[row][column] = distance.applyAsDouble(cells.get(row), cells.get(column));
              matrix[column][row] = matrix[row][column];
            }
            job.monitor().advance(end - band * BAND);
          }
        });
    return matrix;
  }
}
