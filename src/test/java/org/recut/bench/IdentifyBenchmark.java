package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.store.AtomicFiles;
import org.recut.objects.Identify;
import org.recut.objects.Recipe;
import org.recut.objects.Tissue;
import org.recut.objects.mask.Mask;
import org.recut.objects.mask.Tiling;
import org.recut.pipeline.identify.ObjectFolder;
import org.recut.pipeline.identify.Statistics;
import org.recut.pipeline.input.InputImage;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.NdntSettings;
import org.recut.survey.Polarity;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * The whole of {@code identify --preset xray-cells}, files included, on a stand-in for the paper's
 * largest X-ray volume, beside one bare pass of NDNT. Run it with -Xmx2g. Arguments: X Y Z.
 */
public final class IdentifyBenchmark {
  private static final Size PAPER = new Size(3948, 1858, 534);

  private IdentifyBenchmark() {}

  public static void main(String[] given) throws IOException {
    Size size =
        given.length < 3
            ? PAPER
            : new Size(
                Integer.parseInt(given[0]), Integer.parseInt(given[1]), Integer.parseInt(given[2]));
    Tissue tissue = new Tissue(size);
    Recipe recipe = Recipe.preset("xray-cells");
    Path folder = Files.createTempDirectory("identify");
    int threads = Runtime.getRuntime().availableProcessors();
    System.out.printf(
        "%s voxels, %d threads, a heap of %d MB%n",
        size, threads, Runtime.getRuntime().maxMemory() >> 20);
    try (Job job = new Job(threads, new Steps());
        InputImage input =
            InputImage.Opener.PLAIN.wrap(tissue, Optional.empty(), InputImage.Choice.DEFAULT)) {
      double start = cpuSeconds();
      threshold(input.volume(), recipe, job);
      double baseline = cpuSeconds() - start;
      long began = System.nanoTime();
      Identify identify = new Identify(input.volume(), recipe, job);
      Statistics found =
          new ObjectFolder(folder, recipe, "tif", false, List.of())
              .write(input, identify.threshold(), identify.populations(Optional.empty()), job);
      double whole = cpuSeconds() - start - baseline;
      double periods = size.voxels() / (double) Tissue.PERIOD.voxels();
      System.out.printf(
          Locale.ROOT,
          "identify: %.0f s, %.0f s of CPU, %.1f times bare NDNT's %.0f s of CPU%n"
              + "%d cells (about %.0f made), %.0f mm of vessel (about %.0f made)%n",
          (System.nanoTime() - began) / 1e9,
          whole,
          whole / baseline,
          baseline,
          found.classes().get(1).count(),
          periods * tissue.cells().size(),
          found.classes().get(0).lengthUm() / 1000,
          periods * tissue.vesselUm() / 1000);
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  private static void threshold(Volume image, Recipe recipe, Job job) {
    Size radius = recipe.segmentation().settings(image.voxelSize()).radius();
    var bare = new NdntSettings(Polarity.DARK, List.of(), radius, OptionalDouble.of(0.25), 0);
    Ndnt ndnt = new Ndnt(image, bare, job);
    Tiling.of(image, ndnt.halo())
        .forEachSlab("bare NDNT", job, Mask.of(ndnt)::read, (slab, z) -> {});
  }

  static double cpuSeconds() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow().toMillis() / 1e3;
  }

  /** Prints when each step begins. */
  private static final class Steps implements Monitor {
    @Override
    public void begin(String step, long total) {
      System.out.printf(Locale.ROOT, "%7.1f s of CPU: %s%n", cpuSeconds(), step);
    }
  }
}
