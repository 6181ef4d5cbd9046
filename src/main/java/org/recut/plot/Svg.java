package org.recut.plot;

/** Draws a figure as SVG, which serves as a file and inside a page alike. */
public final class Svg implements Canvas {
  /** Lines are placed to a tenth of a pixel. */
  private static final double QUANTUM = 0.1;

  private final Markup out;
  private int openGroups;

  private Svg(Markup out) {
    this.out = out;
  }

  public static Markup of(Figure figure) {
    Markup out = new Markup();
    Object[] attributes = {
      "xmlns", "http://www.w3.org/2000/svg",
      "width", figure.width(),
      "height", figure.height(),
      "viewBox", "0 0 " + figure.width() + " " + figure.height(),
      "font-family", "system-ui,sans-serif",
      "font-size", TEXT_SIZE,
      "stroke-linecap", "round",
      "stroke-linejoin", "round",
      "image-rendering", "pixelated",
      "role", "img",
      "aria-label", figure.title()
    };
    Svg canvas = new Svg(out.open("svg", attributes));
    canvas.rectangle(0, 0, figure.width(), figure.height(), Colours.WHITE);
    figure.painter().accept(canvas);
    for (int i = 0; i < canvas.openGroups; i++) {
      out.close();
    }
    return out.close();
  }

  @Override
  public void rectangle(double x, double y, double width, double height, int colour) {
    out.empty(
        "rect", "x", x, "y", y, "width", width, "height", height, "fill", Colours.hex(colour));
  }

  @Override
  public void strokes(Strokes strokes, int colour, double width) {
    Object[] attributes = {
      "transform",
      "scale(" + QUANTUM + ")",
      "fill",
      "none",
      "stroke",
      Colours.hex(colour),
      "stroke-width",
      width / QUANTUM
    };
    out.path(strokes, QUANTUM, 0, 0, attributes);
  }

  @Override
  public void text(String text, double x, double y, Label label, int colour) {
    String place = "translate(" + Digits.plain(x, 1) + " " + Digits.plain(y, 1) + ")";
    String style =
        switch (label) {
          case START -> "";
          case MIDDLE, UPWARD -> ";text-anchor:middle";
          case END -> ";text-anchor:end";
          case TITLE -> ";font-weight:600;font-size:" + TITLE_SIZE + "px";
        };
    String transform = label == Label.UPWARD ? place + " rotate(-90)" : place;
    out.element(
        "text", text, "transform", transform, "style", "fill:" + Colours.hex(colour) + style);
  }

  @Override
  public void image(Raster raster, double x, double y, double width, double height) {
    out.image(raster, x, y, width, height);
  }

  @Override
  public void advance(double distance) {
    out.open("g", "transform", "translate(" + Digits.plain(distance, 1) + ")");
    openGroups++;
  }
}
