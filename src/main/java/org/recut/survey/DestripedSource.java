package org.recut.survey;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

/**
 * An image less each line's own background: the median of the means of seven stretches of that
 * line. A stripe fills them all, while a neurite leaves even a line that it follows for a while.
 */
final class DestripedSource extends AlteredSource {
  private static final int STRETCH = 32;
  private static final int ASIDE = 3;

  private final boolean alongX;
  private final float background;

  /** The background is added again, so that a level of 0 keeps its meaning. */
  DestripedSource(Volume image, Stripes stripes, double background) {
    super(image);
    alongX = stripes == Stripes.ALONG_X;
    this.background = (float) background;
  }

  @Override
  public VoxelType type() {
    return VoxelType.FLOAT32;
  }

  @Override
  public void read(Block into) {
    Box box = into.box();
    Size size = image.size();
    int length = alongX ? size.x() : size.y();
    int first = alongX ? box.x0() : box.y0();
    int end = alongX ? box.x1() : box.y1();
    int from = Math.max(0, (first / STRETCH - ASIDE - 1) * STRETCH);
    int to = Math.min(length, ((end - 1) / STRETCH + ASIDE + 2) * STRETCH);
    Block wide =
        image.read(
            alongX
                ? new Box(from, box.y0(), box.z0(), to, box.y1(), box.z1())
                : new Box(box.x0(), from, box.z0(), box.x1(), to, box.z1()));
    int width = wide.box().width();
    float[] plane = new float[width * wide.box().height()];
    float[] means = new float[(to - from + STRETCH - 1) / STRETCH];
    float[] levels = means.clone();
    int step = alongX ? 1 : width;
    int outStep = alongX ? 1 : box.width();
    for (int z = 0; z < box.depth(); z++) {
      wide.floats(z * plane.length, plane.length, plane, 0);
      for (int line = 0; line < (alongX ? box.height() : box.width()); line++) {
        int start = alongX ? line * width : line;
        means(plane, start, step, to - from, means);
        medians(means, levels);
        int out = z * box.width() * box.height() + (alongX ? line * box.width() : line);
        for (int i = first - from; i < end - from; i++, out += outStep) {
          into.set(out, plane[start + i * step] - level(levels, i) + background);
        }
      }
    }
  }

  private static void means(float[] plane, int start, int step, int length, float[] means) {
    for (int stretch = 0; stretch < means.length; stretch++) {
      int count = Math.min(STRETCH, length - stretch * STRETCH);
      float sum = 0;
      for (int i = 0, at = start + stretch * STRETCH * step; i < count; i++, at += step) {
        sum += plane[at];
      }
      means[stretch] = sum / count;
    }
  }

  /** Of an even number, at the image's ends, the lower of the middle two: signal only brightens. */
  private static void medians(float[] means, float[] levels) {
    for (int stretch = 0; stretch < means.length; stretch++) {
      float[] near =
          Arrays.copyOfRange(
              means, Math.max(0, stretch - ASIDE), Math.min(means.length, stretch + ASIDE + 1));
      Arrays.sort(near);
      levels[stretch] = near[(near.length - 1) / 2];
    }
  }

  /** Linear between the middles of the stretches. */
  private static float level(float[] levels, int at) {
    int past = at + STRETCH / 2;
    float before = levels[Math.max(0, past / STRETCH - 1)];
    float after = levels[Math.min(levels.length - 1, past / STRETCH)];
    return before + (after - before) * ((past % STRETCH + 0.5f) / STRETCH);
  }
}
