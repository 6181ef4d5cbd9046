package org.recut.trace.gaps;

import org.recut.base.Ranks;
import org.recut.grid.Voxel;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** The image around a gap, smoothed and with its background taken off. It counts in voxels. */
final class GapImage {
  private static final Size MARGIN = new Size(7, 7, 4);
  private static final int SAMPLES = 300;

  /** How far the lower quartile is below the background, and the upper and the top tenth above. */
  final float noise;

  final float unrest;
  final float clutter;

  private final Box box;
  private final float[] values;
  private final float background;

  GapImage(Volume image, Voxel from, Voxel to) {
    box = from.around(0, 0, 0).union(to.around(0, 0, 0)).grow(MARGIN).intersect(image.size().box());
    Block block = image.read(box);
    values = new float[(int) box.voxels()];
    block.floats(0, values.length, values, 0);
    smooth(1, box.width());
    smooth(box.width(), box.height());
    smooth(box.width() * box.height(), box.depth());
    float[] sample = new float[SAMPLES];
    for (int i = 0; i < SAMPLES; i++) {
      sample[i] = values[(int) (i * 0.6180339887 % 1 * values.length)];
    }
    background = Ranks.select(sample, 0, SAMPLES, SAMPLES / 2);
    noise = background - Ranks.select(sample, 0, SAMPLES / 2, SAMPLES / 4);
    unrest = Ranks.select(sample, SAMPLES / 2, SAMPLES, SAMPLES * 3 / 4) - background;
    clutter = Ranks.select(sample, SAMPLES * 3 / 4, SAMPLES, SAMPLES * 9 / 10) - background;
  }

  /** By 1, 2, 1 along the axis whose voxels are a stride apart. */
  private void smooth(int stride, int length) {
    float[] in = values.clone();
    for (int first = 0; first < in.length && length > 1; first += stride * length) {
      int last = first + stride * (length - 1);
      for (int i = first; i < last + stride; i++) {
        float before = in[i < first + stride ? i : i - stride];
        values[i] = 0.5f * in[i] + 0.25f * (before + in[i < last ? i + stride : i]);
      }
    }
  }

  /** The voxel of the box that is nearest to a place. */
  Voxel nearest(Point at) {
    return new Voxel(
        within(at.x(), box.x0(), box.x1()),
        within(at.y(), box.y0(), box.y1()),
        within(at.z(), box.z0(), box.z1()));
  }

  private static int within(double place, int from, int to) {
    return (int) Math.max(from, Math.min(to - 1, Math.floor(place + 0.5)));
  }

  float contrast(Point at) {
    return contrast(nearest(at));
  }

  float contrast(Voxel at) {
    int row = (at.z() - box.z0()) * box.height() + at.y() - box.y0();
    return values[row * box.width() + at.x() - box.x0()] - background;
  }

  boolean isPlane() {
    return box.depth() == 1;
  }
}
