package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.cluster.Trials;
import org.recut.io.image.ImageWriters;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.Stored;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.tiles.RawSignal;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** The report shows the image, and so what was missed. */
class PictureTest {
  /** Too many voxels to be read twice, nearly all of which the phantom knows to be blank. */
  private static final Size LARGE = new Size(8200, 200, 48);

  @TempDir Path folder;

  private static Picture picture(Run run) {
    Stored.Home home = new Stored.Home(run.folder(), run.manifest(), Job.serial());
    return StoredFiles.PICTURE.read(home).orElseThrow().orElseThrow();
  }

  private static int grey(Picture picture, View view, Point um) {
    Raster raster = picture.raster(view);
    Point at = um.minus(picture.bounds().low());
    Point extent = picture.bounds().extent();
    int x = (int) (view.across(at) / view.across(extent) * raster.width());
    int y = (int) (view.down(at) / view.down(extent) * raster.height());
    return raster.pixels()[y * raster.width() + x] & 0xFF;
  }

  @Test
  void whatWasMissedIsBrightInEveryViewAndTheReportDoesWithout() throws IOException {
    Path out = folder.resolve("run");
    Cli.ok(
        "reconstruct",
        Trials.image(folder),
        "--out",
        out,
        "--threshold=60000",
        "--region=38,20,2,128,96,28");
    Picture picture = picture(Run.open(out));
    for (View view : View.values()) {
      assertThat(grey(picture, view, Runs.SECOND_SOMA)).isGreaterThan(200);
      assertThat(grey(picture, view, new Point(74, 55, 3))).isLessThan(80);
    }
    assertThat(out.resolve("report.html")).content().contains("the image itself", "image-XZ");
    Files.writeString(out.resolve("projections.tif"), "lost");
    assertThat(Cli.ok("report", "--run", out).err()).contains("projections.tif is damaged");
    assertThat(out.resolve("report.html")).content().contains("has no picture");
  }

  @Test
  void aPlaneHasOnePanel() {
    Path out = folder.resolve("run");
    Path plane =
        Runs.write(
            folder.resolve("plane.tif"),
            Phantom.of(new Size(90, 60, 1), VoxelSize.UNIT)
                .trees(Shapes.tube(1, new Point(5, 9, 0), new Point(80, 50, 0)))
                .build());
    Cli.ok("reconstruct", plane, "--out", out);
    assertThat(out.resolve("report.html"))
        .content()
        .contains("image-XY")
        .doesNotContain("image-XZ", "image-ZY");
  }

  @Test
  void aLargeImageIsShownByThePeaksOfItsOnePassInWhateverChunks() {
    Point on = new Point(7010, 100, 20);
    Path image = folder.resolve("large.zarr");
    Phantom tube =
        Phantom.of(LARGE, VoxelSize.UNIT)
            .trees(Shapes.tube(1, new Point(6900, 100, 20), new Point(7100, 100, 20)))
            .build();
    ImageWriters.write(image, Volume.of(tube), Job.serial());
    Map<String, String> straight = Trials.straight(image, folder.resolve("straight"));
    Picture picture = picture(Run.open(folder.resolve("straight")));
    assertThat(picture.isCoarse()).isTrue();
    assertThat(picture.raster(View.XY).width()).isBetween(512, 1024);
    assertThat(grey(picture, View.XY, on)).isGreaterThan(200);
    assertThat(grey(picture, View.XY, on.plus(new Point(0, 30, 0)))).isZero();
    Path planned = folder.resolve("planned");
    Cli.ok("plan", image, "--out", planned, "--chunk-size", "3500,104,48");
    Cli.ok("work", "--run", planned);
    Cli.ok("finish", "--run", planned);
    assertThat(Trials.results(planned)).containsKey("projections.tif").isEqualTo(straight);
  }

  @Test
  void aResumedPassHasThePeaksOfItsSavedBlocks() {
    try (InputImage input =
        InputImage.Opener.PLAIN.open(Trials.image(folder), InputImage.Choice.DEFAULT)) {
      Approach approach = Approach.of(input.volume(), Settings.DEFAULT, Job.serial());
      Supplier<float[]> peaks =
          () -> {
            Pass pass = approach.pass(input.volume());
            new RawSignal(pass, Optional.of(folder.resolve("saved")), Duration.ZERO)
                .segment(pass.image().size().box(), Job.serial());
            return pass.peaks().orElseThrow().along(2);
          };
      float[] first = peaks.get();
      assertThat(first).isNotEqualTo(new float[first.length]).isEqualTo(peaks.get());
    }
  }
}
