package org.recut.fiji.review;

import java.awt.geom.Point2D;
import java.util.Comparator;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.correct.Correction;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.correct.TreesInView;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Turns pixels into corrections: a click has no depth, and is never exactly on the cable.
 *
 * @param image the bounds of the traced region
 * @param somaRadiusUm about that of a small soma, over which the image is looked at
 */
record Aim(
    ReviewSession session, Viewport port, Bounds image, Projector projector, double somaRadiusUm) {
  private static final double REACH_PIXELS = 14;

  /**
   * A point of some cable.
   *
   * @param cell empty for unassigned cable
   * @param node of the forest, next to the point
   * @param pixels how far the click missed it
   */
  private record Hit(Optional<Cell> cell, Forest forest, int node, Point at, double pixels) {
    Point root() {
      int up = node;
      while (forest.parent(up) != Forest.NONE) {
        up = forest.parent(up);
      }
      return forest.position(up);
    }

    /** One node along the cable, if that is nearer to a point; else the same. */
    Hit toward(Point aim) {
      Hit best = this;
      for (int next = 0; next < forest.size(); next++) {
        boolean adjacent =
            next == node || forest.parent(next) == node || forest.parent(node) == next;
        if (adjacent && forest.position(next).distance(aim) < best.at.distance(aim)) {
          best = new Hit(cell, forest, next, forest.position(next), pixels);
        }
      }
      return best;
    }
  }

  /** What a tool means by a click, or by a drag from one pixel to another. */
  Correction correction(Tool tool, Point2D from, Point2D to) {
    return switch (tool) {
      case SOMA -> soma(from);
      case CUT -> Correction.cut(cable(tool, from).at);
      case JOIN -> join(cable(tool, from), cable(tool, to));
      case GIVE -> Correction.give(cable(tool, from).at, taker(to).forest().position(0));
      case LOOK -> throw new IllegalArgumentException("Looking corrects nothing");
    };
  }

  /**
   * Two trees are joined where they come closest, from the drag's ends on. The drag itself says
   * only which are meant: taken for cable, its line would run where the image has none.
   */
  private static Correction join(Hit from, Hit to) {
    Hit one = from;
    Hit other = to;
    boolean sliding = !from.root().equals(to.root());
    while (sliding) {
      double gap = one.at.distance(other.at);
      one = one.toward(other.at);
      other = other.toward(one.at);
      sliding = one.at.distance(other.at) < gap;
    }
    return Correction.join(one.at, other.at);
  }

  /** The cell whose soma or cable is drawn at a pixel. */
  Optional<Cell> cellAt(Point2D pixel) {
    return somaAt(pixel).or(() -> nearest(pixel).flatMap(Hit::cell));
  }

  /** The cell whose cable comes nearest to the middle of the view, if any is near. */
  Optional<Cell> cellInMiddle() {
    Point2D middle = port.pixel(port.centre());
    return cellAt(middle)
        .or(
            () ->
                near(middle, 25 * somaRadiusUm).cells().stream()
                    .min(
                        Comparator.comparingDouble(
                            cell -> nearest(cell.forest(), Optional.of(cell), middle).pixels)));
  }

  private Cell taker(Point2D pixel) {
    return cellAt(pixel)
        .orElseThrow(
            () ->
                new BadInputException(
                    "Give", "there is no neuron there", "End on a coloured branch or on a soma"));
  }

  private Correction soma(Point2D pixel) {
    Optional<Cell> there = somaAt(pixel);
    if (there.isPresent()) {
      return Correction.removeSoma(there.get().forest().position(0));
    }
    Point clicked = port.at(pixel);
    Bounds column = port.under(pixel, somaRadiusUm, image);
    if (!column.meets(new Bounds(clicked, clicked))) {
      throw new BadInputException("Soma", "that is outside what was traced", "Click in the image");
    }
    double depth = projector.depthOfBody(column, port.view());
    return Correction.addSoma(port.point(clicked.x(), port.view().down(clicked), depth), 0);
  }

  /** The cell whose soma is drawn around a pixel, and reaches into the slab. */
  private Optional<Cell> somaAt(Point2D pixel) {
    ToDoubleFunction<Cell> miss = cell -> port.pixel(cell.forest().position(0)).distance(pixel);
    return near(pixel, 3 * somaRadiusUm).cells().stream()
        .filter(
            cell -> {
              Forest tree = cell.forest();
              return tree.type(0) == Forest.SOMA
                  && miss.applyAsDouble(cell) <= Math.max(6, 2 + tree.radius(0) / port.umPerPixel())
                  && port.withThickness(port.thickness() + 2 * tree.radius(0))
                      .inSlab(tree.position(0));
            })
        .min(Comparator.comparingDouble(miss));
  }

  private Hit cable(Tool tool, Point2D pixel) {
    return nearest(pixel)
        .orElseThrow(
            () ->
                new BadInputException(
                    tool.label(),
                    "no cable is traced there",
                    "Aim at a line, or draw what is missing in SNT"));
  }

  private TreesInView near(Point2D pixel, double moreUm) {
    Bounds around = port.under(pixel, moreUm + REACH_PIXELS * port.umPerPixel(), image);
    return session.within(around.low(), around.high());
  }

  /** The cable in the slab that is drawn nearest to a pixel. */
  private Optional<Hit> nearest(Point2D pixel) {
    TreesInView trees = near(pixel, 0);
    return Stream.concat(
            trees.cells().stream().map(cell -> nearest(cell.forest(), Optional.of(cell), pixel)),
            Stream.of(nearest(trees.unassigned(), Optional.empty(), pixel)))
        .filter(hit -> hit.pixels <= REACH_PIXELS)
        .min(Comparator.comparingDouble(Hit::pixels));
  }

  private Hit nearest(Forest forest, Optional<Cell> cell, Point2D pixel) {
    Hit best = new Hit(cell, forest, 0, Point.ORIGIN, Double.POSITIVE_INFINITY);
    for (int node = 0; node < forest.size(); node++) {
      Point end = forest.position(node);
      Point start = forest.parent(node) == Forest.NONE ? end : forest.position(forest.parent(node));
      if (port.inSlab(start) || port.inSlab(end)) {
        double dx = port.x(end) - port.x(start);
        double dy = port.y(end) - port.y(start);
        double along = (pixel.getX() - port.x(start)) * dx + (pixel.getY() - port.y(start)) * dy;
        Point at = start.toward(end, along <= 0 ? 0 : Math.min(1, along / (dx * dx + dy * dy)));
        double pixels = pixel.distance(port.x(at), port.y(at));
        best = pixels < best.pixels ? new Hit(cell, forest, node, at, pixels) : best;
      }
    }
    return best;
  }
}
