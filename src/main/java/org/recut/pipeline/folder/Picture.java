package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.recut.analysis.Bounds;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.Ranks;
import org.recut.grid.SparseGrid;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.tiff.TiffWriter;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.Colours;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.segment.Maxima;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/**
 * {@code projections.tif}: the traced region from three sides, bright on dark, for the report. XY
 * is at the top left, ZY beside it and XZ below it.
 *
 * <p>A small image is projected voxel by voxel. A large one is not read twice: its picture has the
 * peak of each leaf, as the dense pass has noted it.
 *
 * @param sheet 8-bit
 */
public record Picture(Binning lattice, Block sheet) {
  private static final long MOST_VOXELS_READ_AGAIN = 1 << 26;

  /** Each view is black up to this quantile of its own, since a longer projection is brighter. */
  private static final double BLACK = 0.05;

  /** Somas may saturate, so that neurites show. */
  private static final double WHITE = 0.997;

  /** Lifts what is faint, since that is what gets missed. */
  private static final double GAMMA = 0.6;

  /** Fewer grey levels look the same, and pack much smaller in the report. */
  private static final int LEVELS = 52;

  private static final int SAMPLES = 20_000;

  /** Projections with nothing in them yet, of the size that a picture is drawn from. */
  public static Maxima blank(Binning lattice) {
    return isSmall(lattice)
        ? new Maxima(lattice.image().region().size(), Float.NEGATIVE_INFINITY)
        : new Maxima(lattice.size().over(SparseGrid.LEAF), 0);
  }

  /** Whether an image's picture is drawn from every voxel. */
  public static boolean isSmall(Binning lattice) {
    return lattice.image().region().voxels() <= MOST_VOXELS_READ_AGAIN;
  }

  /** Whether it has only the peaks of leaves, and so none of the neurites' detail. */
  public boolean isCoarse() {
    return !isSmall(lattice);
  }

  private static Size pixelVoxels(Binning lattice) {
    return isSmall(lattice)
        ? Maxima.step(lattice.image().region().size())
        : Maxima.step(lattice.size().over(SparseGrid.LEAF))
            .times(SparseGrid.LEAF)
            .times(lattice.bin());
  }

  private static Size pixels(Binning lattice) {
    return lattice.image().region().size().over(pixelVoxels(lattice));
  }

  private static Box sheetBox(Binning lattice) {
    Size pixels = pixels(lattice);
    return new Size(pixels.x() + pixels.z(), pixels.y() + pixels.z(), 1).box();
  }

  private static Box panel(Binning lattice, View view) {
    Size pixels = pixels(lattice);
    return new Size(pixels.along(view.acrossAxis()), pixels.along(view.downAxis()), 1)
        .box()
        .shift(view == View.ZY ? pixels.x() : 0, view == View.XZ ? pixels.y() : 0, 0);
  }

  /** The picture of some projections, which have the size of {@link #blank}. */
  public static Picture of(Maxima maxima, Binning lattice) {
    Block sheet = new Block(sheetBox(lattice), VoxelType.UINT8);
    byte[] greys = new byte[1024];
    for (int i = 0; i < greys.length; i++) {
      double share = StrictMath.pow(i / (greys.length - 1.0), GAMMA);
      greys[i] = (byte) (255 / (LEVELS - 1) * Math.round(share * (LEVELS - 1)));
    }
    for (View view : View.values()) {
      float[] values = maxima.along(3 - view.acrossAxis() - view.downAxis());
      double black = quantile(values, BLACK);
      double white = quantile(values, WHITE);
      // What fills less than the saturated share, as a sparse mask does, is still drawn.
      double gain = (greys.length - 1) / Math.max(Double.MIN_NORMAL, white - black);
      Box at = panel(lattice, view);
      for (int y = 0; y < at.height(); y++) {
        for (int x = 0, row = sheet.index(at.x0(), at.y0() + y, 0); x < at.width(); x++) {
          float value = values[view == View.ZY ? x * at.height() + y : y * at.width() + x];
          int level = value > black ? (int) ((value - black) * gain) : 0;
          sheet.data()[row + x] = greys[Math.min(greys.length - 1, level)];
        }
      }
    }
    return new Picture(lattice, sheet);
  }

  private static float quantile(float[] values, double share) {
    float[] sample = new float[Math.min(SAMPLES, values.length)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[(int) (i * 0.6180339887 % 1 * values.length)];
    }
    return Ranks.select(sample, 0, sample.length, (int) (share * sample.length));
  }

  /** One of its views. */
  public Raster raster(View view) {
    Block part = new Block(panel(lattice, view), VoxelType.UINT8);
    sheet.copyTo(part);

    return new Raster(part.box().width(), part.box().height(), part.data(), Colours.greys());
  }

  /** What the views cover, in micrometres of the whole image, to the edges of their pixels. */
  public Bounds bounds() {
    ImageIdentity image = lattice.image();
    Size voxels = pixels(lattice).times(pixelVoxels(lattice));
    Point low = image.cornerUm().minus(image.toUm(new Point(0.5, 0.5, 0.5)));
    return new Bounds(low, low.plus(image.toUm(new Point(voxels.x(), voxels.y(), voxels.z()))));
  }

  void write(Path file, Job job) {
    TiffWriter.write(
        file,
        Volume.of(new BlockSource(RunFiles.PICTURE, sheet, Optional.empty())),
        Optional.empty(),
        job,
        voxels -> {});
  }

  /** Empty if the run has none, or one that is no longer of use: the report does without. */
  static Optional<Picture> read(Path file, Binning lattice, Monitor monitor) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    try (Volume stored = Volume.of(Images.open(file, Selection.DEFAULT))) {
      Box box = sheetBox(lattice);
      if (stored.size().equals(box.size()) && stored.type() == VoxelType.UINT8) {
        return Optional.of(new Picture(lattice, stored.read(box)));
      }
      monitor.warn(file + " is not this run's, so the report shows only the foreground.");
    } catch (BadInputException e) {
      monitor.warn(file + " is damaged, so the report shows only the foreground.");
    }
    return Optional.empty();
  }
}
