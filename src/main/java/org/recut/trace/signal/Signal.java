package org.recut.trace.signal;

import java.util.List;
import java.util.function.IntPredicate;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.DistanceField;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.JudgedValue;
import org.recut.grid.Leaves;
import org.recut.grid.Separable;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.learn.Odds;
import org.recut.volume.Box;
import org.recut.volume.Size;

/**
 * The foreground made ready for tracing, whichever segmenter it came from: specks are gone, and
 * each voxel has a depth, and a brightness above 0 that peaks on the centreline.
 */
public final class Signal {
  /** The brightness of the lowest grey level. */
  private static final double LOWEST = 0.5;

  private final FloatGrid voxels;
  private final float[] depths;
  private final Frame frame;
  private final double smoothingUm;
  private final double unit;

  private Signal(FloatGrid voxels, float[] depths, Frame frame, double smoothingUm, double unit) {
    this.voxels = voxels;
    this.depths = depths;
    this.frame = frame;
    this.smoothingUm = smoothingUm;
    this.unit = unit;
  }

  /** Prepares a foreground, which is left as it is. */
  public static Signal of(Foreground segmented, Job job) {
    return of(segmented, segmented.imageSize(), job);
  }

  /** The same for the foreground of only a part of its image, which has this size. */
  public static Signal of(Foreground segmented, Size seen, Job job) {
    Foreground foreground = Specks.withoutSnow(segmented, seen, job);
    IntPredicate isKept = Specks.others(foreground.grid(), job)::get;
    Box bounds = foreground.grid().bounds(isKept);
    Voxel corner = new Voxel(bounds.x0(), bounds.y0(), bounds.z0());
    Voxel back = new Voxel(-corner.x(), -corner.y(), -corner.z());
    Frame frame = Frame.of(foreground, corner);
    FloatGrid voxels = FloatGrid.of(foreground.voxels().leaves(isKept, back, job));
    double smoothing = 0;
    double unit = 0;
    boolean judged = foreground.kind() == Foreground.Values.JUDGED_CONTRAST;
    if (judged || foreground.kind() == Foreground.Values.CONTRAST) {
      smoothing = Foreground.CONTRAST_SIGMA_VOXELS * foreground.voxelSize().finest();
    } else {
      unit = raiseRidges(voxels, job);
    }
    float[] values = voxels.values();
    for (int voxel = 0; voxel < values.length && !judged; voxel++) {
      values[voxel] = JudgedValue.of(values[voxel], Odds.UNJUDGED);
    }
    return new Signal(voxels, depths(voxels.grid(), frame, job), frame, smoothing, unit);
  }

  /**
   * Grey levels have an unknown background and all their noise. Counting from a little below the
   * lowest, and smoothing against the empty outside, gives even a binary mask a ridge.
   *
   * @return the {@link #unit}
   */
  private static double raiseRidges(FloatGrid voxels, Job job) {
    float[] values = voxels.values();
    float lowest = Float.POSITIVE_INFINITY;
    double sum = 0;
    for (float value : values) {
      lowest = value < lowest ? value : lowest;
      sum += value;
    }
    double spread = sum / values.length - lowest;
    for (int voxel = 0; voxel < values.length; voxel++) {
      values[voxel] =
          spread > 0 ? (float) ((values[voxel] - (double) lowest) / spread + LOWEST) : 1;
    }
    for (int axis = 0; axis < 3; axis++) {
      Separable.smooth(voxels.grid(), axis, values, 0.2f, job);
    }
    return spread > 0 ? spread : 0;
  }

  /** The grey levels that a brightness of 1 stands for; 0 if it does not depend on the voxels. */
  public double unit() {
    return unit;
  }

  /** The brightness that a voxel would have had in a signal with another {@link #unit}. */
  public static float inUnit(float brightness, double own, double other) {
    return own > 0 && brightness > LOWEST
        ? (float) (LOWEST + (brightness - LOWEST) * own / other)
        : brightness;
  }

  private static float[] depths(SparseGrid grid, Frame frame, Job job) {
    Box image = frame.image();
    float[] distances = DistanceField.of(grid, image, frame.voxelSize(), job);
    // An image with no background has no depth; its own size stands in.
    float most = (float) frame.voxelSize().length(image.width(), image.height(), image.depth());
    job.forRanges(
        distances.length,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            distances[voxel] = distances[voxel] > most ? most : distances[voxel];
          }
        });
    return distances;
  }

  /**
   * This signal and the voxels of bridges and bodies. Those were background, so they deepen nothing
   * and are themselves as shallow as can be.
   */
  public Signal with(List<Leaves> more) {
    FloatGrid all = voxels.with(more);
    float[] allDepths =
        new FloatGrid(grid(), depths).valuesIn(all.grid(), (float) frame.voxelSize().finest());
    return new Signal(all, allDepths, frame, smoothingUm, unit);
  }

  public SparseGrid grid() {
    return voxels.grid();
  }

  public FloatGrid voxels() {
    return voxels;
  }

  public Accessor accessor() {
    return new Accessor(voxels.grid());
  }

  public float[] brightness() {
    return voxels.values();
  }

  /** The code of the {@link Odds} that a voxel is in the middle of a neurite. */
  public int odds(int voxel) {
    return JudgedValue.odds(voxels.values()[voxel]);
  }

  /** Each voxel's distance to the background, in micrometres. */
  public float[] depths() {
    return depths;
  }

  public Frame frame() {
    return frame;
  }

  /** The Gaussian that the segmenter has widened every structure by. */
  public double smoothingUm() {
    return smoothingUm;
  }
}
