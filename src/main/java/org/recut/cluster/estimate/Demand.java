package org.recut.cluster.estimate;

import org.recut.cluster.TracePlan;
import org.recut.pipeline.Segmentation;
import org.recut.volume.Size;
import org.recut.volume.Tiles;

/**
 * What a plan takes if a given share of its image is signal: the {@link Rates} times its geometry.
 *
 * @param chunk what a task traces, in bins
 * @param bytesPerBin of the image as it is read
 */
record Demand(Tiles tiles, Size chunk, long bytesPerBin, Segmentation method) {
  static Demand of(TracePlan plan) {
    Size bin = plan.survey().orElseThrow().bin();
    return new Demand(
        plan.tiles(),
        plan.chunkSize().over(bin),
        bin.voxels() * plan.input().type().bytes(),
        plan.resolved());
  }

  /** How many times the mean voxel is worked on, since each piece of this size has a halo. */
  private double overlap(Size piece) {
    double times = 1;
    for (int axis = 0; axis < 3; axis++) {
      int borders = pieces(piece, axis) - 1;
      times *= 1 + 2.0 * tiles.halo().along(axis) * borders / tiles.extent().along(axis);
    }
    return times;
  }

  private int pieces(Size piece, int axis) {
    return Math.min(tiles.across().along(axis), tiles.extent().over(piece).along(axis));
  }

  /** The tasks that have any tile. */
  int tasks() {
    return pieces(chunk, 0) * pieces(chunk, 1) * pieces(chunk, 2);
  }

  double signal(double share) {
    return share * (double) tiles.extent().voxels();
  }

  double workSeconds(double share) {
    double perVoxel = (double) bytesPerBin * Rates.READ_SECONDS + Rates.segmentSeconds(method);
    return (double) tiles.extent().voxels() * overlap(chunk) * perVoxel
        + signal(share) * overlap(tiles.tile()) * Rates.TRACE_SECONDS;
  }

  double finishSeconds(double share) {
    return signal(share) * Rates.FINISH_SECONDS;
  }

  /** The most that the run folder holds, which is while {@code finish} runs. */
  double diskBytes(double share) {
    return signal(share)
        * (overlap(tiles.tile()) * Rates.TILE_BYTES + Rates.RESULT_BYTES + Rates.SCRATCH_BYTES);
  }

  double tileHeapBytes(double share) {
    Size seen = tiles.tile().plus(tiles.halo()).plus(tiles.halo());
    long voxels = seen.box().intersect(tiles.extent().box()).voxels();
    return share * (double) voxels * Rates.TILE_HEAP_BYTES;
  }

  double finishHeapBytes(double share) {
    return signal(share) * Rates.FINISH_HEAP_BYTES;
  }
}
