package org.recut.trace.separate;

import org.recut.base.IntList;
import org.recut.learn.Measurements;
import org.recut.trace.separate.Junctions.Ends;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/** The free arms that a tree would grow into if it took one of them: the nearest few dozen. */
final class Reach {
  /** How many numbers {@link #describe} adds. */
  static final int MEASURES = 14;

  private static final int MOST_ARMS = 48;

  final Wiring wiring;

  /** The root of the tree. */
  final int root;

  /** The ends by which the arms would be entered. */
  final IntList ends = new IntList();

  final Look look = new Look();
  private int innerTips;
  private int borderTips;
  private int forks;
  private int deadEnds;
  private int ownContacts;
  private int otherContacts;
  private double outward;

  /** How much likelier its joints are this way than back: an arbor forks away from its root. */
  private double forward;

  /**
   * The first arm, and those that end at a face of the image: either may be where it comes from.
   */
  private final Look start;

  private final Look exits = new Look();

  /** The best logit of going on into an arm of the same tree, as round a loop. */
  private double closure = -7;

  private final boolean eitherWay;

  /**
   * Follows the joints that are likely ahead; with {@code eitherWay}, also those likely backward.
   */
  Reach(Wiring wiring, int first, int root, boolean eitherWay) {
    this.eitherWay = eitherWay;
    this.wiring = wiring;
    this.root = root;
    Junctions junctions = wiring.junctions;
    Graph graph = junctions.graph;
    Point origin = graph.position(wiring.rootNode(root));
    start = junctions.look(first >> 1);
    ends.add(first);
    for (int i = 0; i < ends.size(); i++) {
      int end = ends.get(i);
      Point from = graph.position(junctions.node(end));
      Point to = graph.position(junctions.node(end ^ 1));
      look.add(junctions.look(end >> 1));
      outward += (to.distance(origin) - from.distance(origin)) / graph.grainUm();
      goOn(end ^ 1);
    }
  }

  private void goOn(int arriving) {
    Junctions junctions = wiring.junctions;
    int junction = junctions.at(arriving);
    if (junctions.isSoma(junction)) {
      ownContacts += junction == root ? 1 : 0;
      otherContacts += junction == root ? 0 : 1;
      return;
    }
    Ends there = junctions.ends(junction);
    int likely = 0;
    boolean own = false;
    boolean other = false;
    for (int i = 0; i < there.size(); i++) {
      int end = there.get(i);
      float logit = wiring.joints.logit(arriving, end);
      if (wiring.roots[end >> 1] == root) {
        own = true;
        closure = Math.max(closure, logit);
      } else if (!wiring.isFree(end >> 1)) {
        other = true;
      } else if (Joints.isLikely(logit)
          || eitherWay && Joints.isLikely(wiring.joints.logit(end, arriving))) {
        likely++;
        if (ends.size() < MOST_ARMS && ends.indexOf(end) < 0 && ends.indexOf(end ^ 1) < 0) {
          ends.add(end);
          forward += Joints.surprise(wiring.joints.logit(end, arriving)) - Joints.surprise(logit);
        }
      }
    }
    boolean leaves = junctions.graph.has(junctions.node(arriving), Skeleton.AT_BORDER);
    if (likely == 0 && leaves) {
      borderTips++;
      exits.add(junctions.look(arriving >> 1));
    }
    innerTips += there.size() == 1 && !leaves ? 1 : 0;
    deadEnds += there.size() > 1 && likely == 0 ? 1 : 0;
    forks += Math.max(0, likely - 1);
    ownContacts += own ? 1 : 0;
    otherContacts += other ? 1 : 0;
  }

  /**
   * Whether nothing else could be its source: it reaches no face of the image, and no other tree.
   */
  boolean isUnexplained() {
    return borderTips == 0 && otherContacts == 0;
  }

  boolean touchesOthers() {
    return otherContacts > 0;
  }

  void describe(Measurements into) {
    into.addCount(look.grains())
        .addCount(innerTips)
        .addCount(borderTips)
        .addCount(forks)
        .addCount(deadEnds)
        .addCount(ownContacts)
        .addCount(otherContacts)
        .add(Math.max(-1, Math.min(1, outward / (look.grains() + 1))))
        .add(closure)
        .add(Math.copySign(StrictMath.log1p(Math.abs(forward)), forward))
        .add(start.girth() - look.girth())
        .add(Math.max(-3, Math.min(3, start.light() - look.light())))
        .add(borderTips == 0 ? 0 : exits.girth() - look.girth())
        .add(borderTips == 0 ? 0 : Math.max(-3, Math.min(3, exits.light() - look.light())));
  }
}
