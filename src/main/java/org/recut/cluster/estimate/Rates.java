package org.recut.cluster.estimate;

import org.recut.pipeline.Segmentation;

/**
 * What a run costs for each voxel of the image and of its signal, on one core. {@code
 * docs/cluster.md} says how these were measured.
 */
final class Rates {
  private static final double NANO = 1e-9;

  /** To read and decode a byte of a compressed image. */
  static final double READ_SECONDS = 2 * NANO;

  /** From a voxel of signal to the skeleton, for each tile that sees it. */
  static final double TRACE_SECONDS = 5000 * NANO;

  /** From the skeleton to the neurons and the report, for a voxel of signal. */
  static final double FINISH_SECONDS = 2000 * NANO;

  /** On disk, for each tile that sees a voxel of signal. */
  static final double TILE_BYTES = 5;

  /** The pieces, the stages' files and the trees, for a voxel of signal. */
  static final double RESULT_BYTES = 6;

  /** What {@code finish} keeps on disk while it runs, for a voxel of signal. */
  static final double SCRATCH_BYTES = 10;

  /** The heap that a tile takes while it is traced, for each voxel of signal that it sees. */
  static final double TILE_HEAP_BYTES = 64;

  /** The heap of {@code finish}, for a voxel of signal. */
  static final double FINISH_HEAP_BYTES = 3;

  /** The skeleton's nodes, for a voxel of signal. */
  static final double NODES = 0.075;

  private Rates() {}

  /** To segment a voxel. A plugin's is taken to be the automatic segmenter's. */
  static double segmentSeconds(Segmentation method) {
    if (method instanceof Segmentation.Unet) {
      return 700 * NANO;
    }
    if (method instanceof Segmentation.Ndnt) {
      return 40 * NANO;
    }
    return (method instanceof Segmentation.Threshold ? 0.2 : 8) * NANO;
  }
}
