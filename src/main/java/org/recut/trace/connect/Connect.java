package org.recut.trace.connect;

import java.util.Arrays;
import org.recut.base.Job;
import org.recut.grid.Accessor;
import org.recut.grid.Components;
import org.recut.grid.Directions;
import org.recut.grid.Separable;
import org.recut.grid.SparseGrid;
import org.recut.grid.Voxel;
import org.recut.grid.Wavefront;
import org.recut.trace.Traversal;
import org.recut.trace.signal.Climb;
import org.recut.trace.signal.Signal;

/**
 * The paper's CC and FM stages: fronts spread from every soma at once, and each voxel's parent is
 * the neighbour that the front came from. A structure that no soma reaches is marched from its own
 * first voxel, so that it can still be traced and reported.
 */
public final class Connect {
  /** The slowness on a ridge; off it, slowness rises to 255. */
  private static final float ON_RIDGE = 10;

  private Connect() {}

  /** The signal with a parent for each voxel. */
  public static Connected run(Connected connected, Traversal traversal, Job job) {
    SparseGrid grid = connected.signal().grid();
    Wavefront front = front(connected.signal(), traversal, job);
    front.march(
        connected.bodies().stream().flatMapToInt(body -> Arrays.stream(body.voxels())).toArray(),
        job);
    front.march(strays(connected.signal(), front.times(), job), job);
    return connected.withParents(Arrays.copyOf(front.upstream(), grid.voxelCount()));
  }

  /** A source for each structure that no front has reached. */
  private static int[] strays(Signal signal, float[] times, Job job) {
    SparseGrid left = signal.voxels().filter(voxel -> times[voxel] == Wavefront.NEVER, job).grid();
    return Arrays.stream(Components.of(left, job).firstVoxels())
        .map(first -> onRidge(left.locate(first), signal))
        .toArray();
  }

  /** A structure's first voxel is on its skin, where no centreline should start. */
  private static int onRidge(Voxel first, Signal signal) {
    Accessor voxels = signal.accessor();
    float[] depths = signal.depths();
    Voxel at = first;
    for (Voxel next = at; next != null; next = Climb.uphill(at, voxels, depths)) {
      at = next;
    }
    return voxels.voxelAt(at);
  }

  private static Wavefront front(Signal signal, Traversal traversal, Job job) {
    if (traversal == Traversal.BFS) {
      float[] hops = new float[Directions.COUNT];
      Arrays.fill(hops, 1);
      return Wavefront.uniform(signal.grid(), hops);
    }
    return new Wavefront(
        signal.grid(), Directions.lengths(signal.frame().voxelSize()), slowness(signal, job));
  }

  /**
   * Measured against the best voxel nearby, so that a faint twig has as sharp a ridge as a trunk.
   */
  private static byte[] slowness(Signal signal, Job job) {
    float[] brightness = signal.brightness();
    float[] depths = signal.depths();
    float[] peaks = new float[depths.length];
    job.forRanges(
        peaks.length,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            peaks[voxel] = height(brightness[voxel], depths[voxel]);
          }
        });
    for (int axis = 0; axis < 3; axis++) {
      int reach =
          (int)
              Math.max(
                  1, Math.round(signal.frame().grainUm() / signal.frame().voxelSize().along(axis)));
      Separable.maximum(signal.grid(), axis, peaks, reach, job);
    }
    byte[] slowness = new byte[peaks.length];
    job.forRanges(
        peaks.length,
        (from, to) -> {
          for (int voxel = from; voxel < to; voxel++) {
            float below = peaks[voxel] / height(brightness[voxel], depths[voxel]);
            slowness[voxel] =
                (byte) (below < 8 ? (int) Math.min(255, ON_RIDGE * below * below) : 255);
          }
        });
    return slowness;
  }

  /** Depth keeps a ridge where the brightness is saturated. */
  private static float height(float brightness, float depth) {
    return brightness * (float) Math.sqrt(depth);
  }
}
