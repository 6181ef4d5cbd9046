package org.recut.trace;

import org.recut.base.Job;
import org.recut.trace.review.Review;
import org.recut.trace.review.Stakes;
import org.recut.trace.separate.Assignment;
import org.recut.trace.separate.GrowthOrientation;
import org.recut.trace.separate.Harvest;
import org.recut.trace.separate.Joints;
import org.recut.trace.separate.Junctions;
import org.recut.trace.separate.LooseStems;
import org.recut.trace.separate.Separation;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;

/** The paper's GC stage: from a graph in which cells touch to one tree a neuron. */
public final class Separate {
  /** How contested branches are shared out. */
  public enum Method {
    /** By each joint's probability and growth orientation, with "no cell's" as a choice. */
    GCUT,

    /** To the soma that is nearest along the skeleton: all that touches a cell is kept. */
    NEAREST
  }

  private Separate() {}

  /** Every branch of the skeleton ends in exactly one neuron, or among the unassigned. */
  public static Separation run(
      Skeleton skeleton, Method method, GrowthOrientation orientation, Job job) {
    job.monitor().begin("separate", 0);
    try (Graph graph = Graph.of(skeleton, job);
        Junctions junctions =
            new Junctions(method == Method.GCUT ? LooseStems.joinedIn(graph, job) : graph, job)) {
      Joints joints = Joints.of(junctions, job);
      Assignment assignment =
          method == Method.GCUT
              ? Assignment.likeliest(joints, orientation, job)
              : Assignment.nearest(joints, job);
      try (Harvest harvest = new Harvest(assignment.wiring, graph.somas() == 0, job)) {
        if (method != Method.GCUT || !harvest.somasAreBystanders()) {
          return reviewed(assignment, harvest, job);
        }
      }
      assignment = Assignment.likeliestBesideSomas(joints, orientation, job);
      try (Harvest harvest = new Harvest(assignment.wiring, true, job)) {
        return reviewed(assignment, harvest, job);
      }
    }
  }

  private static Separation reviewed(Assignment assignment, Harvest harvest, Job job) {
    try (Stakes stakes = new Stakes(assignment, harvest, job)) {
      return new Separation(
          harvest.neurons(job), harvest.strays(job), Review.places(stakes, job), stakes.doubts());
    }
  }
}
