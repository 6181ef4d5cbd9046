package org.recut.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.AffineTransform;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import javax.imageio.ImageIO;
import javax.imageio.stream.ImageOutputStream;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.recut.base.Monitor;

/** Draws a figure as a PNG file. It needs no display, but loads AWT, so no run's path uses it. */
public final class Java2d implements Canvas {
  /** Pixels to a unit of the figure, so that text is sharp in print and on dense screens. */
  private static final int DENSITY = 2;

  private final Graphics2D graphics;
  private boolean fontsMissing;

  private Java2d(Graphics2D graphics) {
    this.graphics = graphics;
  }

  /** On a machine with no fonts, such as a cluster's node, it warns and leaves out the text. */
  public static byte[] png(Figure figure, Monitor monitor) {
    return png(figure, DENSITY, monitor);
  }

  /** The same at a pixel to a unit: ImageJ would show it twice as large, or shrink it coarsely. */
  public static byte[] forWindow(Figure figure, Monitor monitor) {
    return png(figure, 1, monitor);
  }

  private static byte[] png(Figure figure, int density, Monitor monitor) {
    BufferedImage image =
        new BufferedImage(
            density * figure.width(), density * figure.height(), BufferedImage.TYPE_INT_RGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(density, density);
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    Java2d canvas = new Java2d(graphics);
    canvas.rectangle(0, 0, figure.width(), figure.height(), Colours.WHITE);
    figure.painter().accept(canvas);
    graphics.dispose();
    if (canvas.fontsMissing) {
      monitor.warn(
          "Java finds no fonts, so the PNG of \""
              + figure.title()
              + "\" has no labels. Install fontconfig and a font, or use the SVG.");
    }
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  @Override
  public void rectangle(double x, double y, double width, double height, int colour) {
    graphics.setColor(new Color(colour));
    graphics.fill(new Rectangle2D.Double(x, y, width, height));
  }

  @Override
  public void strokes(Strokes strokes, int colour, double width) {
    Path2D path = new Path2D.Float();
    for (int i = 0; i < strokes.size(); i++) {
      if (strokes.startsAt(i)) {
        path.moveTo(strokes.x(i), strokes.y(i));
      } else {
        path.lineTo(strokes.x(i), strokes.y(i));
      }
    }
    graphics.setColor(new Color(colour));
    graphics.setStroke(
        new BasicStroke((float) width, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    graphics.draw(path);
  }

  @Override
  public void text(String text, double x, double y, Label label, int colour) {
    if (fontsMissing) {
      return;
    }
    Graphics2D pen = (Graphics2D) graphics.create();
    try {
      boolean title = label == Label.TITLE;
      pen.setFont(
          new Font(
              Font.SANS_SERIF, title ? Font.BOLD : Font.PLAIN, title ? TITLE_SIZE : TEXT_SIZE));
      pen.setColor(new Color(colour));
      pen.translate(x, y);
      pen.rotate(label == Label.UPWARD ? -Math.PI / 2 : 0);
      float before = title || label == Label.START ? 0 : label == Label.END ? 1 : 0.5f;
      pen.drawString(text, -before * pen.getFontMetrics().stringWidth(text), 0);
    } catch (RuntimeException | InternalError | LinkageError e) {
      // Which of these the font manager throws depends on the JDK and on what is missing.
      fontsMissing = true;
    } finally {
      pen.dispose();
    }
  }

  @Override
  public void image(Raster raster, double x, double y, double width, double height) {
    BufferedImage image =
        new BufferedImage(raster.width(), raster.height(), BufferedImage.TYPE_INT_RGB);
    for (int i = 0; i < raster.pixels().length; i++) {
      int colour = raster.palette()[raster.pixels()[i] & 0xFF];
      image.setRGB(i % raster.width(), i / raster.width(), colour);
    }
    graphics.drawImage(
        image,
        new AffineTransform(width / raster.width(), 0, 0, height / raster.height(), x, y),
        null);
  }

  @Override
  public void advance(double distance) {
    graphics.translate(distance, 0);
  }
}
