package org.recut.fiji.review;

import java.awt.geom.Point2D;
import org.recut.analysis.Bounds;
import org.recut.plot.View;
import org.recut.tree.Point;

/**
 * What the canvas shows: a slab of the image, projected along z or y. Lengths are in micrometres of
 * the whole image, and pixels are the canvas's.
 *
 * @param view XY from above, or XZ from the side
 * @param thickness of the slab; infinite for all of the image's depth
 */
record Viewport(
    View view, Point centre, double umPerPixel, double thickness, int width, int height) {
  static final double ALL = Double.POSITIVE_INFINITY;

  double x(Point point) {
    return width / 2.0 + (point.x() - centre.x()) / umPerPixel;
  }

  double y(Point point) {
    return height / 2.0 + (view.down(point) - view.down(centre)) / umPerPixel;
  }

  Point2D pixel(Point point) {
    return new Point2D.Double(x(point), y(point));
  }

  /** A position along the line of sight. */
  double depth(Point point) {
    return view == View.XY ? point.z() : point.y();
  }

  /** The point of the slab's middle plane that lies under a pixel. */
  Point at(Point2D pixel) {
    return point(
        centre.x() + (pixel.getX() - width / 2.0) * umPerPixel,
        view.down(centre) + (pixel.getY() - height / 2.0) * umPerPixel,
        depth(centre));
  }

  Point point(double across, double down, double depth) {
    return view == View.XY ? new Point(across, down, depth) : new Point(across, depth, down);
  }

  boolean inSlab(Point point) {
    return Math.abs(depth(point) - depth(centre)) <= thickness / 2;
  }

  /** What is in view, as far as it lies in the image. */
  Bounds within(Bounds image) {
    return clipped(centre, width * umPerPixel / 2, height * umPerPixel / 2, image);
  }

  /** What lies under a square about a pixel, as far as it is in the slab and in the image. */
  Bounds under(Point2D pixel, double reachUm, Bounds image) {
    return clipped(at(pixel), reachUm, reachUm, image);
  }

  private Bounds clipped(Point middle, double across, double down, Bounds image) {
    Point reach = point(across, down, thickness / 2);
    return new Bounds(clamped(middle.minus(reach), image), clamped(middle.plus(reach), image));
  }

  static Point clamped(Point point, Bounds to) {
    return new Point(
        Math.max(to.low().x(), Math.min(to.high().x(), point.x())),
        Math.max(to.low().y(), Math.min(to.high().y(), point.y())),
        Math.max(to.low().z(), Math.min(to.high().z(), point.z())));
  }

  /** Centred on some bounds, which then just fit. */
  Viewport fitting(Bounds bounds, double newThickness) {
    double scale = Math.max(bounds.extent().x() / width, view.down(bounds.extent()) / height);
    return new Viewport(
        view, bounds.low().toward(bounds.high(), 0.5), scale, newThickness, width, height);
  }

  Viewport centredOn(Point point) {
    return new Viewport(view, point, umPerPixel, thickness, width, height);
  }

  /** At another scale, with the same point under a pixel. */
  Viewport zoomed(Point2D pixel, double scale) {
    Point moved = at(pixel).toward(centre, scale / umPerPixel);
    return new Viewport(view, moved, scale, thickness, width, height);
  }

  Viewport atDepth(double depth) {
    return centredOn(point(centre.x(), view.down(centre), depth));
  }

  Viewport withThickness(double um) {
    return new Viewport(view, centre, umPerPixel, um, width, height);
  }

  Viewport from(View side) {
    return new Viewport(side, centre, umPerPixel, thickness, width, height);
  }

  Viewport resized(int newWidth, int newHeight) {
    return new Viewport(view, centre, umPerPixel, thickness, newWidth, newHeight);
  }
}
