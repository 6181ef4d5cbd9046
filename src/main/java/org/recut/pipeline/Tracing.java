package org.recut.pipeline;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/**
 * What a reconstruction has found, in a run folder or in memory. Positions are in micrometres of
 * the whole image, and images have its x, y and z, whichever region was traced.
 */
public interface Tracing {
  /** What it was made from and how each stage went: the content of {@code run.json}. */
  Manifest manifest();

  /** One tree for each neuron. */
  List<Cell> neurons();

  List<Soma> somas();

  /** The cable that no neuron has. */
  Forest unassigned();

  /** The places to look at, worst first. */
  List<ReviewPlace> review();

  /** The sparse grid, in voxels of the whole image. */
  Foreground foreground(Job job);

  default VoxelSize voxelSize() {
    return manifest().input().voxelSizeUm();
  }

  /**
   * {@code good} or {@code doubtful}; blank until there are neurons, and in a run of release 0.1.0.
   */
  default String verdict() {
    return manifest().verdict().map(Verdict::toString).orElse("");
  }

  /** Why the verdict is doubtful, and what to try. */
  default List<Doubt> reasons() {
    return manifest().reasons();
  }

  /**
   * How much of a neuron, given by its name, is expected to be right: 0 to 1, or NaN if unknown.
   */
  default double confidence(String neuron) {
    return manifest().confidence().getOrDefault(neuron, Double.NaN);
  }

  /** What had to be assumed or left out. */
  default List<String> warnings() {
    return manifest().warnings();
  }

  /** The voxels that are signal: a view of the sparse grid, which takes no memory for the rest. */
  default RandomAccessibleInterval<BitType> foreground() {
    return GridViews.mask(foreground(Job.serial()));
  }

  /**
   * A view of the foreground and the somas, in which each voxel has the number of its neuron, from
   * 1 in the order of {@link #neurons}. Background, and signal that belongs to no neuron, is 0.
   */
  default RandomAccessibleInterval<UnsignedIntType> labels() {
    return VoxelOwners.labels(foreground(Job.serial()), neurons(), unassigned());
  }
}
