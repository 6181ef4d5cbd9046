package org.recut.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.volume.VoxelSize;

/** The paper's Table 2: the parallel sparse algorithms have no error against dense searches. */
class BruteForceTest {
  static IntStream seeds() {
    return IntStream.range(0, 12);
  }

  private static Job job(int seed) {
    return new Job(1 + seed % 4, Monitor.SILENT);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFrontCoversWhatAFloodFillDoesInAsManyHops(int seed) {
    DenseMask mask = DenseMask.random(seed, false);
    FloatGrid grid = mask.grid();
    int source = new Random(seed).nextInt(grid.values().length);
    int[] hops = mask.flood((int) grid.values()[source]);
    float[] steps = new float[Directions.COUNT];
    Arrays.fill(steps, 1);
    Wavefront front = Wavefront.uniform(grid.grid(), steps);
    try (Job job = job(seed)) {
      front.march(new int[] {source}, job);
      int[] labels = Components.of(grid.grid(), job).labels();
      for (int voxel = 0; voxel < labels.length; voxel++) {
        int expected = hops[(int) grid.values()[voxel]];
        assertThat(front.times()[voxel]).isEqualTo(expected < 0 ? Wavefront.NEVER : expected);
        assertThat(labels[voxel] == labels[source]).isEqualTo(expected >= 0);
      }
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void fastMarchingFindsTheTimesOfBellmanFord(int seed) {
    DenseMask mask = DenseMask.random(seed, false);
    FloatGrid grid = mask.grid();
    Random random = new Random(seed);
    int[] dense = random.ints(mask.on().length, 1, 256).toArray();
    byte[] slowness = new byte[grid.values().length];
    for (int voxel = 0; voxel < slowness.length; voxel++) {
      slowness[voxel] = (byte) dense[(int) grid.values()[voxel]];
    }
    float[] steps = Directions.lengths(new VoxelSize(0.3, 0.4, 1.1));
    int[] sources = random.ints(3, 0, slowness.length).toArray();
    float[] expected = new float[dense.length];
    Arrays.fill(expected, Wavefront.NEVER);
    Arrays.stream(sources).forEach(source -> expected[(int) grid.values()[source]] = 0);
    for (boolean changed = true; changed; ) {
      changed = false;
      for (int i = 0; i < dense.length; i++) {
        for (int d = 0; d < steps.length && expected[i] < Wavefront.NEVER; d++) {
          int next = mask.neighbour(i, d);
          if (next >= 0 && expected[i] + steps[d] * (dense[i] + dense[next]) < expected[next]) {
            expected[next] = expected[i] + steps[d] * (dense[i] + dense[next]);
            changed = true;
          }
        }
      }
    }
    Wavefront front = new Wavefront(grid.grid(), steps, slowness);
    try (Job job = job(seed)) {
      front.march(sources, job);
    }
    for (int voxel = 0; voxel < slowness.length; voxel++) {
      assertThat(front.times()[voxel]).isEqualTo(expected[(int) grid.values()[voxel]]);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void radiiAreThoseOfADenseSearch(int seed) {
    DenseMask mask = DenseMask.random(seed, false);
    FloatGrid grid = mask.grid();
    // Squares of quarters are exact in a float, so those must match to the last bit.
    boolean exact = seed % 2 == 0;
    VoxelSize size = exact ? new VoxelSize(0.25, 0.5, 1.75) : new VoxelSize(0.33, 0.41, 0.97);
    try (Job job = job(seed)) {
      float[] depths = DistanceField.of(grid.grid(), mask.box(), size, job);
      for (int voxel = 0; voxel < depths.length; voxel++) {
        float expected = (float) mask.depth((int) grid.values()[voxel], size);
        assertThat(depths[voxel]).isCloseTo(expected, withinPercentage(exact ? 0 : 2e-5));
      }
    }
  }
}
