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
    Graph graph = Graph.of(skeleton);
    Joints joints =
        Joints.of(new Junctions(method == Method.GCUT ? LooseStems.joinedIn(graph) : graph), job);
    Assignment assignment =
        method == Method.GCUT
            ? Assignment.likeliest(joints, orientation, job)
            : Assignment.nearest(joints);
    Harvest harvest = new Harvest(assignment.wiring, graph.somas() == 0, job);
    if (method == Method.GCUT && harvest.somasAreBystanders()) {
      assignment = Assignment.likeliestBesideSomas(joints, orientation, job);
      harvest = new Harvest(assignment.wiring, true, job);
    }
    Stakes stakes = new Stakes(assignment, harvest);
    return new Separation(
        harvest.neurons(job), harvest.unassigned(job), Review.places(stakes), stakes.doubts());
  }
}
