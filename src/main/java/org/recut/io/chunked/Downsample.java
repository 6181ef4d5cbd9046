package org.recut.io.chunked;

import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Makes the voxels of one pyramid level from those of the level before. */
public final class Downsample {
  private Downsample() {}

  /** The voxels of the finer level under a box, which may reach past that level's edge. */
  public static Box under(Box coarse, Size step) {
    return new Box(
        coarse.x0() * step.x(),
        coarse.y0() * step.y(),
        coarse.z0() * step.z(),
        coarse.x1() * step.x(),
        coarse.y1() * step.y(),
        coarse.z1() * step.z());
  }

  /** Each voxel is the mean of those under it; or for labels the largest, so thin objects last. */
  public static Block of(Block fine, Size step, Box box, boolean labels) {
    Block coarse = new Block(box, fine.type());
    Box from = fine.box();
    int bytes = fine.type().bytes();
    for (int z = box.z0(), index = 0; z < box.z1(); z++) {
      int depth = Math.min(step.z(), from.z1() - z * step.z());
      for (int y = box.y0(); y < box.y1(); y++) {
        int height = Math.min(step.y(), from.y1() - y * step.y());
        for (int x = box.x0(); x < box.x1(); x++, index++) {
          int width = Math.min(step.x(), from.x1() - x * step.x());
          int corner = fine.index(x * step.x(), y * step.y(), z * step.z());
          int largest = corner;
          double sum = 0;
          for (int k = 0; k < depth; k++) {
            for (int j = 0; j < height; j++) {
              int row = corner + (k * from.height() + j) * from.width();
              for (int at = row; at < row + width; at++) {
                sum += fine.get(at);
                largest = labels && fine.get(at) > fine.get(largest) ? at : largest;
              }
            }
          }
          if (labels) {
            System.arraycopy(fine.data(), largest * bytes, coarse.data(), index * bytes, bytes);
          } else {
            coarse.set(index, sum / (width * height * depth));
          }
        }
      }
    }
    return coarse;
  }
}
