package org.recut.plot;

import java.util.List;
import java.util.function.Consumer;
import org.recut.plot.Canvas.Label;

/**
 * The title, axes and margins around a plot, and the way from its values to pixels.
 *
 * @param width of the area inside the axes
 * @param height of that area
 */
record PlotFrame(String title, Axis across, Axis up, int width, int height) {
  static final int LEFT = 66;
  static final int TOP = 50;
  static final int RIGHT = 24;
  private static final int BOTTOM = 50;
  private static final int SIDE = 320;

  /** The width of a letter in a wide font, as a share of its height. */
  private static final double LETTER = 0.64;

  PlotFrame(String title, Axis across, Axis up) {
    this(title, across, up, SIDE, SIDE);
  }

  /** The whole figure: the grid, the content on it, and so much spare room at the right. */
  Figure figure(int spare, Consumer<Canvas> content) {
    return new Figure(
        title,
        LEFT + width + RIGHT + spare,
        TOP + height + BOTTOM,
        canvas -> {
          drawAxes(canvas);
          String shown = shortened(title, LEFT + width + spare, Canvas.TITLE_SIZE);
          canvas.text(shown, 14, 22, Label.TITLE, Colours.INK);
          content.accept(canvas);
        });
  }

  /** The numbers of a plot in this frame. */
  Plotted curves(List<Charts.Series> series, boolean joined) {
    return new Plotted.Curves(title, across, up, series, joined, false);
  }

  double x(double value) {
    return LEFT + width * across.share(value);
  }

  double y(double value) {
    return TOP + height * (1 - up.share(value));
  }

  /** Draws strokes that are given in the plot's values. */
  void draw(Canvas canvas, Strokes strokes, int colour, double penWidth) {
    canvas.strokes(strokes.mapped(this::x, this::y), colour, penWidth);
  }

  /** Names the colours, in a line under the title. A series with no name is left out. */
  void legend(Canvas canvas, List<String> names, List<Integer> colours) {
    double x = LEFT;
    for (int i = 0; i < names.size(); i++) {
      if (!names.get(i).isEmpty()) {
        String name = shortened(names.get(i), width / names.size() - 20, Canvas.TEXT_SIZE);
        canvas.rectangle(x, TOP - 18, 9, 9, colours.get(i));
        canvas.text(name, x + 13, TOP - 9, Label.START, Colours.MUTED);
        x += 24 + name.length() * LETTER * Canvas.TEXT_SIZE;
      }
    }
  }

  private void drawAxes(Canvas canvas) {
    Strokes grid = new Strokes();
    int bottom = TOP + height;
    for (double tick : across.ticks()) {
      grid.moveTo(x(tick), TOP).lineTo(x(tick), bottom + 4);
      canvas.text(across.tickLabel(tick), x(tick), bottom + 18, Label.MIDDLE, Colours.MUTED);
    }
    for (double tick : up.ticks()) {
      grid.moveTo(LEFT - 4, y(tick)).lineTo(LEFT + width, y(tick));
      canvas.text(up.tickLabel(tick), LEFT - 8, y(tick) + 4, Label.END, Colours.MUTED);
    }
    canvas.strokes(grid, Colours.GRID, 1);
    Strokes lines = new Strokes().moveTo(LEFT, TOP).lineTo(LEFT, bottom);
    canvas.strokes(lines.lineTo(LEFT + width, bottom), Colours.FAINT, 1);
    canvas.text(across.label(), LEFT + width / 2.0, bottom + 38, Label.MIDDLE, Colours.INK);
    canvas.text(up.label(), 18, TOP + height / 2.0, Label.UPWARD, Colours.INK);
  }

  /** Cuts out the middle, since names of files often differ only at their ends. */
  private static String shortened(String text, int pixels, int size) {
    int room = Math.max(3, (int) (pixels / (LETTER * size)));
    if (text.codePointCount(0, text.length()) <= room) {
      return text;
    }
    int half = (room - 1) / 2;
    return text.substring(0, text.offsetByCodePoints(0, half))
        + "…"
        + text.substring(text.offsetByCodePoints(text.length(), -half));
  }
}
