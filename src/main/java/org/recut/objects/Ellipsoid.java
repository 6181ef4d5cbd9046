package org.recut.objects;

import java.util.Comparator;
import java.util.stream.IntStream;
import org.recut.tree.Point;

/**
 * The solid ellipsoid with an object's second moments; in an image of one plane, the ellipse.
 *
 * @param elongation the major axis over the middle one, neither counting as less than a voxel
 * @param direction the major axis as a unit vector, whose largest component is positive
 */
public record Ellipsoid(
    double majorUm, double middleUm, double minorUm, double elongation, Point direction) {
  /** Jacobi's method converges quadratically, and a 3 x 3 matrix needs about five. */
  private static final int SWEEPS = 8;

  /** From the covariance of the voxels' positions, which is overwritten. */
  static Ellipsoid of(double[][] covariance, double voxelUm, boolean planar) {
    double[][] vectors = {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}};
    for (int step = 0; step < 3 * SWEEPS; step++) {
      rotate(covariance, vectors, step % 3, (step + 1) % 3);
    }
    int[] order =
        IntStream.range(0, 3)
            .boxed()
            .sorted(Comparator.comparingDouble(axis -> -covariance[axis][axis]))
            .mapToInt(Integer::intValue)
            .toArray();
    double[] lengths = new double[3];
    for (int i = 0; i < 3; i++) {
      lengths[i] = Math.sqrt((planar ? 16 : 20) * Math.max(0, covariance[order[i]][order[i]]));
    }
    double[] major = vectors[order[0]];
    double largest = 0;
    for (double component : major) {
      largest = Math.abs(component) > Math.abs(largest) ? component : largest;
    }
    double sign = Math.signum(largest);
    return new Ellipsoid(
        lengths[0],
        lengths[1],
        lengths[2],
        Math.max(voxelUm, lengths[0]) / Math.max(voxelUm, lengths[1]),
        new Point(sign * major[0], sign * major[1], sign * major[2]));
  }

  /** Turns axes p and q so that their covariance vanishes. */
  private static void rotate(double[][] matrix, double[][] vectors, int p, int q) {
    if (matrix[p][q] == 0) {
      return;
    }
    double angle = StrictMath.atan(2 * matrix[p][q] / (matrix[p][p] - matrix[q][q])) / 2;
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    turnRows(vectors, p, q, cos, sin);
    turnRows(matrix, p, q, cos, sin);
    for (double[] row : matrix) {
      double first = row[p];
      row[p] = cos * first + sin * row[q];
      row[q] = cos * row[q] - sin * first;
    }
    matrix[p][q] = 0;
    matrix[q][p] = 0;
  }

  private static void turnRows(double[][] rows, int p, int q, double cos, double sin) {
    for (int i = 0; i < 3; i++) {
      double first = rows[p][i];
      rows[p][i] = cos * first + sin * rows[q][i];
      rows[q][i] = cos * rows[q][i] - sin * first;
    }
  }
}
