package org.recut.segment.unet;

import java.util.Arrays;
import org.recut.volume.Size;

/** How a patch's say in a voxel falls toward the patch's faces, where the network saw least. */
public enum Blend {
  /** The bump function of chunkflow. */
  BUMP,
  /** The Hann window, without its end points of zero. */
  HANN;

  private static final double BUMP_RANGE = 1e6;

  /** A weight above 0 for each voxel of a patch, x fastest. */
  float[] weights(Size patch) {
    double[] x = along(patch.x());
    double[] y = along(patch.y());
    double[] z = along(patch.z());
    double least = x[0] * y[0] * z[0];
    double range = x[x.length / 2] * y[y.length / 2] * z[z.length / 2] - least;
    double gain = range > 1e-12 ? (BUMP_RANGE - 1) / range : 0;
    float[] weights = new float[(int) patch.voxels()];
    int at = 0;
    for (double ofPlane : z) {
      for (double ofRow : y) {
        for (double ofColumn : x) {
          double product = ofColumn * ofRow * ofPlane;
          // The bump underflows at the corners, which only one patch covers at an image's own.
          weights[at++] = (float) (this == BUMP ? 1 + (product - least) * gain : product);
        }
      }
    }
    return weights;
  }

  private double[] along(int length) {
    double[] window = new double[length];
    Arrays.setAll(window, i -> at(2.0 * (i + 1) / (length + 1) - 1));
    return window;
  }

  private double at(double u) {
    return this == BUMP ? StrictMath.exp(-1 / (1 - u * u)) : (1 + StrictMath.cos(Math.PI * u)) / 2;
  }
}
