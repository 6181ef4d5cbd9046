package org.recut.trace.separate;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.trace.Tangle;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

class BranchesTest {
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3})
  void everyEdgeIsInOneBranchRingsIncluded(int seed) {
    Job job = Job.serial();
    Skeleton skeleton = Tangle.of(seed, 10, job);
    Branches branches = Branches.of(Graph.of(skeleton, job), job);
    List<Set<Integer>> walked = new ArrayList<>();
    for (int i = 0; i < branches.count(); i++) {
      Branch branch = branches.get(i);
      for (int at = 1; at < branch.size(); at++) {
        walked.add(Set.of(branch.node(0, at - 1), branch.node(0, at)));
      }
    }
    assertThat(Set.copyOf(walked)).hasSameSizeAs(walked).hasSize((int) skeleton.edges().size() / 2);
  }
}
