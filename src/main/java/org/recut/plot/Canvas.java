package org.recut.plot;

/** What a figure is drawn on. Units are pixels, y runs down, and colours are 0xRRGGBB. */
public interface Canvas {
  /** The height of ordinary text. */
  int TEXT_SIZE = 12;

  /** The height of a title, which is bold. */
  int TITLE_SIZE = 14;

  /** How a text lies at its point, which is always on its base line. */
  enum Label {
    START,
    MIDDLE,
    END,
    /** Centred, and read from below. */
    UPWARD,
    /** From the point on, larger and bold. */
    TITLE
  }

  void rectangle(double x, double y, double width, double height, int colour);

  /** Draws with a round pen. */
  void strokes(Strokes strokes, int colour, double width);

  void text(String text, double x, double y, Label label, int colour);

  /** Stretches a raster over a rectangle, without smoothing. */
  void image(Raster raster, double x, double y, double width, double height);

  /** Moves the origin to the right for all that follows. */
  void advance(double distance);
}
