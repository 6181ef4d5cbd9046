package org.recut.segment.unet;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Reads patches of an image as floats, x fastest. Beyond its faces the image is mirrored. */
public final class Patches {
  private Patches() {}

  static float[] read(Volume image, Box box) {
    Size size = image.size();
    Block block = image.read(box.intersect(size.box()));
    Box inside = block.box();
    float[] values = new float[(int) box.voxels()];
    int row = -box.x0();
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++, row += box.width()) {
        int from = block.index(inside.x0(), mirrored(y, size.y()), mirrored(z, size.z()));
        block.floats(from, inside.width(), values, row + inside.x0());
        for (int x = box.x0(); x < inside.x0(); x++) {
          values[row + x] = values[row + mirrored(x, size.x())];
        }
        for (int x = inside.x1(); x < box.x1(); x++) {
          values[row + x] = values[row + mirrored(x, size.x())];
        }
      }
    }
    return values;
  }

  private static int mirrored(int position, int length) {
    int folded = Math.floorMod(position, 2 * length);
    return folded < length ? folded : 2 * length - 1 - folded;
  }

  /** As {@link #read}, after a median filter of 3 x 3 x 3 voxels. */
  public static float[] readMedian(Volume image, Box box) {
    Box wide = box.grow(new Size(1, 1, 1));
    float[] values = read(image, wide);
    float[] medians = new float[(int) box.voxels()];
    float[] around = new float[27];
    int at = 0;
    for (int z = 0; z < box.depth(); z++) {
      for (int y = 0; y < box.height(); y++) {
        for (int x = 0; x < box.width(); x++) {
          for (int row = 0; row < 9; row++) {
            int from = ((z + row / 3) * wide.height() + y + row % 3) * wide.width() + x;
            System.arraycopy(values, from, around, 3 * row, 3);
          }
          Arrays.sort(around);
          medians[at++] = around[13];
        }
      }
    }
    return medians;
  }
}
