package org.recut.pipeline.identify;

import java.util.Arrays;
import java.util.List;
import org.recut.plot.Colours;
import org.recut.plot.Raster;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** One plane of an image in grey, on which the outlines of objects can be drawn. */
final class Overlay {
  private static final int MOST_EDGE = 768;
  private static final int GREYS = 224;
  private static final double CLIPPED = 0.002;

  private final int width;
  private final int height;
  private final byte[] greys;

  Overlay(Block plane) {
    width = plane.box().width();
    height = plane.box().height();
    float[] values = new float[width * height];
    plane.floats(0, values.length, values, 0);
    float[] sorted = values.clone();
    Arrays.sort(sorted);
    int clipped = (int) (CLIPPED * sorted.length);
    double low = sorted[clipped];
    double range = Math.max(Float.MIN_NORMAL, sorted[sorted.length - 1 - clipped] - low);
    greys = new byte[values.length];
    for (int i = 0; i < greys.length; i++) {
      greys[i] = (byte) (int) Math.max(0, Math.min(GREYS - 1, GREYS * (values[i] - low) / range));
    }
  }

  /** The middle of a plane, as much as a screen shows voxel for pixel. */
  static Box view(Size size, int z) {
    int x = Math.max(0, size.x() - MOST_EDGE) / 2;
    int y = Math.max(0, size.y() - MOST_EDGE) / 2;
    return new Box(x, y, z, x + MOST_EDGE, y + MOST_EDGE, z + 1).intersect(size.box());
  }

  /** The colour of the n-th layer. */
  static int colour(int layer) {
    return Colours.bright(layer);
  }

  /** The plane with each layer's labels outlined in that layer's colour. */
  Raster outlined(List<Block> layers) {
    int[] palette = new int[256];
    Arrays.setAll(palette, i -> i < GREYS ? 255 * i / (GREYS - 1) * 0x010101 : colour(i - GREYS));
    byte[] pixels = greys.clone();
    for (int layer = 0; layer < layers.size(); layer++) {
      for (int i = 0; i < pixels.length; i++) {
        if (isEdge(layers.get(layer), i)) {
          pixels[i] = (byte) (GREYS + layer % (palette.length - GREYS));
        }
      }
    }
    return new Raster(width, height, pixels, palette);
  }

  private boolean isEdge(Block labels, int i) {
    double own = labels.get(i);
    return own > 0
        && (i % width > 0 && labels.get(i - 1) != own
            || i % width < width - 1 && labels.get(i + 1) != own
            || i >= width && labels.get(i - width) != own
            || i + width < greys.length && labels.get(i + width) != own);
  }
}
