package org.recut.grid;

import static org.assertj.core.api.Assertions.assertThat;

import java.lang.ref.WeakReference;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.volume.VoxelSize;

class WavefrontTest {
  @Test
  void theThreadsOfAJobDoNotHoldOnToAFront() {
    try (Job job = new Job(3, Monitor.SILENT)) {
      WeakReference<float[]> times = march(job);
      for (int tries = 0; tries < 20 && times.get() != null; tries++) {
        System.gc();
      }
      assertThat(times.get() == null).as("the front's times are collected").isTrue();
    }
  }

  private static WeakReference<float[]> march(Job job) {
    SparseGrid grid = DenseMask.wide(1).grid().grid();
    Wavefront front = Wavefront.uniform(grid, Directions.lengths(VoxelSize.UNIT));
    front.march(IntStream.range(0, grid.leafCount()).map(grid::firstVoxel).toArray(), job);
    return new WeakReference<>(front.times());
  }
}
