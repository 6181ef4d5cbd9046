package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Plot;
import ij.gui.PlotWindow;
import ij.measure.ResultsTable;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.phantom.Sample;

/** The analysis commands in a running ImageJ: their dialog, macro keys, tables and plots. */
class AnalyzeMenuTest {
  @Test
  void tablesAndPlotsOpenInWindows(@TempDir Path home) throws Exception {
    assertThat(Installed.run(User.class, home)).contains("analysed");
  }

  /** Compares through the dialog, and runs the others as a macro would. */
  public static final class User extends Session {
    @Override
    protected void run(Path scratch) throws Exception {
      Path truth = Sample.FOLDER.resolve("truth").toAbsolutePath();
      Path cell = truth.resolve("cell-1.swc");
      IJ.doCommand("Compare Neurons...");
      type("a", cell.toString());
      type("b", truth.toString());
      screenshot("compare-dialog");
      click("OK");
      String title = "Comparison of cell-1.swc with truth";
      await("the table", () -> ResultsTable.getResultsTable(title) != null);
      ResultsTable summary = ResultsTable.getResultsTable(title);
      assertThat(summary.getColumnAsStrings("measure")).contains("image_distance", "f1");
      screenshot("compare");

      IJ.run("Persistence Barcode...", "swc=[" + cell + "] filtration=radial");
      IJ.run("Measure Neurons...", "swc=[" + truth + "] sholl_step_um=20");
      IJ.run("Flag Unusual Neurons...", "cells=[" + cell + "] reference=[" + truth + "]");
      ResultsTable measures = ResultsTable.getResultsTable("Neuron measures");
      assertThat(measures.getHeadings()).contains("cable_um", "sholl_20_um");
      assertThat(ResultsTable.getResultsTable("Bars of cell-1").size())
          .isEqualTo((int) measures.getValue("tips", 0));
      assertThat(ResultsTable.getResultsTable("Unusual neurons").getValue("flagged", 0)).isZero();
      assertThat(WindowManager.getImageTitles())
          .contains("Mean persistence images", "Missed and added cable, XY", "Mean Sholl profile")
          .contains("Barcode of cell-1", "Diagram of cell-1", "Image of cell-1");
      Plot sholl =
          ((PlotWindow) WindowManager.getImage("Mean Sholl profile").getWindow()).getPlot();
      assertThat(sholl.getYValues()[0])
          .isCloseTo(
              (float) Arrays.stream(measures.getColumn("sholl_20_um")).average().orElseThrow(),
              offset(1e-4f));
      Plot diagram =
          ((PlotWindow) WindowManager.getImage("Diagram of cell-1").getWindow()).getPlot();
      assertThat(diagram.getXValues()).hasSize((int) measures.getValue("tips", 0));
      ImagePlus means = WindowManager.getImage("Mean persistence images");
      assertThat(List.of(means.getBitDepth(), means.getNChannels())).containsExactly(32, 3);
      screenshot("analyze");
      System.out.println("analysed");
    }
  }
}
