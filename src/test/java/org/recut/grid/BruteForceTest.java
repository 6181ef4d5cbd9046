package org.recut.grid;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.concurrent.atomic.AtomicInteger;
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
      int at = (int) grid.values()[voxel];
      assertThat(front.times()[voxel]).isEqualTo(expected[at]);
      int first = Directions.NONE;
      for (int d = Directions.COUNT - 1; d >= 0 && expected[at] < Wavefront.NEVER; d--) {
        int from = mask.neighbour(at, d);
        if (from >= 0 && expected[from] + steps[d] * (dense[from] + dense[at]) == expected[at]) {
          first = d;
        }
      }
      assertThat(front.upstream()[voxel]).isEqualTo((byte) first);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aFrontBreaksItsTiesOnCoordinatesAcrossBricks(int seed) {
    DenseMask mask = DenseMask.wide(seed);
    FloatGrid grid = mask.grid();
    float[] steps = new float[Directions.COUNT];
    Arrays.fill(steps, 1);
    Wavefront front = Wavefront.uniform(grid.grid(), steps);
    // So many that some face each other across the border of two bricks.
    int[] sources =
        new Random(seed).ints(grid.values().length / 50, 0, grid.values().length).toArray();
    try (Job job = job(seed)) {
      front.march(sources, job);
    }
    int[] hops = mask.flood(Arrays.stream(sources).map(v -> (int) grid.values()[v]).toArray());
    byte[] expected = new byte[grid.values().length];
    Arrays.fill(expected, Directions.NONE);
    for (int voxel = 0; voxel < expected.length; voxel++) {
      int at = (int) grid.values()[voxel];
      for (int d = Directions.COUNT - 1; d >= 0 && hops[at] > 0; d--) {
        int from = mask.neighbour(at, d);
        expected[voxel] = from >= 0 && hops[from] < hops[at] ? (byte) d : expected[voxel];
      }
    }
    assertThat(front.upstream()).isEqualTo(expected);
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void componentsAreThoseOfFloodFills(int seed) {
    DenseMask mask = DenseMask.wide(seed);
    FloatGrid grid = mask.grid();
    int[] dense = new int[mask.on().length];
    Arrays.fill(dense, -1);
    int[] expected = new int[grid.values().length];
    int count = 0;
    for (int voxel = 0; voxel < expected.length; voxel++) {
      int start = (int) grid.values()[voxel];
      if (dense[start] < 0) {
        dense[start] = count;
        for (List<Integer> open = new ArrayList<>(List.of(start)); !open.isEmpty(); ) {
          int at = open.remove(open.size() - 1);
          for (int d = 0; d < Directions.COUNT; d++) {
            int next = mask.neighbour(at, d);
            if (next >= 0 && dense[next] < 0) {
              dense[next] = count;
              open.add(next);
            }
          }
        }
        count++;
      }
      expected[voxel] = dense[start];
    }
    try (Job job = job(seed)) {
      assertThat(Components.of(grid.grid(), job).labels()).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void aBrickShowsEachVoxelOnceWithItsNeighbours(int seed) {
    DenseMask mask = DenseMask.wide(seed);
    FloatGrid grid = mask.grid();
    try (Job job = job(seed)) {
      BitSet right =
          Brick.select(
              grid.grid(),
              job,
              (brick, cell) ->
                  IntStream.range(0, Directions.COUNT)
                      .allMatch(
                          d -> {
                            int other = brick.neighbour(cell, d);
                            return mask.neighbour((int) grid.values()[brick.voxel(cell)], d)
                                == (other == SparseGrid.ABSENT ? -1 : (int) grid.values()[other]);
                          }));
      AtomicInteger shown = new AtomicInteger();
      Brick.forEach(grid.grid(), job, brick -> shown.addAndGet(brick.size()));
      assertThat(right.cardinality()).isEqualTo(shown.get()).isEqualTo(grid.values().length);
    }
  }

  @ParameterizedTest
  @MethodSource("seeds")
  void filtersStopAtTheEndsOfARun(int seed) {
    DenseMask mask = DenseMask.wide(seed);
    FloatGrid grid = mask.grid();
    int axis = seed % 3;
    int reach = 1 + seed;
    int[] dense = new Random(seed).ints(mask.on().length, 0, 1000).toArray();
    float[] greatest = new float[grid.values().length];
    for (int voxel = 0; voxel < greatest.length; voxel++) {
      greatest[voxel] = dense[(int) grid.values()[voxel]];
    }
    float[] smooth = greatest.clone();
    float[] expectedGreatest = greatest.clone();
    float[] expectedSmooth = new float[smooth.length];
    int back = new int[] {12, 10, 4}[axis];
    for (int voxel = 0; voxel < greatest.length; voxel++) {
      expectedSmooth[voxel] = smooth[voxel] / 2;
      for (int d : new int[] {back, Directions.opposite(back)}) {
        int at = mask.neighbour((int) grid.values()[voxel], d);
        expectedSmooth[voxel] += at < 0 ? 0 : dense[at] / 4f;
        for (int k = 0; k < reach && at >= 0; k++, at = mask.neighbour(at, d)) {
          expectedGreatest[voxel] = Math.max(expectedGreatest[voxel], dense[at]);
        }
      }
    }
    try (Job job = job(seed)) {
      Separable.maximum(grid.grid(), axis, greatest, reach, job);
      Separable.smooth(grid.grid(), axis, smooth, 0.25f, job);
    }
    assertThat(greatest).isEqualTo(expectedGreatest);
    assertThat(smooth).isEqualTo(expectedSmooth);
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
