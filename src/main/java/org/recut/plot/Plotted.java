package org.recut.plot;

import java.util.List;

/** The numbers behind a plot, for a program that draws and lists them itself. */
public sealed interface Plotted {
  String title();

  Axis across();

  Axis up();

  /**
   * Lines or dots.
   *
   * @param joined whether each series is a line, which a NaN interrupts
   * @param toScale whether a unit is as long on one axis as on the other
   */
  record Curves(
      String title,
      Axis across,
      Axis up,
      List<Charts.Series> series,
      boolean joined,
      boolean toScale)
      implements Plotted {}

  /**
   * Values as colours.
   *
   * @param values by column from the left, then by row from the bottom
   * @param scale the values at the two ends of the palette
   */
  record Heat(String title, Axis across, Axis up, double[][] values, Axis scale, int[] palette)
      implements Plotted {}
}
