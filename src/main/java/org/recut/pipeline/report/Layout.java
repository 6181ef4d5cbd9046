package org.recut.pipeline.report;

import java.util.List;
import org.recut.analysis.Bounds;
import org.recut.plot.Digits;
import org.recut.plot.Markup;
import org.recut.plot.Strokes;
import org.recut.plot.View;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Where things lie on the report's map: XY at the top left, ZY beside it and XZ below it, all at
 * one scale.
 *
 * @param space what the map shows, in micrometres
 * @param scale the map's units to a micrometre
 * @param flat whether the image is one plane, and so has XY alone
 */
record Layout(Bounds space, double scale, boolean flat) {
  /** The room for a label above each panel. */
  static final double GAP = 26;

  private static final double SIDE = 1000;

  static Layout of(Bounds space, boolean flat) {
    Point extent = space.extent();
    double longest = Math.max(extent.x(), extent.y()) + (flat ? 0 : extent.z());
    return new Layout(space, SIDE / longest, flat);
  }

  List<View> views() {
    return flat ? List.of(View.XY) : List.of(View.values());
  }

  double x(View view, Point point) {
    return across(view, view.across(point));
  }

  double y(View view, Point point) {
    return down(view, view.down(point));
  }

  double width() {
    return x(flat ? View.XY : View.ZY, space.high()) + GAP;
  }

  double height() {
    return y(flat ? View.XY : View.XZ, space.high()) + 2 * GAP;
  }

  /**
   * The cable as an SVG path.
   *
   * @param detailUm what is finer than this is left out
   */
  Markup path(Forest forest, View view, double detailUm, String id) {
    double quantum = Digits.roundStep(Math.max(1e-4, scale * detailUm / 8));
    double originX = -across(view, 0) / scale;
    double originY = -down(view, 0) / scale;
    Strokes strokes = view.sketch(forest, detailUm);
    String transform = "scale(" + Digits.plain(quantum, 4) + ")";
    return new Markup()
        .path(strokes, quantum / scale, originX, originY, "id", id, "transform", transform);
  }

  private double across(View view, double um) {
    double left = view == View.ZY ? 2 * GAP + scale * space.extent().x() : GAP;
    return left + scale * (um - view.across(space.low()));
  }

  private double down(View view, double um) {
    double top = view == View.XZ ? 2 * GAP + scale * space.extent().y() : GAP;
    return top + scale * (um - view.down(space.low()));
  }
}
