package org.recut.fiji.review;

import java.awt.image.BufferedImage;
import java.awt.image.DataBufferInt;
import java.util.Arrays;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import org.recut.analysis.Bounds;
import org.recut.base.Ranks;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Reads the part of a run's image that is in view, and nothing else. Neurons come out bright. */
final class Projector {
  /** More than this would take too long to read, and the run's own small picture has to do. */
  static final long MOST_VOXELS = 1L << 30;

  private static final int TILE_VOXELS = 1 << 22;
  private static final int TILE_SIDE = 512;
  private static final int SAMPLES = 20_000;
  private static final double GAMMA = 0.6;

  /** The image stays below white, so that the trees show on the brightest soma. */
  private static final int BRIGHTEST = 215;

  /**
   * White is at least so many of the background's own spreads up, or noise would look like signal.
   */
  private static final double LEAST_CONTRAST = 15;

  private final Volume image;
  private final ImageIdentity input;
  private final float sign;

  /** Takes the traced channel of the whole image. */
  Projector(Volume image, ImageIdentity input, boolean dark) {
    this.image = image;
    this.input = input;
    sign = dark ? -1 : 1;
  }

  /** The voxels that some bounds touch. */
  Box box(Bounds bounds) {
    Point low = input.toVoxels(bounds.low());
    Point high = input.toVoxels(bounds.high());
    Size size = input.size();
    return new Box(
        index(low.x(), size.x()),
        index(low.y(), size.y()),
        index(low.z(), size.z()),
        index(high.x(), size.x()) + 1,
        index(high.y(), size.y()) + 1,
        index(high.z(), size.z()) + 1);
  }

  private static int index(double coordinate, int length) {
    return (int) Math.max(0, Math.min(length - 1, Math.round(coordinate)));
  }

  /** To the outer faces of its voxels. */
  static Bounds bounds(Box box, ImageIdentity input) {
    return new Bounds(
        input.toUm(new Point(box.x0() - 0.5, box.y0() - 0.5, box.z0() - 0.5)),
        input.toUm(new Point(box.x1() - 0.5, box.y1() - 0.5, box.z1() - 0.5)));
  }

  /** The maximum projection of a box, with about one value for each pixel of the canvas. */
  Layer project(Box box, View view, double umPerPixel, BooleanSupplier cancelled) {
    Point voxel = input.toUm(new Point(1, 1, 1));
    boolean fromAbove = view == View.XY;
    int stepAcross = (int) Math.max(1, umPerPixel / voxel.x());
    int stepDown = (int) Math.max(1, umPerPixel / view.down(voxel));
    int width = (box.width() - 1) / stepAcross + 1;
    int height = ((fromAbove ? box.height() : box.depth()) - 1) / stepDown + 1;
    float[] peaks = new float[width * height];
    Arrays.fill(peaks, -Float.MAX_VALUE);
    forEachRow(
        box,
        cancelled,
        (values, count, x0, y, z) -> {
          int row = (fromAbove ? y - box.y0() : z - box.z0()) / stepDown * width;
          int at = row + (x0 - box.x0()) / stepAcross;
          for (int i = 0, left = stepAcross - (x0 - box.x0()) % stepAcross; i < count; i++) {
            if (sign * values[i] > peaks[at]) {
              peaks[at] = sign * values[i];
            }
            if (--left == 0) {
              left = stepAcross;
              at++;
            }
          }
        });
    int down = height * stepDown;
    Box covered =
        new Box(
            box.x0(),
            box.y0(),
            box.z0(),
            box.x0() + width * stepAcross,
            fromAbove ? box.y0() + down : box.y1(),
            fromAbove ? box.z1() : box.z0() + down);
    return new Layer(view, bounds(covered, input), picture(width, height, greys(peaks)));
  }

  private static byte[] greys(float[] peaks) {
    float[] sample = new float[Math.min(SAMPLES, peaks.length)];
    for (int i = 0; i < sample.length; i++) {
      sample[i] = peaks[(int) (i * 0.6180339887 % 1 * peaks.length)];
    }
    Arrays.sort(sample);
    double black = sample[sample.length / 10];
    double spread = sample[sample.length / 3] - black;
    double white = Math.max(sample[(int) (0.995 * sample.length)], black + LEAST_CONTRAST * spread);
    byte[] greys = new byte[peaks.length];
    for (int i = 0; i < peaks.length; i++) {
      double share = peaks[i] > black ? Math.min(1, (peaks[i] - black) / (white - black)) : 0;
      greys[i] = (byte) (255 * Math.pow(share, GAMMA));
    }
    return greys;
  }

  /** Grey levels as a picture for a layer. */
  static BufferedImage picture(int width, int height, byte[] greys) {
    BufferedImage picture = new BufferedImage(width, height, BufferedImage.TYPE_INT_RGB);
    int[] pixels = ((DataBufferInt) picture.getRaster().getDataBuffer()).getData();
    for (int i = 0; i < pixels.length; i++) {
      pixels[i] = 0x010101 * ((greys[i] & 0xFF) * BRIGHTEST / 255);
    }
    return picture;
  }

  /**
   * The depth of the brightest body in a column along the line of sight: the middle of the planes
   * about the peak that are at least half as bright. A plane counts by its median, which a neurite
   * that merely crosses the column does not raise.
   */
  double depthOfBody(Bounds column, View view) {
    Box box = box(column);
    boolean fromAbove = view == View.XY;
    float[][] planes = new float[fromAbove ? box.depth() : box.height()][];
    int rows = fromAbove ? box.height() : box.depth();
    Arrays.setAll(planes, plane -> new float[rows * box.width()]);
    forEachRow(
        box,
        () -> false,
        (values, count, x0, y, z) ->
            System.arraycopy(
                values,
                0,
                planes[fromAbove ? z - box.z0() : y - box.y0()],
                (fromAbove ? y - box.y0() : z - box.z0()) * box.width() + x0 - box.x0(),
                count));
    double[] level = new double[planes.length];
    Arrays.setAll(
        level, i -> sign * Ranks.select(planes[i], 0, planes[i].length, planes[i].length / 2));
    Point voxel = input.toUm(new Point(1, 1, 1));
    return (middleOfPeak(level) + (fromAbove ? box.z0() : box.y0()))
        * (fromAbove ? voxel.z() : voxel.y());
  }

  private static double middleOfPeak(double[] level) {
    int peak = 0;
    double least = level[0];
    for (int i = 0; i < level.length; i++) {
      peak = level[i] > level[peak] ? i : peak;
      least = Math.min(least, level[i]);
    }
    double half = (level[peak] + least) / 2;
    int first = peak;
    int last = peak;
    while (first > 0 && level[first - 1] >= half) {
      first--;
    }
    while (last < level.length - 1 && level[last + 1] >= half) {
      last++;
    }
    return (first + last) / 2.0;
  }

  private interface RowSink {
    void take(float[] values, int count, int x0, int y, int z);
  }

  private void forEachRow(Box box, BooleanSupplier cancelled, RowSink sink) {
    Size chunk = image.chunk().orElse(new Size(1, 1, 1));
    int across = Math.max(TILE_SIDE, Math.min(4 * TILE_SIDE, chunk.x()));
    int down = Math.max(TILE_SIDE, Math.min(4 * TILE_SIDE, chunk.y()));
    int deep = Math.max(1, Math.min(chunk.z(), TILE_VOXELS / across / down));
    float[] values = new float[across];
    for (Box tile : box.tiles(new Size(across, down, deep))) {
      if (cancelled.getAsBoolean()) {
        throw new CancellationException();
      }
      Block block = image.read(tile);
      for (int z = tile.z0(); z < tile.z1(); z++) {
        for (int y = tile.y0(); y < tile.y1(); y++) {
          block.floats(block.index(tile.x0(), y, z), tile.width(), values, 0);
          sink.take(values, tile.width(), tile.x0(), y, z);
        }
      }
    }
  }
}
