package org.recut.trace.separate;

import java.util.List;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.trace.separate.Claims.Claim;
import org.recut.trace.separate.Wiring.Rule;
import org.recut.trace.skeleton.Graph;

/** Gives every arm to one tree: a soma's, or that of a structure which is no cell's. */
public final class Assignment {
  public final Wiring wiring;
  final Grafts grafts;
  private final Job job;
  private int droppedClaims;
  private int solverFailures;

  private Assignment(Joints joints, Supplier<Grafts.Referee> referees, Job job) {
    this.job = job;
    wiring = new Wiring(joints);
    grafts = new Grafts(wiring, referees, job);
  }

  /** By the joints' probabilities and G-Cut. */
  public static Assignment likeliest(Joints joints, GrowthOrientation orientation, Job job) {
    return likeliest(joints, orientation, Grafts::judge, job);
  }

  /** The same, but structures with no soma are grown as neurons are, though there are somas. */
  public static Assignment likeliestBesideSomas(
      Joints joints, GrowthOrientation orientation, Job job) {
    return new Assignment(joints, Grafts::judge, job).growLikeliest(orientation, true);
  }

  static Assignment likeliest(
      Joints joints, GrowthOrientation orientation, Supplier<Grafts.Referee> referees, Job job) {
    boolean noSomas = joints.junctions.graph.somas() == 0;
    return new Assignment(joints, referees, job).growLikeliest(orientation, noSomas);
  }

  /** To the soma that is nearest along the skeleton, with all that touches it. */
  public static Assignment nearest(Joints joints, Job job) {
    Assignment assignment = new Assignment(joints, Grafts::judge, job);
    assignment.growAll(Rule.SHORTEST);
    return assignment;
  }

  private void settleDisputes(GrowthOrientation orientation) {
    List<Claim> claims = Claims.of(wiring.joints, orientation, job);
    GraphCut cut = GraphCut.of(wiring.entries.length, claims, AssignmentProgramme::solve, job);
    for (int arm = 0; arm < cut.somas.length; arm++) {
      wiring.reserve(arm, cut.somas[arm]);
    }
    droppedClaims = cut.droppedClaims();
    solverFailures = cut.failures();
  }

  private Assignment growLikeliest(GrowthOrientation orientation, boolean straysCount) {
    settleDisputes(orientation);
    Graph graph = wiring.junctions.graph;
    growCells(Rule.SURE);
    if (graph.isTraced()) {
      grafts.ontoSomas();
      release();
      grafts.wholeStructures();
      release();
      Strays.wire(wiring, Rule.SURE, straysCount ? grafts::ontoNewArms : () -> {}, job);
    } else {
      // Another program has joined this cable to its cells, and no brightness says otherwise.
      growCells(Rule.ANY);
      release();
      growAll(Rule.ANY);
    }
    return this;
  }

  /** Frees the arms that G-Cut gave to a soma which has not taken them. */
  private void release() {
    for (int arm = 0; arm < wiring.entries.length; arm++) {
      wiring.reserve(arm, Graph.NONE);
    }
  }

  private void growAll(Rule rule) {
    growCells(rule);
    Strays.wire(wiring, rule, () -> {}, job);
  }

  private void growCells(Rule rule) {
    wiring.plantSomas(rule);
    wiring.plantOnward(rule);
    wiring.grow(rule);
  }

  /** The greatest probability with which an arm was refused to a tree; 0 if it never was. */
  public float refusal(int arm) {
    return grafts.refusals[arm];
  }

  /** The root of the tree that came nearest to taking an arm. */
  public int refuser(int arm) {
    return grafts.refusers[arm];
  }

  /** The end by which that tree would have entered the arm. */
  public int refusedEnd(int arm) {
    return grafts.refusedEnds[arm];
  }

  /** How many of the somas' claims G-Cut left out, because a group was too large or failed. */
  public int droppedClaims() {
    return droppedClaims;
  }

  public int solverFailures() {
    return solverFailures;
  }
}
