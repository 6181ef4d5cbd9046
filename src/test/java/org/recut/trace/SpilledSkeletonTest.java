package org.recut.trace;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.Spill;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Separation;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Forest;

/** Pages of a few hundred bytes send a small skeleton the way that a whole brain goes. */
class SpilledSkeletonTest {
  @TempDir Path folder;

  private Job spilling() {
    return new Job(4, Monitor.SILENT, new Spill(folder, 512));
  }

  private static Separation separate(Skeleton skeleton, Separate.Method method, Job job) {
    return Separate.run(skeleton, method, GrowthOrientation.MOUSE, job);
  }

  @ParameterizedTest
  @CsvSource({"1, 12, GCUT", "2, 40, GCUT", "3, 0, GCUT", "4, 12, NEAREST"})
  void manyThreadsOnAScratchFileGiveWhatOneGivesOnTheHeap(
      int seed, int somas, Separate.Method method) {
    Job plain = Job.serial();
    Skeleton compact = Tangle.of(seed, somas, plain);
    Skeleton pruned = Prune.run(compact, 1, plain);
    Separation expected = separate(pruned, method, plain);
    assertThat(pruned.size()).isBetween(compact.size() / 4, compact.size() - 100);
    assertThat(expected.strays()).isNotEmpty();
    assertThat(expected.review()).isNotEmpty();
    assertThat(plain.spill().bytes()).isZero();
    try (Job job = spilling()) {
      Skeleton spilled = Prune.run(Tangle.of(seed, somas, job), 1, job);
      assertThat(spilled.marks().toArray()).isEqualTo(pruned.marks().toArray());
      assertThat(spilled.edges().toArray()).isEqualTo(pruned.edges().toArray());
      assertThat(separate(spilled, method, job)).isEqualTo(expected);
      assertThat(job.spill().bytes()).isGreaterThan(50L * compact.size());
    }
  }

  @Test
  void separatingAgainNeedsRoomOnlyForItsTrees() {
    try (Job job = spilling()) {
      Skeleton skeleton = Tangle.of(1, 12, job);
      Separation first = separate(skeleton, Separate.Method.GCUT, job);
      long before = job.spill().bytes();
      long nodes = first.unassigned().size() + Forest.of(first.neurons()).size();
      separate(skeleton, Separate.Method.GCUT, job);
      assertThat(job.spill().bytes() - before).isLessThan(40 * nodes + 2048);
    }
  }

  @Test
  void treesAreRefusedOnceTheirScratchFileIsGone() {
    Separation result;
    try (Job job = spilling()) {
      result = separate(Tangle.of(1, 12, job), Separate.Method.GCUT, job);
    }
    assertThatThrownBy(() -> result.neurons().get(0)).isInstanceOf(IllegalStateException.class);
  }
}
