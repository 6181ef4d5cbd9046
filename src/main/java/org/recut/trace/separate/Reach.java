package org.recut.trace.separate;

import org.recut.base.IntList;
import org.recut.trace.skeleton.Graph;
import org.recut.trace.skeleton.Skeleton;
import org.recut.tree.Point;

/** The free arms that a tree would grow into if it took one of them: the nearest few dozen. */
final class Reach {
  /** How many numbers {@link #describe} adds. */
  static final int MEASURES = 9;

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

  /** The best logit of going on into an arm of the same tree, as round a loop. */
  private double closure = -7;

  Reach(Wiring wiring, int first, int root) {
    this.wiring = wiring;
    this.root = root;
    Junctions junctions = wiring.junctions;
    Graph graph = junctions.graph;
    Point origin = graph.position(wiring.rootNode(root));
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
    IntList there = junctions.ends(junction);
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
      } else if (Joints.isLikely(logit)) {
        likely++;
        if (ends.size() < MOST_ARMS && ends.indexOf(end) < 0 && ends.indexOf(end ^ 1) < 0) {
          ends.add(end);
        }
      }
    }
    boolean leaves = junctions.graph.has(junctions.node(arriving), Skeleton.AT_BORDER);
    borderTips += likely == 0 && leaves ? 1 : 0;
    innerTips += there.size() == 1 && !leaves ? 1 : 0;
    deadEnds += there.size() > 1 && likely == 0 ? 1 : 0;
    forks += Math.max(0, likely - 1);
    ownContacts += own ? 1 : 0;
    otherContacts += other ? 1 : 0;
  }

  void describe(Measures into) {
    into.addLog(look.grains())
        .addLog(innerTips)
        .addLog(borderTips)
        .addLog(forks)
        .addLog(deadEnds)
        .addLog(ownContacts)
        .addLog(otherContacts)
        .add(Math.max(-1, Math.min(1, outward / (look.grains() + 1))))
        .add(closure);
  }
}
