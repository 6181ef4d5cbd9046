package org.recut.trace.signal;

import java.util.BitSet;
import org.recut.base.Job;
import org.recut.grid.Brick;
import org.recut.grid.Components;
import org.recut.grid.Directions;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.volume.Size;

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
  static Foreground withoutSnow(Foreground all, Size seen, Job job) {
    SparseGrid grid = all.grid();
    double leaves = seen.voxels() / (double) SparseGrid.LEAF_VOXELS;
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
    BitSet firm = Brick.select(all.grid(), job, Specks::isFirm);
    return new Foreground(
        all.voxels().filter(firm::get, job), all.kind(), all.imageSize(), all.voxelSize());
  }

  private static boolean isFirm(Brick brick, int cell) {
    int neighbours = 0;
    for (int d = 0; d < Directions.COUNT; d++) {
      neighbours += brick.neighbour(cell, d) == SparseGrid.ABSENT ? 0 : 1;
    }
    return neighbours >= FIRM_NEIGHBOURS;
  }

  /** The voxels of the pieces that are more than specks. */
  static BitSet others(SparseGrid grid, Job job) {
    Components components = Components.of(grid, job);
    long[] words = new long[(grid.voxelCount() + 63) / 64];
    job.forRanges(
        words.length,
        (from, to) -> {
          for (int word = from; word < to; word++) {
            words[word] = large(components, Long.SIZE * word);
          }
        });
    return BitSet.valueOf(words);
  }

  /** A bit for each of up to 64 voxels from one on, set if it is in more than a speck. */
  private static long large(Components components, int first) {
    long word = 0;
    for (int i = Math.min(Long.SIZE, components.labels().length - first) - 1; i >= 0; i--) {
      word = word << 1 | (components.sizeAt(first + i) >= LEAST_VOXELS ? 1 : 0);
    }
    return word;
  }
}
