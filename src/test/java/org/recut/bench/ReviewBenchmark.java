package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.trees.TreeFiles;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Survey;
import org.recut.trace.Traced;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * How many true wiring errors the top of the review list points at, and how true the radii are.
 * Arguments: folders with an image.tif of 0.5 x 0.5 x 1 um voxels and its true cells in gold/, in
 * voxels. An error is a place where a neuron leaves its own true tree for at least 10 um of cable.
 */
public final class ReviewBenchmark {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);
  private static final double ON_TREE_UM = 2;
  private static final double LEAST_WRONG_UM = 10;
  private static final double NEAR_UM = 10;
  private static final int TOP = 20;

  private final List<Double> radiusErrors = new ArrayList<>();

  private ReviewBenchmark() {}

  public static void main(String[] folders) throws IOException {
    ReviewBenchmark benchmark = new ReviewBenchmark();
    int errors = 0;
    int listed = 0;
    for (String folder : folders) {
      try (Volume image = Volume.of(Images.open(Path.of(folder, "image.tif"), Selection.DEFAULT));
          Stream<Path> files = Files.list(Path.of(folder, "gold"))) {
        Traced traced = Traced.of(image.withVoxelSize(VOXEL), new AutoSegmenter(Survey.NONE), 2);
        List<ReviewPlace> top = traced.result().review().stream().limit(TOP).toList();
        for (Path file : files.toList()) {
          Forest truth = TreeFiles.read(file).forest().scaled(VOXEL.x(), VOXEL.y(), VOXEL.z());
          Forest neuron =
              traced.neurons().stream()
                  .min(
                      Comparator.comparingDouble(
                          tree -> tree.position(0).distance(truth.position(0))))
                  .orElseThrow();
          for (Point error : benchmark.errors(neuron, truth)) {
            errors++;
            listed +=
                top.stream().anyMatch(place -> place.position().distance(error) <= NEAR_UM) ? 1 : 0;
          }
        }
      }
    }
    System.out.printf(
        "%d of %d wiring errors lie within 10 um of one of their image's top %d places%n",
        listed, errors, TOP);
    List<Double> off = benchmark.radiusErrors.stream().sorted().toList();
    System.out.printf(
        Locale.ROOT,
        "radii are off by %.2f voxels at the median, and by under half a voxel at %.1f %% of the nodes%n",
        off.get(off.size() / 2),
        100.0 * off.stream().filter(error -> error < 0.5).count() / off.size());
  }

  private List<Point> errors(Forest neuron, Forest truth) {
    boolean[] wrong = new boolean[neuron.size()];
    for (int node = 1; node < neuron.size(); node++) {
      int nearest = 1;
      for (int edge = 2; edge < truth.size(); edge++) {
        nearest =
            distance(neuron.position(node), truth, edge)
                    < distance(neuron.position(node), truth, nearest)
                ? edge
                : nearest;
      }
      wrong[node] = distance(neuron.position(node), truth, nearest) > ON_TREE_UM;
      if (!wrong[node]) {
        radiusErrors.add(Math.abs(neuron.radius(node) - truth.radius(nearest)) / VOXEL.x());
      }
    }
    double[] astray = new double[neuron.size()];
    for (int node = neuron.size() - 1; node > 0; node--) {
      astray[node] += neuron.edgeLength(node);
      astray[neuron.parent(node)] += wrong[node] ? astray[node] : 0;
      astray[node] = wrong[node] ? astray[node] : 0;
    }
    // Only the first wrong turn on a path counts: mending it mends all that follows.
    boolean[] lost = new boolean[neuron.size()];
    List<Point> errors = new ArrayList<>();
    for (int node = 1; node < neuron.size(); node++) {
      lost[node] = lost[neuron.parent(node)] || wrong[node] && astray[node] >= LEAST_WRONG_UM;
      if (lost[node] && !lost[neuron.parent(node)]) {
        errors.add(neuron.position(neuron.parent(node)));
      }
    }
    return errors;
  }

  private static double distance(Point point, Forest tree, int edge) {
    Point from = tree.position(tree.parent(edge));
    Point step = tree.position(edge).minus(from);
    double share =
        Math.max(0, Math.min(1, point.minus(from).dot(step) / Math.max(1e-12, step.dot(step))));
    return point.distance(from.plus(step.times(share)));
  }
}
