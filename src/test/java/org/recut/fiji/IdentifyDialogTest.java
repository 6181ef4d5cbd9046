package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.measure.ResultsTable;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.io.tiff.TiffWriter;
import org.recut.objects.Tissue;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Identify Structures in a running ImageJ. */
class IdentifyDialogTest {
  @Test
  void aUserPreviewsThresholdsInARegionAndRuns(@TempDir Path home) throws Exception {
    assertThat(Installed.run(User.class, home)).contains("identified");
  }

  /** Works on the open image, inside its ROI. */
  public static final class User extends Session {
    private static final Rectangle ROI = new Rectangle(40, 30, 200, 180);

    @Override
    protected void run(Path scratch) throws Exception {
      Path file = scratch.resolve("tissue.tif");
      TiffWriter.write(file, Volume.of(new Tissue(new Size(300, 240, 24))), Job.serial());
      ImagePlus image = IJ.openImage(file.toString());
      image.show();
      image.setSlice(15);
      image.setRoi(ROI);
      IJ.doCommand("Identify Structures...");
      type("out", scratch.resolve("out").toString());
      type("threshold", "0");
      click("Preview foreground");
      await("a flood", () -> tinted(image).length > 0.2 * ROI.width * ROI.height);
      type("threshold", "0.2");
      await(
          "cells alone",
          () -> tinted(image).length > 0 && tinted(image).length < 0.15 * ROI.width * ROI.height);
      screenshot("IdentifyPreview");
      assertThat(IntStream.of(tinted(image))).allMatch(i -> ROI.contains(i % 300, i / 300));
      assertThat(IntStream.of(tinted(image)).map(image.getProcessor()::get).average().orElseThrow())
          .isLessThan(130);
      click("OK");
      await("the picture", () -> WindowManager.getImage("Structures in one plane") != null);
      assertThat(ResultsTable.getResultsTable("Structures").getValue("count", 1)).isPositive();
      assertThat(scratch.resolve("out/recipe.ini")).content().contains("threshold = 0.2");
      System.out.println("identified");
    }

    private static int[] tinted(ImagePlus image) {
      if (image.getOverlay() == null) {
        return new int[0];
      }
      ImageProcessor tint = ((ImageRoi) image.getOverlay().get(0)).getProcessor();
      return IntStream.range(0, tint.getPixelCount()).filter(i -> tint.get(i) << 8 != 0).toArray();
    }
  }
}
