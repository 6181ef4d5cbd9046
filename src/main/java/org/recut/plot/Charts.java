package org.recut.plot;

import java.util.ArrayList;
import java.util.List;
import org.recut.plot.Canvas.Label;

/** Plots of any numbers, all of one size and look. */
public final class Charts {
  private static final int FEWEST_BINS = 4;
  private static final int MOST_BINS = 40;
  private static final int SCALE_ROOM = 50;

  private Charts() {}

  /**
   * Points in one colour.
   *
   * @param name for the legend; empty for none
   */
  public record Series(String name, int colour, double[] x, double[] y) {}

  /** How many values fall in each of some round bins. Values that are not finite are left out. */
  public static Figure histogram(String title, String label, String counted, double[] values) {
    double low = Double.POSITIVE_INFINITY;
    double high = Double.NEGATIVE_INFINITY;
    for (double value : values) {
      low = Double.isFinite(value) ? Math.min(low, value) : low;
      high = Double.isFinite(value) ? Math.max(high, value) : high;
    }
    low = Double.isFinite(low) ? low : 0;
    high = Math.max(low, high);
    double span = Math.max(high - low, high == 0 && low == 0 ? 1 : Math.abs(high) / 100);
    double bin = Digits.roundStep(span / Math.min(MOST_BINS, 2 * Math.sqrt(values.length + 4)));
    double start = Math.floor(low / bin) * bin;
    double[] counts = new double[Math.max(FEWEST_BINS, (int) ((high - start) / bin) + 1)];
    for (double value : values) {
      if (Double.isFinite(value)) {
        counts[(int) ((value - start) / bin)]++;
      }
    }
    Axis across = Axis.of(label, start, start + bin * counts.length);
    PlotFrame frame = new PlotFrame(title, across, Axis.covering(counted, List.of(counts)));
    return frame.figure(
        0,
        canvas -> {
          double width = frame.width() / (double) counts.length;
          for (int i = 0; i < counts.length; i++) {
            double top = frame.y(counts[i]);
            canvas.rectangle(
                PlotFrame.LEFT + i * width + 0.5, top, width - 1, frame.y(0) - top, Colours.BLUE);
          }
        });
  }

  /** Each series as a line through its points. */
  public static Figure lines(String title, String across, String up, List<Series> series) {
    PlotFrame frame = frame(title, across, up, series);
    return frame
        .figure(0, canvas -> draw(canvas, frame, series, true))
        .showing(() -> frame.curves(series, true));
  }

  /** Each series as dots. */
  public static Figure scatter(String title, String across, String up, List<Series> series) {
    PlotFrame frame = frame(title, across, up, series);
    return frame
        .figure(0, canvas -> draw(canvas, frame, series, false))
        .showing(() -> frame.curves(series, false));
  }

  /**
   * Values as colours, with a scale beside them.
   *
   * @param values by column from the left, then by row from the bottom; at least one of each
   * @param signed whether to show them blue below 0 and red above, or from dark at 0 to light
   */
  public static Figure heatMap(
      String title, Axis across, Axis up, double[][] values, boolean signed) {
    double greatest = 0;
    for (double[] column : values) {
      for (double value : column) {
        greatest = Math.max(greatest, Math.abs(value));
      }
    }
    greatest = greatest == 0 ? 1 : greatest;
    Axis scale = Axis.of("", signed ? -greatest : 0, greatest);
    int[] palette = signed ? Colours.signed() : Colours.heat();
    int width = values.length;
    int height = values[0].length;
    Raster raster = new Raster(width, height, new byte[width * height], palette);
    for (int i = 0; i < width * height; i++) {
      double value = values[i % width][height - 1 - i / width];
      raster.pixels()[i] = (byte) Math.round(255 * scale.share(value));
    }
    PlotFrame frame = new PlotFrame(title, across, up);
    return frame
        .figure(
            SCALE_ROOM,
            canvas -> {
              canvas.image(raster, PlotFrame.LEFT, PlotFrame.TOP, frame.width(), frame.height());
              drawScale(canvas, frame, scale, palette);
            })
        .showing(() -> new Plotted.Heat(title, across, up, values, scale, palette));
  }

  private static void drawScale(Canvas canvas, PlotFrame frame, Axis scale, int[] palette) {
    Raster bar = new Raster(1, palette.length, new byte[palette.length], palette);
    for (int i = 0; i < palette.length; i++) {
      bar.pixels()[i] = (byte) (palette.length - 1 - i);
    }
    int left = PlotFrame.LEFT + frame.width() + 12;
    canvas.image(bar, left, PlotFrame.TOP, 12, frame.height());
    for (double tick : scale.ticks()) {
      double y = PlotFrame.TOP + frame.height() * (1 - scale.share(tick));
      canvas.text(scale.tickLabel(tick), left + 17, y + 4, Label.START, Colours.MUTED);
    }
  }

  private static PlotFrame frame(String title, String across, String up, List<Series> series) {
    List<double[]> xs = new ArrayList<>();
    List<double[]> ys = new ArrayList<>();
    for (Series one : series) {
      xs.add(one.x);
      ys.add(one.y);
    }
    return new PlotFrame(title, Axis.covering(across, xs), Axis.covering(up, ys));
  }

  static void draw(Canvas canvas, PlotFrame frame, List<Series> series, boolean joined) {
    List<String> names = new ArrayList<>();
    List<Integer> colours = new ArrayList<>();
    for (Series one : series) {
      Strokes strokes = new Strokes();
      for (int i = 0; i < one.x.length; i++) {
        if (joined && i > 0) {
          strokes.lineTo(one.x[i], one.y[i]);
        } else {
          strokes.dot(one.x[i], one.y[i]);
        }
      }
      // Later series are thinner, so that an earlier one shows where the two agree.
      double width = joined ? 2 : (one.x.length > 500 ? 3 : 5) + series.size() - 1;
      frame.draw(canvas, strokes, one.colour, Math.max(2, width - 2 * names.size()));
      names.add(one.name);
      colours.add(one.colour);
    }
    frame.legend(canvas, names, colours);
  }
}
