package org.recut.plot;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.recut.analysis.Bar;
import org.recut.analysis.Barcode;
import org.recut.analysis.Bounds;
import org.recut.analysis.CableScore;
import org.recut.analysis.Filtration;
import org.recut.analysis.PersistenceImage;
import org.recut.analysis.PlaneLimits;
import org.recut.analysis.Sholl;
import org.recut.plot.Charts.Series;
import org.recut.tree.Forest;

/** The plots of barcodes, persistence images, Sholl profiles and compared cable. */
public final class NeuronCharts {
  private static final int MOST_BARS = 320;
  private static final int MOST_DOTS = 3000;
  private static final int CABLE_SIDE = 720;
  private static final int CABLE_LEAST_SIDE = 120;

  private NeuronCharts() {}

  /** Each bar as a line from its death to its birth, longest at the top. */
  public static Figure barcode(String title, Barcode barcode, Filtration filtration) {
    List<Bar> bars = sample(barcode.bars(), MOST_BARS);
    Series ends = points("", Colours.BLUE, bars);
    PlotFrame frame =
        new PlotFrame(
            title,
            Axis.covering(distance(filtration) + " (µm)", List.of(ends.x(), ends.y())),
            new Axis("Bar, longest first", barcode.size() + 1, 0, true));
    double width = Math.max(1, Math.min(4, 0.6 * frame.height() / (bars.size() + 1)));
    return frame
        .figure(0, canvas -> frame.draw(canvas, ranked(bars, barcode.size()), Colours.BLUE, width))
        .showing(
            () ->
                frame.curves(
                    List.of(ranked(barcode.bars(), barcode.size()).series("", Colours.BLUE)),
                    true));
  }

  /** Bars that are an even sample of so many, each at its rank among those. */
  private static Strokes ranked(List<Bar> bars, int of) {
    Strokes strokes = new Strokes();
    for (int i = 0; i < bars.size(); i++) {
      double rank = 1 + i * (double) of / bars.size();
      strokes.moveTo(bars.get(i).death(), rank).lineTo(bars.get(i).birth(), rank);
    }
    return strokes;
  }

  /** Bars as points, their births across and their deaths up; of very many, an even sample. */
  public static Series points(String name, int colour, List<Bar> bars) {
    List<Bar> shown = sample(bars, MOST_DOTS);
    Series series = new Series(name, colour, new double[shown.size()], new double[shown.size()]);
    for (int i = 0; i < shown.size(); i++) {
      series.x()[i] = shown.get(i).birth();
      series.y()[i] = shown.get(i).death();
    }
    return series;
  }

  /** The persistence diagram of one or more series of {@link #points}. */
  public static Figure diagram(String title, List<Series> series, Filtration filtration) {
    List<double[]> ends = new ArrayList<>();
    for (Series one : series) {
      Collections.addAll(ends, one.x(), one.y());
    }
    Axis births = Axis.covering(birth(filtration), ends);
    PlotFrame frame = new PlotFrame(title, births, Axis.covering(death(filtration), ends));
    Strokes diagonal = new Strokes().moveTo(0, 0).lineTo(births.high(), births.high());
    return frame
        .figure(
            0,
            canvas -> {
              frame.draw(canvas, diagonal, Colours.FAINT, 1);
              Charts.draw(canvas, frame, series, false);
            })
        .showing(() -> frame.curves(series, false));
  }

  /** A persistence image; a signed one is red where it is positive. */
  public static Figure image(
      String title, PersistenceImage image, Filtration filtration, boolean signed) {
    double[][] values = new double[PersistenceImage.SIDE][PersistenceImage.SIDE];
    for (int birth = 0; birth < values.length; birth++) {
      for (int death = 0; death < values.length; death++) {
        values[birth][death] = image.at(birth, death);
      }
    }
    PlaneLimits limits = image.limits();
    return Charts.heatMap(
        title,
        Axis.of(birth(filtration), limits.birthLow(), limits.birthHigh()),
        Axis.of(death(filtration), limits.deathLow(), limits.deathHigh()),
        values,
        signed);
  }

  /** The mean of profiles that share one step. */
  public static Figure sholl(List<Sholl> profiles) {
    int spheres = 0;
    for (Sholl profile : profiles) {
      spheres = Math.max(spheres, profile.crossings().length);
    }
    Series mean = new Series("", Colours.BLUE, new double[spheres], new double[spheres]);
    for (Sholl profile : profiles) {
      for (int i = 0; i < profile.crossings().length; i++) {
        mean.x()[i] = profile.radius(i);
        mean.y()[i] += profile.crossings()[i] / (double) profiles.size();
      }
    }
    String title = profiles.size() > 1 ? "Mean Sholl profile" : "Sholl profile";
    return Charts.lines(title, "Distance from the soma (µm)", "Crossings", List.of(mean));
  }

  /** All cable in grey, with what the test missed in red and what it added in blue. */
  public static Figure missedAndAdded(List<Forest> cells, CableScore score, View view) {
    Bounds bounds = Bounds.of(cells);
    double span = Math.max(view.across(bounds.extent()), view.down(bounds.extent()));
    double pixel = 1.04 * (span == 0 ? 1 : span) / CABLE_SIDE;
    // The legend needs its width even where the cable is narrow.
    int width =
        (int) Math.max(2 * CABLE_LEAST_SIDE + 60, 28 + view.across(bounds.extent()) / pixel);
    int height = (int) Math.max(CABLE_LEAST_SIDE, 28 + view.down(bounds.extent()) / pixel);
    double x = view.across(bounds.low().toward(bounds.high(), 0.5));
    double y = view.down(bounds.low().toward(bounds.high(), 0.5));
    PlotFrame frame =
        new PlotFrame(
            "Missed and added cable, " + view,
            Axis.of(axis(view.acrossAxis()), x - width * pixel / 2, x + width * pixel / 2),
            Axis.of(axis(view.downAxis()), y + height * pixel / 2, y - height * pixel / 2),
            width,
            height);
    return frame
        .figure(
            0,
            canvas -> {
              cells.forEach(cell -> frame.draw(canvas, view.sketch(cell, pixel), Colours.FAINT, 1));
              frame.draw(canvas, pieces(score.test().stray(), view, pixel), Colours.BLUE, 1.6);
              frame.draw(canvas, pieces(score.reference().stray(), view, pixel), Colours.RED, 1.6);
              frame.legend(
                  canvas,
                  List.of("agrees", "missed", "added"),
                  List.of(Colours.FAINT, Colours.RED, Colours.BLUE));
            })
        .showing(
            () ->
                new Plotted.Curves(
                    frame.title(),
                    frame.across(),
                    frame.up(),
                    cable(cells, score, view, pixel),
                    true,
                    true));
  }

  private static List<Series> cable(List<Forest> cells, CableScore score, View view, double pixel) {
    Forest.Builder all = new Forest.Builder();
    cells.forEach(all::addAll);
    return List.of(
        view.sketch(all.build(), pixel).series("agrees", Colours.FAINT),
        pieces(score.test().stray(), view, pixel).series("added", Colours.BLUE),
        pieces(score.reference().stray(), view, pixel).series("missed", Colours.RED));
  }

  /** Short pieces, joined where one follows another; a sketch would drop each as too fine. */
  private static Strokes pieces(Forest pieces, View view, double pixel) {
    Strokes strokes = new Strokes();
    double x = Double.NaN;
    double y = Double.NaN;
    for (int node = 0; node < pieces.size(); node++) {
      double nextX = view.across(pieces.position(node));
      double nextY = view.down(pieces.position(node));
      if (!(Math.abs(nextX - x) + Math.abs(nextY - y) < pixel)) {
        x = nextX;
        y = nextY;
        if (pieces.parent(node) == Forest.NONE) {
          strokes.dot(x, y);
        } else {
          strokes.lineTo(x, y);
        }
      }
    }
    return strokes;
  }

  /** At most so many bars, taken at even steps from the first on. */
  public static List<Bar> sample(List<Bar> bars, int most) {
    if (bars.size() <= most) {
      return bars;
    }
    List<Bar> sample = new ArrayList<>();
    for (long i = 0; i < most; i++) {
      sample.add(bars.get((int) (i * bars.size() / most)));
    }
    return sample;
  }

  private static String axis(int axis) {
    return "xyz".charAt(axis) + " (µm)";
  }

  private static String distance(Filtration filtration) {
    return filtration == Filtration.PATH ? "Path distance" : "Radial distance";
  }

  private static String birth(Filtration filtration) {
    return distance(filtration) + " at the tip: birth (µm)";
  }

  private static String death(Filtration filtration) {
    return distance(filtration) + " at the fork: death (µm)";
  }
}
