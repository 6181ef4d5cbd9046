package org.recut.segment;

import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * Decides, block by block, which voxels are signal. What it decides for a voxel must not depend on
 * the block that the voxel is in: that is why threads, block sizes and chunks change no result.
 */
public interface Segmenter {
  /** What the values that it stores mean. */
  Foreground.Values kind();

  /** How far beyond a block it reads. */
  Size halo(Volume image);

  /** A worker for one thread, which may keep its buffers from block to block. */
  Worker worker(Volume image);

  /** Segments the blocks of one image. */
  @FunctionalInterface
  interface Worker {
    /**
     * Adds the signal inside a block. The block's faces lie between leaves or on the image's own,
     * and it may be hundreds of planes deep, so it is best read a slab at a time.
     */
    void segment(Box block, Leaves out);
  }

  /**
   * The part of the method that needs all blocks' signal at once. It reads no image. A plugin that
   * has one is given the whole image's signal, as one tile, unless the user sets a tile size.
   */
  default FloatGrid finish(FloatGrid signal, Volume image, Job job) {
    return signal;
  }
}
