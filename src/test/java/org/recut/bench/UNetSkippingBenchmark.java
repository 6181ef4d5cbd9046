package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.atomic.LongAdder;
import java.util.stream.Stream;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.Voxel;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.trees.TreeFiles;
import org.recut.segment.unet.Inference;
import org.recut.segment.unet.Levels;
import org.recut.segment.unet.PatchModel;
import org.recut.segment.unet.Probabilities;
import org.recut.segment.unet.UNet;
import org.recut.segment.unet.UNetSettings;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * The share of an image's patches that are skipped, and the most recall that this can cost. A model
 * that answers 1 everywhere stands in for the network, so the blended value is the share of a
 * voxel's weight that came from patches that were run. Cable where that is under 0.99 counts as
 * lost.
 */
public final class UNetSkippingBenchmark {
  private static final double STEP_VOXELS = 0.5;

  private UNetSkippingBenchmark() {}

  private record Sure(Size patch) implements PatchModel {
    @Override
    public int classes() {
      return 1;
    }

    @Override
    public float[][] predict(float[] voxels) {
      Arrays.fill(voxels, 1);
      return new float[][] {voxels};
    }
  }

  /** Takes an image that needs no resampling, and a folder of its true trees in voxels. */
  public static void main(String[] arguments) throws IOException {
    List<Voxel> cable = cable(Path.of(arguments[1]));
    LongAdder kept = new LongAdder();
    try (Volume image = Volume.of(Images.open(Path.of(arguments[0]), Selection.DEFAULT));
        Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT);
        UNet unet = UNet.open(UNetSettings.DEFAULT, Monitor.SILENT)) {
      Inference inference =
          new Inference(image, new Sure(unet.model().patch()), unet.plan(image, Levels.RAW));
      inference.stream(image.size().box(), job, cell -> kept.add(untouched(cable, cell)));
      long all = inference.patchesRun() + inference.patchesSkipped();
      System.out.printf(
          Locale.ROOT,
          "skipped %d of %d patches (%.3f); recall lost at most %.4f%n",
          inference.patchesSkipped(),
          all,
          (double) inference.patchesSkipped() / all,
          1 - kept.doubleValue() / cable.size());
    }
  }

  private static long untouched(List<Voxel> cable, Probabilities cell) {
    return cell.isSkipped()
        ? 0
        : cable.stream()
            .filter(at -> cell.box().contains(at.x(), at.y(), at.z()))
            .filter(at -> cell.classes()[0][cell.index(at.x(), at.y(), at.z())] >= 0.99)
            .count();
  }

  /** The voxel at every so many steps along the trees. */
  private static List<Voxel> cable(Path folder) throws IOException {
    List<Voxel> cable = new ArrayList<>();
    try (Stream<Path> files = Files.list(folder)) {
      for (Forest tree : files.map(file -> TreeFiles.read(file).forest()).toList()) {
        double along = 0;
        for (int node = 0; node < tree.size(); node++) {
          double length = tree.edgeLength(node);
          for (; along < length; along += STEP_VOXELS) {
            Point at = tree.position(tree.parent(node)).toward(tree.position(node), along / length);
            cable.add(new Voxel((int) (at.x() + 0.5), (int) (at.y() + 0.5), (int) (at.z() + 0.5)));
          }
          along -= length;
        }
      }
    }
    return cable;
  }
}
