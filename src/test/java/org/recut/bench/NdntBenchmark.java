package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import org.recut.Outside;
import org.recut.base.Job;
import org.recut.objects.Tissue;
import org.recut.objects.mask.Mask;
import org.recut.objects.mask.Tiling;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.NdntSettings;
import org.recut.survey.Polarity;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * NDNT at several windows, beside SciPy's box filter and a comparison on the same voxels. Both run
 * on one thread, from an image in memory to a mask in memory, and the least CPU time of some runs
 * counts.
 */
public final class NdntBenchmark {
  private static final Size SIZE = new Size(768, 768, 96);
  private static final double THRESHOLD = 0.25;
  private static final List<Size> RADII =
      List.of(new Size(4, 4, 1), new Size(32, 32, 5), new Size(128, 128, 20));
  private static final String SCIPY =
      """
      import sys, time, numpy as np
      from scipy import ndimage
      x, y, z, *window = map(int, sys.argv[3:])
      image = np.fromfile(sys.argv[1], np.uint8).reshape(z, y, x)
      times = []
      for _ in range(2):
          start = time.process_time()
          mean = ndimage.uniform_filter(image, window, output=np.float32)
          mask = image <= mean * np.float32(1 - float(sys.argv[2]))
          times.append(time.process_time() - start)
      print(min(times))
      """;

  private NdntBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    Tissue tissue = new Tissue(SIZE);
    Block voxels = Volume.of(tissue).read(SIZE.box());
    Volume image = Volume.of(new BlockSource("tissue", voxels, tissue.voxelSize()));
    Path raw = Files.write(Files.createTempFile("ndnt", ".raw"), voxels.data());
    try {
      System.out.println(SIZE + " voxels of 8 bits, one thread, CPU time");
      double smallest = seconds(image, RADII.get(0));
      for (Size radius : RADII) {
        Size window = radius.plus(radius).plus(new Size(1, 1, 1));
        double ours = radius.equals(RADII.get(0)) ? smallest : seconds(image, radius);
        Object[] given = {
          raw, THRESHOLD, SIZE.x(), SIZE.y(), SIZE.z(), window.z(), window.y(), window.x()
        };
        double scipy = Double.parseDouble(Outside.python("scipy", SCIPY, given));
        System.out.printf(
            Locale.ROOT,
            "window %-15s %.2f s, %.2f times the smallest's; SciPy %.2f s, %.1f times ours%n",
            window,
            ours,
            ours / smallest,
            scipy,
            scipy / ours);
      }
    } finally {
      Files.delete(raw);
    }
  }

  private static double seconds(Volume image, Size radius) {
    var settings =
        new NdntSettings(Polarity.DARK, List.of(), radius, OptionalDouble.of(THRESHOLD), 0);
    double best = Double.POSITIVE_INFINITY;
    for (int run = 0; run < 4; run++) {
      double start = IdentifyBenchmark.cpuSeconds();
      Ndnt ndnt = new Ndnt(image, settings, Job.serial());
      Tiling.of(image, ndnt.halo())
          .forEachSlab("ndnt", Job.serial(), Mask.of(ndnt)::read, (slab, z) -> {});
      best = Math.min(best, IdentifyBenchmark.cpuSeconds() - start);
    }
    return best;
  }
}
