package org.recut.bench;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.recut.base.Job;
import org.recut.grid.DistanceField;
import org.recut.grid.FloatGrid;
import org.recut.grid.SparseGrid;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.segment.AutoSegmenter;
import org.recut.segment.DensePass;
import org.recut.segment.ThresholdSegmenter;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** The hot loops under JMH, on one thread: the dense pass, and the paper's Figure 4. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelsBenchmark {
  private static final Size STACK = new Size(1024, 512, 64);

  private final Phantom phantom =
      Phantom.of(STACK, new VoxelSize(0.5, 0.5, 1))
          .cells(1)
          .blurUm(0.35, 0.9)
          .background(200)
          .noise(14)
          .build();
  private final Block voxels = Volume.of(phantom).read(STACK.box());
  private final Volume image = Volume.of(new BlockSource("stack", voxels, phantom.voxelSize()));
  private final SparseGrid smallSphere = sphere(8);
  private final SparseGrid largeSphere = sphere(64);

  private static SparseGrid sphere(int radius) {
    Phantom ball =
        Phantom.of(new Size(140, 140, 140), VoxelSize.UNIT)
            .trees(Shapes.star(new Point(70, 70, 70), radius, 1))
            .build();
    return DensePass.run(Volume.of(ball), new ThresholdSegmenter(0), Job.serial()).grid();
  }

  /** The baseline: each voxel compared on its own, into a bit mask. */
  @Benchmark
  public long[] plainLoop() {
    byte[] data = voxels.data();
    long[] mask = new long[data.length / 128];
    for (int i = 0; i < data.length / 2; i++) {
      if ((data[2 * i] & 0xFF | (data[2 * i + 1] & 0xFF) << 8) > 285) {
        mask[i >> 6] |= 1L << i;
      }
    }
    return mask;
  }

  @Benchmark
  public FloatGrid threshold() {
    return DensePass.piece(image, new ThresholdSegmenter(285), STACK.box(), Job.serial());
  }

  @Benchmark
  public FloatGrid auto() {
    return DensePass.piece(image, new AutoSegmenter(), STACK.box(), Job.serial());
  }

  @Benchmark
  public float[] radiiOfRadius8() {
    return radii(smallSphere);
  }

  @Benchmark
  public float[] radiiOfRadius64() {
    return radii(largeSphere);
  }

  private static float[] radii(SparseGrid sphere) {
    return DistanceField.of(sphere, new Size(140, 140, 140).box(), VoxelSize.UNIT, Job.serial());
  }

  public static void main(String[] given) throws RunnerException {
    Map<String, Double> nanos = new HashMap<>();
    for (RunResult result :
        new Runner(
                new OptionsBuilder()
                    .include("KernelsBenchmark")
                    .verbosity(VerboseMode.SILENT)
                    .build())
            .run()) {
      nanos.put(result.getPrimaryResult().getLabel(), result.getPrimaryResult().getScore());
    }
    for (String name : new String[] {"plainLoop", "threshold", "auto"}) {
      System.out.printf(
          Locale.ROOT,
          "%-10s %5.2f gigavoxels a second, %.2f times the plain loop's time%n",
          name,
          STACK.voxels() / nanos.get(name),
          nanos.get(name) / nanos.get("plainLoop"));
    }
    double small = nanos.get("radiiOfRadius8") / sphere(8).voxelCount();
    double large = nanos.get("radiiOfRadius64") / sphere(64).voxelCount();
    System.out.printf(
        Locale.ROOT,
        "radii: %.0f ns a voxel at radius 8, and %.2f times that at radius 64%n",
        small,
        large / small);
  }
}
