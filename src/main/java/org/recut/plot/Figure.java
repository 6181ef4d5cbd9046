package org.recut.plot;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A plot that {@link Svg} or {@link Java2d} can draw, on white.
 *
 * @param title for windows, and for people who cannot see the picture
 * @param data of each plot in it; none if it is only a picture
 */
public record Figure(
    String title, int width, int height, Consumer<Canvas> painter, Supplier<List<Plotted>> data) {
  /** A picture with no numbers behind it. */
  public Figure(String title, int width, int height, Consumer<Canvas> painter) {
    this(title, width, height, painter, List::of);
  }

  /** The same with its numbers, which are gathered only if they are asked for. */
  Figure showing(Supplier<Plotted> numbers) {
    return new Figure(title, width, height, painter, () -> List.of(numbers.get()));
  }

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
        },
        () -> figures.stream().flatMap(figure -> figure.data.get().stream()).toList());
  }
}
