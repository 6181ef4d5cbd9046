package org.recut.correct;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.recut.base.IntList;
import org.recut.learn.Measurements;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/**
 * What the judges of proposals are told. They see the finished trees and the review list, and no
 * voxel. Lengths count in grains.
 */
final class Signs {
  static final int CUT_MEASURES = 73;
  static final int JOIN_MEASURES = 78;

  /** The spans over which a direction is taken. */
  private static final double SHORT = 4;

  private static final double MIDDLE = 10;
  private static final double LONG = 25;

  /** How far a neurite is followed to either side of a joint. */
  private static final double FOLLOWED = 50;

  /** So many nodes stand for a part, however large it is. */
  private static final int SAMPLES = 100;

  /**
   * Other cable beside one of an arbor's tips.
   *
   * @param nearness from 0 at the {@link Arbor#REACH} to 1
   * @param leadsOn the cosine with which a tip of the other cable points into this one
   */
  record Beside(int tip, Arbor other, double nearness, double leadsOn) {}

  private Signs() {}

  static List<Beside> besideTips(Arbor arbor, List<Arbor> others) {
    List<Beside> all = new ArrayList<>();
    for (int tip : arbor.tips) {
      Point at = arbor.at(tip);
      Point inward = Stretch.back(arbor, tip, LONG).heading(LONG);
      for (Arbor other : others) {
        int node = other.nearest(at);
        if (node != Arbor.NONE) {
          double nearness = 1 - other.at(node).distance(at) / Arbor.REACH;
          all.add(new Beside(tip, other, nearness, leadsOn(other, at, inward)));
        }
      }
    }
    return all;
  }

  /** Whether an edge and all beyond it are not the cell's. */
  static float[] ofCut(
      Arbor cell, int edge, List<Arbor> others, List<Beside> atTips, List<ReviewPlace> listed) {
    Measurements row = new Measurements(CUT_MEASURES);
    Move asItIs = new Move(Part.beyond(cell, edge), cell, cell.parent(edge));
    joint(asItIs, row);
    shape(asItIs, row);
    listed(asItIs, listed, row);
    List<Beside> own = atTips.stream().filter(it -> cell.leadsTo(edge, it.tip)).toList();
    rivals(asItIs, others, own, row);
    elsewhere(asItIs.part(), own, row);
    return row.finish();
  }

  /**
   * Whether a part is the host's.
   *
   * @param strayLogit how likely it is not to be the cell's that it is cut from; 0 if there is none
   */
  static float[] ofJoin(Move move, double strayLogit, List<ReviewPlace> listed) {
    Measurements row = new Measurements(JOIN_MEASURES);
    joint(move, row);
    shape(move, row);
    listed(move, listed, row);
    Part part = move.part();
    Arbor source = part.arbor();
    double grain = source.gauge.grainUm();
    row.add(source.isCell()).add(strayLogit).add(part.cut() == Arbor.NONE);
    if (part.cut() == Arbor.NONE) {
      row.skip(5);
    } else {
      int inner = part.has(part.cut()) ? part.cut() : source.parent(part.cut());
      int outer = inner == part.cut() ? source.parent(inner) : part.cut();
      Part rest = new Part(source, part.cut(), outer);
      Stretch left = rest.course(LONG);
      Stretch taken = new Part(source, part.cut(), inner).course(LONG);
      row.addCount(source.pathBetween(inner, part.start())).addCount(rest.cableUm() / grain);
      row.add(-left.heading(MIDDLE).dot(taken.heading(MIDDLE)));
      row.add(source.neighbours(outer).size() > 2);
      row.add(ratio(taken.calibre(0, LONG), left.calibre(0, LONG)));
    }
    Stretch out = part.course(FOLLOWED);
    int second = part.onward(part.start(), part.onward(part.start(), Arbor.NONE));
    Stretch other = part.course(part.start(), second, LONG);
    row.addCount(second == Arbor.NONE ? 0 : part.aheadUm(part.start(), second) / grain);
    row.add(other.heading(MIDDLE).dot(out.heading(MIDDLE)));
    row.add(source.hasSoma() ? outwardness(Part.beyond(source, part.top()), source.at(0)) : 0);
    row.addCount(source.hasSoma() ? source.at(part.start()).distance(source.at(0)) : 0);
    Point gap = source.at(part.start()).minus(move.host().at(move.node()));
    Point in = Stretch.back(move.host(), move.node(), MIDDLE).heading(MIDDLE).times(-1);
    row.addCount(move.gap()).addCount(Math.abs(gap.z()));
    row.add(gap.unit().dot(in)).add(gap.unit().dot(out.heading(MIDDLE)));
    row.addCount(aside(gap, in)).addCount(aside(gap, out.heading(MIDDLE)));
    row.add(
        Arrays.stream(Touch.endingAt(source, move.host())).anyMatch(it -> it == move.node())
            ? Touch.passage(move.host(), move.node(), part)
            : 0);
    row.add(
        source.hasSoma()
            ? outwardness(part, move.host().at(0))
                - outwardness(Part.beyond(source, part.top()), source.at(0))
            : 0);
    return row.finish();
  }

  private static double aside(Point step, Point heading) {
    return step.minus(heading.times(step.dot(heading))).length();
  }

  private static double ratio(double radius, double other) {
    return Measurements.log2((float) ((radius + 0.25) / (other + 0.25)));
  }

  /** How well the part continues its host, and how well the host's own cable does. */
  private static void joint(Move move, Measurements row) {
    Arbor host = move.host();
    int node = move.node();
    Stretch back = Stretch.back(host, node, FOLLOWED);
    Stretch out = move.part().course(FOLLOWED);
    Point radial = move.part().arbor().at(move.part().start()).minus(host.at(0)).unit();
    row.add(host.gauge.isFlat()).add(host.hasSoma()).add(host.isSoma(node));
    for (double span : new double[] {SHORT, MIDDLE, LONG, FOLLOWED}) {
      row.add(-back.heading(span).dot(out.heading(span))).add(radial.dot(out.heading(span)));
    }
    row.add(-back.heading(SHORT, LONG).dot(out.heading(SHORT, LONG)));
    row.add(-back.heading(LONG).dot(radial));
    row.add(Math.abs(out.heading(MIDDLE).z())).add(Math.abs(out.heading(SHORT).z()));
    row.add(out.heading(SHORT).dot(out.heading(SHORT, LONG)));
    row.add(back.heading(SHORT).dot(back.heading(SHORT, LONG)));
    row.addCount(out.calibre(SHORT, LONG)).addCount(back.calibre(SHORT, LONG));
    row.addContrast(ratio(out.calibre(SHORT, FOLLOWED), back.calibre(SHORT, FOLLOWED)));
    row.add(ratio(out.calibre(0, SHORT), out.calibre(SHORT, FOLLOWED)));
    row.add(ratio(back.calibre(0, SHORT), back.calibre(SHORT, FOLLOWED)));
    row.add(ratio(out.thinnest(MIDDLE), out.calibre(SHORT, FOLLOWED)));
    row.add(ratio(back.thinnest(MIDDLE), back.calibre(SHORT, FOLLOWED)));
    row.addCount(back.toFork()).addCount(out.toFork());
    row.addCount(host.path(node)).addCount(host.at(node).distance(host.at(0)));
    row.addCount(host.hasSoma() ? host.at(node).distance(host.at(0)) / host.radius(0) : 0);

    boolean own = move.part().arbor().equals(host);
    Part kept = new Part(host, own ? move.part().cut() : Arbor.NONE, node);
    int onward = kept.onward(node, host.parent(node));
    Stretch on = kept.course(node, onward, FOLLOWED);
    row.addCount(onward == Arbor.NONE ? 0 : kept.aheadUm(node, onward) / host.gauge.grainUm());
    row.add(-back.heading(MIDDLE).dot(on.heading(MIDDLE)));
    row.add(-back.heading(LONG).dot(on.heading(LONG)));
    row.add(out.heading(MIDDLE).dot(on.heading(MIDDLE)))
        .add(out.heading(LONG).dot(on.heading(LONG)));
    row.add(onward == Arbor.NONE ? 0 : ratio(out.calibre(SHORT, LONG), on.calibre(SHORT, LONG)));
    row.addCount(on.toFork()).add(opposite(move, kept, out.heading(LONG)));
  }

  /** How well another branch that begins close by continues the part, as a crossing fibre would. */
  private static double opposite(Move move, Part kept, Point heading) {
    Arbor host = move.host();
    int top = Stretch.back(host, move.node(), MIDDLE).last();
    double best = -1;
    for (int edge = top + 1; edge < host.end(top); edge++) {
      boolean stem = host.isSoma(host.parent(edge));
      if (!kept.has(edge) || !stem && host.path(edge) > host.path(move.node()) + MIDDLE) {
        edge = host.end(edge) - 1;
      } else if (host.beginsBranch(edge) && !host.leadsTo(edge, move.node())) {
        best = Math.max(best, -Part.beyond(host, edge).course(LONG).heading(LONG).dot(heading));
      }
    }
    return best;
  }

  /** How much the part looks like a branch of its host. */
  private static void shape(Move move, Measurements row) {
    Part part = move.part();
    Arbor arbor = part.arbor();
    Arbor host = move.host();
    double grains = part.cableUm() / arbor.gauge.grainUm();
    Point start = arbor.at(part.start());
    int tips = 0;
    int leaving = 0;
    for (int tip : arbor.tips) {
      if (part.has(tip) && tip != part.start()) {
        tips++;
        leaving += arbor.gauge.isAtBorder(arbor.um(tip)) ? 1 : 0;
      }
    }
    row.addCount(grains).addCount(tips).addCount(leaving).add(leaving / (tips + 0.1));
    row.addCount(host.belowUm(0) / arbor.gauge.grainUm());
    row.addCount(host.belowUm(0) / arbor.gauge.grainUm() / (host.tips.length + 1));
    row.add(outwardness(part, host.at(0))).add(outwardness(part, start));
    double nearest = start.distance(host.at(0));
    double farthest = 0;
    for (int node : sample(part)) {
      nearest = Math.min(nearest, arbor.at(node).distance(host.at(0)));
      farthest = Math.max(farthest, arbor.at(node).distance(start));
    }
    row.addCount(start.distance(host.at(0)) - nearest).add(farthest / (grains + 1));
    double[] own = calibre(part);
    double[] hosts = calibre(Part.whole(host, 0));
    row.addContrast(ratio(own[0], hosts[0])).add(own[1]).add(own[1] - hosts[1]);
  }

  private static int[] sample(Part part) {
    IntList nodes = new IntList();
    int top = part.top();
    int end = part.arbor().end(top);
    for (int node = top + 1; node < end; node += 1 + (end - top) / SAMPLES) {
      if (part.has(node)) {
        nodes.add(node);
      }
    }
    return nodes.toArray();
  }

  /** The mean radius, and its scatter as a share of that. */
  private static double[] calibre(Part part) {
    int[] nodes = sample(part);
    double sum = 0;
    double squares = 0;
    for (int node : nodes) {
      sum += part.arbor().radius(node);
      squares += part.arbor().radius(node) * part.arbor().radius(node);
    }
    double mean = sum / Math.max(1, nodes.length);
    double variance = squares / Math.max(1, nodes.length) - mean * mean;
    return new double[] {mean, Math.sqrt(Math.max(0, variance)) / (mean + 0.25)};
  }

  /** The mean cosine between the way that a part grows and the way from a centre. */
  static double outwardness(Part part, Point centre) {
    Arbor arbor = part.arbor();
    int[] nodes = sample(part);
    double sum = 0;
    for (int node : nodes) {
      Point step = arbor.at(node).minus(arbor.at(arbor.parent(node))).unit();
      double cosine = step.dot(arbor.at(node).minus(centre).unit());
      sum += arbor.leadsTo(node, part.start()) ? -cosine : cosine;
    }
    return sum / Math.max(1, nodes.length);
  }

  /** What separation itself thought of the place, with the image's brightness before it. */
  private static void listed(Move move, List<ReviewPlace> places, Measurements row) {
    Arbor arbor = move.part().arbor();
    Point at = arbor.um(move.part().start());
    for (String reason : List.of("bridge", "contact", "crossing")) {
      double least = MIDDLE;
      double doubt = 0;
      for (ReviewPlace place : places) {
        double grains = arbor.gauge.grainsBetween(place.position(), at);
        if (grains < least && place.reason().equals(reason)) {
          least = grains;
          doubt = Math.min(1.5, place.priority() / (move.part().cableUm() + 1));
        }
      }
      row.add(1 - least / MIDDLE).add(doubt);
    }
  }

  /** How well other cable would lead into the part, or on from its tips. */
  private static void rivals(Move move, List<Arbor> others, List<Beside> atTips, Measurements row) {
    Part part = move.part();
    Arbor arbor = part.arbor();
    Point start = arbor.at(part.start());
    Point heading = part.course(LONG).heading(LONG);
    boolean atSoma = Touch.isAtSoma(arbor, start);
    for (boolean cells : new boolean[] {true, false}) {
      double least = Arbor.REACH;
      double ending = 0;
      double inLine = 0;
      double met = 0;
      double continued = 0;
      double through = 0;
      for (Arbor other : others) {
        if (other.isCell() != cells) {
          continue;
        }
        for (int tip : atSoma ? Touch.endingAt(arbor, other) : new int[0]) {
          through = Math.max(through, Touch.passage(other, tip, part));
        }
        int node = other.nearest(start);
        if (node != Arbor.NONE) {
          least = Math.min(least, other.at(node).distance(start));
          inLine = Math.max(inLine, Math.abs(tangent(other, node).dot(heading)));
          ending = Math.max(ending, leadsOn(other, start, heading));
        }
      }
      for (Beside it : atTips) {
        if (it.other.isCell() == cells) {
          met = Math.max(met, it.nearness);
          continued = Math.max(continued, it.leadsOn);
        }
      }
      row.add(1 - least / Arbor.REACH).add(inLine).add(ending).add(met).add(continued).add(through);
    }
  }

  /** How much better the part would grow from another cell that one of its tips is near. */
  private static void elsewhere(Part part, List<Beside> atTips, Measurements row) {
    Arbor arbor = part.arbor();
    double best = -1;
    double reversed = 0;
    for (Beside it : atTips) {
      if (it.other.isCell()) {
        double outward = outwardness(new Part(arbor, part.cut(), it.tip), it.other.at(0));
        reversed = outward > best ? arbor.path(it.tip) - arbor.path(part.start()) : reversed;
        best = Math.max(best, outward);
      }
    }
    row.add(best).add(Math.max(0, best - outwardness(part, arbor.at(0)))).addCount(reversed);
  }

  private static Point tangent(Arbor arbor, int node) {
    return Part.whole(arbor, node).course(MIDDLE).heading(MIDDLE);
  }

  /** The cosine with which an arbor's best tip near a place points along a heading; at least 0. */
  private static double leadsOn(Arbor arbor, Point at, Point heading) {
    double best = 0;
    for (int tip : arbor.tips) {
      if (arbor.at(tip).distance(at) <= Arbor.REACH) {
        best = Math.max(best, -tangent(arbor, tip).dot(heading));
      }
    }
    return best;
  }
}
