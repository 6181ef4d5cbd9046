package org.recut.trace;

import java.util.BitSet;
import org.recut.base.Job;
import org.recut.grid.Components;
import org.recut.grid.Foreground;
import org.recut.grid.LeafWindow;
import org.recut.grid.SparseGrid;

/** Tells the noise that has passed a segmenter from what may be signal. */
final class Specks {
  /** Fewer voxels than this, touching nothing, are noise. */
  private static final int LEAST_VOXELS = 4;

  /** A foreground is snowed in if it touches this share of the image's leaves... */
  private static final double SNOWED_LEAVES = 0.2;

  /** ...and this share of its voxels is loose, which means having fewer neighbours than this. */
  private static final double SNOWED_VOXELS = 0.3;

  private static final int FIRM_NEIGHBOURS = 9;
  private static final int LEAST_SNOWED_LEAVES = 1000;

  private Specks() {}

  /** The foreground without its snow, which would join everything to everything, and slowly. */
  static Foreground withoutSnow(Foreground all, Job job) {
    SparseGrid grid = all.grid();
    double leaves = all.imageSize().voxels() / (double) SparseGrid.LEAF_VOXELS;
    if (grid.leafCount() < Math.max(LEAST_SNOWED_LEAVES, SNOWED_LEAVES * leaves)
        || all.imageSize().z() < SparseGrid.EDGE) {
      return all;
    }
    Foreground firm = firm(all, job);
    if (firm.grid().voxelCount() > (1 - SNOWED_VOXELS) * grid.voxelCount()) {
      return all;
    }
    job.monitor()
        .warn(
            "Much of the foreground is noise, so only its solid parts are traced. Raise --threshold, lower --fg-percent, or leave both out to segment automatically.");
    return firm(firm(firm, job), job);
  }

  private static Foreground firm(Foreground all, Job job) {
    BitSet firm = new BitSet();
    for (int voxel :
        LeafWindow.select(
            all.grid(),
            job,
            (window, cell) -> Integer.bitCount(window.occupied(cell)) >= FIRM_NEIGHBOURS)) {
      firm.set(voxel);
    }
    return new Foreground(
        all.voxels().filter(firm::get, job), all.kind(), all.imageSize(), all.voxelSize());
  }

  /** The voxels of the pieces that are more than specks. */
  static BitSet others(SparseGrid grid, Job job) {
    Components components = Components.of(grid, job);
    long[] words = new long[(grid.voxelCount() + 63) / 64];
    for (int voxel = 0; voxel < grid.voxelCount(); voxel++) {
      words[voxel >> 6] |= components.sizeAt(voxel) >= LEAST_VOXELS ? 1L << voxel : 0;
    }
    return BitSet.valueOf(words);
  }
}
