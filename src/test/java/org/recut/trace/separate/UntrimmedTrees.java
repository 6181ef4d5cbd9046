package org.recut.trace.separate;

import java.util.List;
import org.recut.base.Job;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.RootedTree;
import org.recut.trace.skeleton.Skeleton;

/** The trees of the separate stage as they reach the last judge, which is fitted on them. */
public final class UntrimmedTrees {
  private UntrimmedTrees() {}

  public static List<RootedTree> of(Skeleton pruned, Job job) {
    Joints joints = Joints.of(new Junctions(Graph.of(pruned, job), job), job);
    Wiring wiring = Assignment.likeliest(joints, GrowthOrientation.MOUSE, job).wiring;
    return job.map(wiring.rootCount(), new TreeAssembly(wiring, job)::tree);
  }
}
