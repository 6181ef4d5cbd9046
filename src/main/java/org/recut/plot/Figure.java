package org.recut.plot;

import java.util.List;
import java.util.function.Consumer;

/**
 * A plot that {@link Svg} or {@link Java2d} can draw, on white.
 *
 * @param title for windows, and for people who cannot see the picture
 */
public record Figure(String title, int width, int height, Consumer<Canvas> painter) {
  /** Figures side by side, as one. */
  public static Figure row(String title, List<Figure> figures) {
    return new Figure(
        title,
        figures.stream().mapToInt(Figure::width).sum(),
        figures.stream().mapToInt(Figure::height).max().orElseThrow(),
        canvas -> {
          for (Figure figure : figures) {
            figure.painter.accept(canvas);
            canvas.advance(figure.width);
          }
        });
  }
}
