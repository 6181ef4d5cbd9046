package org.recut.fiji.image;

import ij.CompositeImage;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.ImageCanvas;
import ij.gui.Plot;
import ij.process.FloatProcessor;
import ij.process.LUT;
import java.awt.Color;
import java.awt.image.DataBuffer;
import java.awt.image.IndexColorModel;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.recut.plot.Axis;
import org.recut.plot.Charts;
import org.recut.plot.Plotted;

/** Plots as ImageJ's own, so that their numbers can be listed, measured and saved. */
public final class PlotWindows {
  /** The longer side of a plot's frame, and about that of a heat map on the screen. */
  private static final int SIDE = 450;

  private PlotWindows() {}

  /** A plot window for each set of curves, and one image with a channel for each heat map. */
  public static void show(String title, List<Plotted> data) {
    List<Plotted.Heat> maps = new ArrayList<>();
    for (Plotted one : data) {
      if (one instanceof Plotted.Curves curves) {
        plot(curves).show();
      } else {
        maps.add((Plotted.Heat) one);
      }
    }
    if (!maps.isEmpty()) {
      ImagePlus image = image(title, maps);
      image.show();
      ImageCanvas canvas = image.getCanvas();
      if (canvas != null && image.getWidth() < SIDE) {
        ij.plugin.Zoom.set(image, Math.min(32, SIDE / image.getWidth()));
      }
    }
  }

  private static Plot plot(Plotted.Curves curves) {
    Axis across = curves.across();
    Axis up = curves.up();
    Plot plot = new Plot(curves.title(), across.label(), up.label());
    if (curves.toScale()) {
      double width = Math.abs(across.high() - across.low());
      double height = Math.abs(up.high() - up.low());
      double scale = SIDE / Math.max(width, height);
      plot.setFrameSize((int) (width * scale), (int) (height * scale));
    }
    plot.setLimits(across.low(), across.high(), up.low(), up.high());
    List<Charts.Series> filled = curves.series().stream().filter(it -> it.x().length > 0).toList();
    for (Charts.Series series : filled) {
      Color colour = new Color(series.colour());
      plot.setColor(colour, colour);
      plot.addPoints(series.x(), series.y(), curves.joined() ? Plot.LINE : Plot.CIRCLE);
    }
    if (filled.stream().anyMatch(series -> !series.name().isEmpty())) {
      plot.setColor(Color.BLACK);
      plot.addLegend(filled.stream().map(Charts.Series::name).collect(Collectors.joining("\n")));
    }
    return plot;
  }

  /** The maps of one figure share their axes. */
  private static ImagePlus image(String title, List<Plotted.Heat> maps) {
    Plotted.Heat first = maps.get(0);
    int width = first.values().length;
    int height = first.values()[0].length;
    ImageStack stack = new ImageStack(width, height);
    for (Plotted.Heat map : maps) {
      FloatProcessor values = new FloatProcessor(width, height);
      for (int i = 0; i < width * height; i++) {
        values.setf(i, (float) map.values()[i % width][height - 1 - i / width]);
      }
      stack.addSlice(map.title(), values);
    }
    ImagePlus image = new ImagePlus(title, stack);
    if (maps.size() == 1) {
      image.setLut(colours(first));
    } else {
      CompositeImage channels = new CompositeImage(image, CompositeImage.COLOR);
      channels.setLuts(maps.stream().map(PlotWindows::colours).toArray(LUT[]::new));
      image = channels;
    }
    ij.measure.Calibration axes = image.getCalibration();
    axes.pixelWidth = (first.across().high() - first.across().low()) / width;
    axes.pixelHeight = (first.up().high() - first.up().low()) / height;
    axes.xOrigin = -first.across().low() / axes.pixelWidth;
    axes.yOrigin = first.up().high() / axes.pixelHeight;
    axes.setInvertY(true);
    axes.setUnit(first.across().label().endsWith("(µm)") ? "um" : "cell");
    image.setProperty("Info", "Across: " + first.across().label() + "\nUp: " + first.up().label());
    return image;
  }

  private static LUT colours(Plotted.Heat map) {
    IndexColorModel model =
        new IndexColorModel(8, 256, map.palette(), 0, false, -1, DataBuffer.TYPE_BYTE);
    return new LUT(model, map.scale().low(), map.scale().high());
  }
}
