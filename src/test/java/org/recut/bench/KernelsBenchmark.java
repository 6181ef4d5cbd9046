package org.recut.bench;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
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
import org.recut.segment.DensePass;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.survey.Survey;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The hot loops under JMH, on one thread: the dense pass, and the paper's Figure 4. */
@State(Scope.Benchmark)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelsBenchmark {
  private static final Size STACK = new Size(1024, 512, 64);

  private static final Size SPACE = new Size(160, 160, 160);

  private final Phantom phantom =
      Phantom.of(STACK, new VoxelSize(0.5, 0.5, 1))
          .cells(1)
          .blurUm(0.35, 0.9)
          .background(200)
          .noise(14)
          .build();
  private final Block voxels = Volume.of(phantom).read(STACK.box());
  private final Volume image = Volume.of(new BlockSource("stack", voxels, phantom.voxelSize()));
  private final SparseGrid smallSpheres = spheres(8);
  private final SparseGrid middleSpheres = spheres(16);
  private final SparseGrid largeSphere = spheres(64);

  /** As many as have the volume of one of radius 64, so that all strain the cache alike. */
  private static SparseGrid spheres(int radius) {
    int across = 64 / radius;
    int pitch = 2 * radius + 3;
    Block block = new Block(SPACE.box(), VoxelType.UINT8);
    for (int z = 0; z < across * pitch; z++) {
      for (int y = 0; y < across * pitch; y++) {
        for (int x = 0; x < across * pitch; x++) {
          double distance =
              VoxelSize.UNIT.length(
                  x % pitch - radius - 1, y % pitch - radius - 1, z % pitch - radius - 1);
          block.set(block.index(x, y, z), distance <= radius ? 1 : 0);
        }
      }
    }
    Volume balls = Volume.of(new BlockSource("spheres", block, Optional.empty()));
    return DensePass.run(balls, new ThresholdSegmenter(0), Job.serial()).grid();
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
    return DensePass.piece(image, new AutoSegmenter(Survey.NONE), STACK.box(), Job.serial());
  }

  @Benchmark
  public float[] radiiOfRadius8() {
    return radii(smallSpheres);
  }

  @Benchmark
  public float[] radiiOfRadius16() {
    return radii(middleSpheres);
  }

  @Benchmark
  public float[] radiiOfRadius64() {
    return radii(largeSphere);
  }

  private static float[] radii(SparseGrid spheres) {
    return DistanceField.of(spheres, SPACE.box(), VoxelSize.UNIT, Job.serial());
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
    double small = nanos.get("radiiOfRadius8") / spheres(8).voxelCount();
    for (int radius : new int[] {8, 16, 64}) {
      double each = nanos.get("radiiOfRadius" + radius) / spheres(radius).voxelCount();
      System.out.printf(
          Locale.ROOT,
          "radii at radius %d: %.0f ns a voxel, %.2f times that at radius 8%n",
          radius,
          each,
          each / small);
    }
  }
}
