package org.recut.pipeline.report;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.recut.analysis.Cell;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.tree.Forest;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * All that a report shows. Trees and places are in micrometres, in the whole image's coordinates.
 *
 * @param title the name of the image
 * @param scene what the trees are drawn over
 * @param neurons may read a tree each time that it is asked for, by any thread
 * @param unassigned hands over the cable that no neuron has, in pieces and in a fixed order
 * @param review worst first
 * @param settings by name, in the order in which they are shown
 */
public record RunSummary(
    String title,
    Scene scene,
    List<Cell> neurons,
    Consumer<Consumer<Forest>> unassigned,
    List<ReviewPlace> review,
    Trust trust,
    List<String> warnings,
    Map<String, String> settings,
    List<StageCost> stages) {

  /**
   * The image, as far as a run still knows it. With neither a picture nor a foreground, the trees
   * are drawn on black.
   *
   * @param activeVoxels how many voxels are foreground
   * @param foreground empty where it is too large to hold, or not at hand
   */
  public record Scene(
      Size size,
      VoxelSize voxelSize,
      long activeVoxels,
      Optional<Picture> picture,
      Optional<Foreground> foreground) {}

  /**
   * How far the result can be trusted.
   *
   * @param verdict empty for a run of an earlier release
   * @param confidence by the neuron's name
   */
  public record Trust(
      Optional<Verdict> verdict, List<Doubt> reasons, Map<String, Double> confidence) {}

  /**
   * What one stage took and made.
   *
   * @param peakBytes the most memory in use while it ran; 0 if unknown
   */
  public record StageCost(
      String stage, double seconds, long peakBytes, Map<String, Number> counts) {}
}
