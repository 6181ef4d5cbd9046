package org.recut.bench;

import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.recut.analysis.BarMatching;
import org.recut.analysis.Barcode;
import org.recut.analysis.Filtration;
import org.recut.analysis.Metric;
import org.recut.analysis.Origin;
import org.recut.analysis.PersistenceImage;
import org.recut.analysis.PlaneLimits;
import org.recut.analysis.RandomTrees;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** The barcode of a million nodes, the image distances of 1,000 cells, and matching many bars. */
public final class PersistenceBenchmark {
  private PersistenceBenchmark() {}

  public static void main(String[] arguments) {
    Random random = new Random(1);
    for (int nodesPerFork : new int[] {20, 1}) {
      Forest tree = RandomTrees.grow(random, Point.ORIGIN, 1_000_000, nodesPerFork);
      double barcode = seconds(() -> barcode(tree));
      double baseline = seconds(tree::depthFirst);
      System.out.printf(
          "barcode of 1,000,000 nodes, %d tips: %.3f s, %.1f times numbering them depth first%n",
          tree.tips(), barcode, barcode / baseline);
    }

    List<Barcode> cells = cells(random, 1000, 4000);
    try (Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT)) {
      double matrix = seconds(() -> Metric.IMAGE.matrix(cells, job));
      PlaneLimits limits = PlaneLimits.of(cells);
      double baseline = 100 * seconds(() -> job.forEach(10, i -> plainImage(cells.get(i), limits)));
      System.out.printf(
          "image-distance matrix of 1,000 cells of about %d bars: %.2f s, %.2f times the images"
              + " alone by one exponential a bar and pixel (from 10 cells)%n",
          cells.get(0).size(), matrix, matrix / baseline);
    }

    List<Barcode> two = cells(random, 2, 40_000);
    System.out.printf(
        "%d against %d bars: bottleneck %.3f s, Wasserstein %.3f s%n",
        two.get(0).size(),
        two.get(1).size(),
        seconds(() -> BarMatching.bottleneck(two.get(0), two.get(1))),
        seconds(() -> BarMatching.wasserstein(two.get(0), two.get(1))));
  }

  private static double[] plainImage(Barcode cell, PlaneLimits limits) {
    int side = PersistenceImage.SIDE;
    double[] image = new double[side * side];
    cell.bars()
        .forEach(
            bar -> {
              for (int i = 0; i < image.length; i++) {
                double birth = (i / side - side * bar.birth() / limits.birthHigh()) / 10;
                double death = (i % side - side * bar.death() / limits.deathHigh()) / 10;
                image[i] += Math.exp(-(birth * birth + death * death) / 2);
              }
            });
    return image;
  }

  private static List<Barcode> cells(Random random, int count, int nodes) {
    return Stream.generate(() -> barcode(RandomTrees.grow(random, Point.ORIGIN, nodes, 20)))
        .limit(count)
        .toList();
  }

  private static Barcode barcode(Forest tree) {
    return Barcode.of(tree, Filtration.PATH, Origin.SOMA);
  }

  private static double seconds(Runnable work) {
    long start = System.nanoTime();
    work.run();
    return (System.nanoTime() - start) / 1e9;
  }
}
