package org.recut.fiji.review;

import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.image.BufferedImage;
import org.recut.analysis.Bounds;
import org.recut.plot.View;

/**
 * A picture that is pinned to the image, so that it can stand in while the view moves and the next
 * is being made.
 *
 * @param bounds what it covers, to the outer edges of its pixels
 */
record Layer(View view, Bounds bounds, BufferedImage picture) {
  void paint(Graphics2D canvas, Viewport port) {
    if (port.view() != view) {
      return;
    }
    double left = port.x(bounds.low());
    double top = port.y(bounds.low());
    AffineTransform place = AffineTransform.getTranslateInstance(left, top);
    place.scale(
        (port.x(bounds.high()) - left) / picture.getWidth(),
        (port.y(bounds.high()) - top) / picture.getHeight());
    canvas.drawImage(picture, place, null);
  }
}
