package org.recut.pipeline;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.io.store.FileFaults;
import org.recut.trace.separate.Separation;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.VoxelSize;

/** What the separate stage gives, named, and in micrometres of the whole image. */
record Results(List<Cell> neurons, Forest unassigned, List<ReviewPlace> review) {
  /** Names the trees of a region, and moves them to their place. */
  static Results of(Separation separation, Point corner) {
    List<Cell> neurons = new ArrayList<>();
    // Equally many digits keep the files in order.
    int digits = Math.max(3, String.valueOf(separation.neurons().size()).length());
    for (Forest tree : separation.neurons()) {
      String number = String.valueOf(neurons.size() + 1);
      String name = "neuron-" + "0".repeat(digits - number.length()) + number;
      neurons.add(new Cell(name + (hasSoma(tree) ? "" : "-no-soma"), tree.shifted(corner)));
    }
    List<ReviewPlace> review = new ArrayList<>();
    for (ReviewPlace it : separation.review()) {
      review.add(
          new ReviewPlace(
              it.position().plus(corner), it.neuron(), it.reason(), it.detail(), it.priority()));
    }
    return new Results(
        List.copyOf(neurons), separation.unassigned().shifted(corner), List.copyOf(review));
  }

  private static boolean hasSoma(Forest tree) {
    return tree.type(0) == Forest.SOMA;
  }

  long withoutSoma() {
    return neurons.stream().filter(neuron -> !hasSoma(neuron.forest())).count();
  }

  Map<String, Number> counts() {
    return Map.of(
        "neurons", neurons.size(),
        "without_soma", withoutSoma(),
        "nodes", neurons.stream().mapToLong(neuron -> neuron.forest().size()).sum(),
        "cable_um", Math.round(neurons.stream().mapToDouble(it -> it.forest().cable()).sum()),
        "unassigned_um", Math.round(unassigned.cable()),
        "review_places", review.size());
  }

  void write(Path folder, ImageIdentity image, SwcUnits units, Job job) {
    Path trees = folder.resolve(RunFiles.NEURONS);
    try {
      Files.createDirectory(trees);
    } catch (IOException e) {
      throw FileFaults.writing(trees, e);
    }
    VoxelSize voxel = image.voxelSizeUm();
    job.forEach(
        neurons.size(),
        i -> {
          Forest tree = neurons.get(i).forest();
          String[] remarks =
              hasSoma(tree) ? new String[0] : new String[] {"no soma: the root is an end"};
          units.write(trees.resolve(neurons.get(i).name() + ".swc"), tree, voxel, remarks);
        });
    if (unassigned.size() > 0) {
      units.write(
          folder.resolve(RunFiles.UNASSIGNED), unassigned, voxel, "cable that no neuron has");
    }
    ReviewTable.write(
        folder.resolve(RunFiles.REVIEW), review, neurons.stream().map(Cell::name).toList(), image);
  }
}
