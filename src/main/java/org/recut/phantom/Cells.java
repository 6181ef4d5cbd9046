package org.recut.phantom;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Grows random branching cells in a box that reaches from the origin to a far corner, in um. */
final class Cells {
  private static final double STEP_UM = 1;

  /** How many random choices compete for being farthest from the earlier ones. */
  private static final int CANDIDATES = 6;

  private final Random random;
  private final Point corner;
  private final Growth growth;

  /** A neurite that has yet to grow from a node. */
  private record Cone(int node, Point at, Point heading, double radiusUm, double leftUm) {}

  Cells(Random random, Point corner, Growth growth) {
    this.random = random;
    this.corner = corner;
    this.growth = growth;
  }

  /** Cells whose somas keep away from each other and from the faces. */
  List<Forest> scatter(int count) {
    List<Point> roots = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      roots.add(farthest(Stream.generate(this::place), roots));
    }
    return roots.stream().map(this::grow).toList();
  }

  private Point place() {
    return new Point(inner(corner.x()), inner(corner.y()), inner(corner.z()));
  }

  private double inner(double extent) {
    double margin = Math.max(2 * growth.somaRadiusUm(), Math.min(extent, growth.reachUm()) / 4);
    return extent / 2 + (random.nextDouble() - 0.5) * Math.max(0, extent - 2 * margin);
  }

  private static Point farthest(Stream<Point> candidates, List<Point> from) {
    return candidates
        .limit(CANDIDATES)
        .max(
            Comparator.comparingDouble(p -> from.stream().mapToDouble(p::distance).min().orElse(0)))
        .orElseThrow();
  }

  private Forest grow(Point root) {
    Forest.Builder tree = new Forest.Builder();
    double somaUm = growth.somaRadiusUm();
    if (somaUm > 0) {
      tree.add(Forest.SOMA, root, somaUm, Forest.NONE);
    } else {
      tree.add(Forest.DENDRITE, root, growth.stemRadiusUm(), Forest.NONE);
    }
    Deque<Cone> cones = new ArrayDeque<>();
    List<Point> headings = new ArrayList<>();
    for (int i = 0; i < growth.stems(); i++) {
      Point heading = farthest(Stream.generate(this::heading), headings);
      headings.add(heading);
      Point surface = root.plus(heading.times(somaUm));
      cones.add(new Cone(0, surface, heading, growth.stemRadiusUm(), growth.reachUm()));
    }
    while (!cones.isEmpty()) {
      extend(cones.remove(), root, tree, cones);
    }
    return tree.build().depthFirst();
  }

  /** Grows one branch to its tip or its fork; a fork leaves two cones. */
  private void extend(Cone cone, Point root, Forest.Builder tree, Deque<Cone> cones) {
    double lengthUm = Math.min(cone.leftUm, growth.branchUm() * (0.3 + 1.4 * random.nextDouble()));
    int node = cone.node;
    Point at = cone.at;
    Point heading = cone.heading;
    double radiusUm = cone.radiusUm;
    double swellingUm = 0;
    for (double grown = 0; grown < lengthUm; grown += STEP_UM) {
      Point outward = at.minus(root).unit().times(0.02);
      heading = heading.plus(gaussian().times(growth.wander())).plus(outward).unit();
      at = at.plus(heading.times(STEP_UM));
      if (!inside(at)) {
        return;
      }
      radiusUm += (growth.tipRadiusUm() - radiusUm) * Math.min(1, 3 * STEP_UM / growth.reachUm());
      boolean bouton = random.nextDouble() < growth.boutonsPerUm() * STEP_UM;
      swellingUm = bouton ? 0.3 + 1.1 * random.nextDouble() : 0.4 * swellingUm;
      node = tree.add(Forest.DENDRITE, at, radiusUm + swellingUm, node);
    }
    double leftUm = cone.leftUm - lengthUm;
    if (leftUm > 0.3 * growth.branchUm()) {
      Point side = heading();
      side = side.minus(heading.times(side.dot(heading))).unit();
      Point ahead = heading.minus(side.times(0.2 + 0.3 * random.nextDouble())).unit();
      Point aside = heading.plus(side.times(0.6 + 1.4 * random.nextDouble())).unit();
      double thinner = (radiusUm + growth.tipRadiusUm()) / 2;
      cones.add(new Cone(node, at, ahead, radiusUm, leftUm));
      cones.add(new Cone(node, at, aside, thinner, leftUm * (0.4 + 0.5 * random.nextDouble())));
    }
  }

  /** A random direction, flattened like the box so that thin stacks still hold long neurites. */
  private Point heading() {
    Point any = gaussian();
    double span = Math.min(Math.max(corner.x(), corner.y()), 2 * growth.reachUm());
    return new Point(any.x(), any.y(), any.z() * Math.min(1, corner.z() / span)).unit();
  }

  private Point gaussian() {
    double x = random.nextGaussian();
    double y = random.nextGaussian();
    double z = random.nextGaussian();
    return new Point(x, y, corner.z() > 0 ? z : 0);
  }

  private boolean inside(Point p) {
    Point left = corner.minus(p);
    return Math.min(p.x(), Math.min(p.y(), p.z())) >= 0
        && Math.min(left.x(), Math.min(left.y(), left.z())) >= 0;
  }
}
