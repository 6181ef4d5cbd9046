package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.format.Selection;
import org.recut.io.image.ImageWriters;
import org.recut.io.image.Images;
import org.recut.phantom.Phantom;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * A deflated TIFF of planes 18,000 x 10,000, beside one of as many voxels in planes of a sixteenth
 * the area. Run it with -Xmx450m, which is less than three of those planes.
 */
public final class WidePlanesBenchmark {
  private WidePlanesBenchmark() {}

  public static void main(String[] given) throws IOException {
    Phantom tile = TimedRun.cells(new Size(4500, 2500, 16), 2).build();
    double narrow = seconds(new Tiled(tile, new Size(4500, 2500, 256)));
    double wide = seconds(new Tiled(tile, new Size(18_000, 10_000, 16)));
    System.out.printf(
        Locale.ROOT,
        "wide planes: %.1f s, %.2f times the narrow ones, in a heap of %d MB%n",
        wide,
        wide / narrow,
        Runtime.getRuntime().maxMemory() >> 20);
  }

  private static double seconds(Tiled source) throws IOException {
    int threads = Runtime.getRuntime().availableProcessors();
    Path folder = Files.createTempDirectory("recut-benchmark");
    Path file = folder.resolve("planes.tif");
    try (Job job = new Job(threads, Monitor.SILENT)) {
      ImageWriters.write(file, Volume.of(source), job);
      return TimedRun.of(Images.open(file, Selection.DEFAULT), Settings.DEFAULT, threads)
          .seconds(Stage.values());
    } finally {
      Files.deleteIfExists(file);
      Files.delete(folder);
    }
  }
}
