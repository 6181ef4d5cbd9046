package org.recut.trace.compact;

import org.recut.grid.Patch;
import org.recut.grid.Voxel;
import org.recut.trace.signal.Signal;

/** Tells the voxels that may be just the blur of something far brighter. One thread uses one. */
final class Glare {
  private static final float SHARE = 0.3f;
  private static final int REACH = 4;

  private final Signal signal;
  private final float[] leafPeaks;

  private final Patch patch;

  /** The peaks are the signal's {@link org.recut.grid.FloatGrid#leafPeaks}. */
  Glare(Signal signal, float[] leafPeaks) {
    this.signal = signal;
    this.leafPeaks = leafPeaks;
    patch = new Patch(signal.grid());
  }

  boolean outshines(int voxel, Voxel at) {
    float bright = signal.brightness()[voxel] / SHARE;
    patch.start(at.around(REACH, REACH, REACH), leaf -> leafPeaks[leaf] > bright);
    while (patch.next()) {
      if (anyExceeds(patch, bright)) {
        return true;
      }
    }
    return false;
  }

  private boolean anyExceeds(Patch near, float bright) {
    for (int i = 0; i < near.size(); i++) {
      if (signal.brightness()[near.voxel(i)] > bright) {
        return true;
      }
    }
    return false;
  }
}
