package org.recut.phantom;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/** Adds background, haze and noise to a scene. {@link Phantom.Builder} explains each setting. */
record Camera(double background, double haze, double hazeUm, double noise, long key) {
  static final Camera PERFECT = new Camera(0, 0, 1, 0, 0);

  /** Whether everything but the strokes has one grey level. */
  boolean isFlat() {
    return noise == 0 && haze == 0;
  }

  /** Overwrites a block with its part of a scene. */
  void photograph(Scene scene, Block into) {
    boolean black = isFlat() && background == 0;
    if (black) {
      into.clear();
    }
    float[] light = new float[(int) Math.min(Scene.TILE.voxels(), into.box().voxels())];
    for (Box part : into.box().tiles(Scene.TILE)) {
      if (!black || scene.reaches(part)) {
        scene.paint(part, light);
        expose(part, light, scene.voxel(), into);
      }
    }
  }

  /** Stores the light of a part of a block, given x fastest, as grey levels. */
  private void expose(Box part, float[] light, VoxelSize voxel, Block into) {
    int width = part.width();
    float[] floor = new float[width];
    float[] grain = new float[width];
    Arrays.fill(floor, (float) background);
    float readVariance = background > 0 ? 0 : (float) (noise * noise);
    float shotVariance = background > 0 ? (float) (noise * noise / background) : 0;
    int at = 0;
    for (int z = part.z0(); z < part.z1(); z++) {
      for (int y = part.y0(); y < part.y1(); y++) {
        if (haze > 0) {
          hazyRow(part.x0(), y, z, voxel, floor);
        }
        if (noise > 0) {
          Noise.white(Noise.hash(Noise.hash(key, z), y), part.x0(), width, grain);
        }
        for (int i = 0; i < width; i++) {
          float mean = floor[i] + light[at + i];
          grain[i] =
              noise > 0
                  ? mean + grain[i] * (float) Math.sqrt(readVariance + shotVariance * mean)
                  : mean;
        }
        int row = into.index(part.x0(), y, z);
        for (int i = 0; i < width; i++) {
          into.set(row + i, grain[i]);
        }
        at += width;
      }
    }
  }

  private void hazyRow(int x0, int y, int z, VoxelSize voxel, float[] floor) {
    double v = y * voxel.y() / hazeUm;
    double w = z * voxel.z() / hazeUm;
    double step = voxel.x() / hazeUm;
    int knot = -1;
    double left = 0;
    double right = 0;
    for (int i = 0; i < floor.length; i++) {
      double u = (x0 + i) * step;
      if ((int) u != knot) {
        knot = (int) u;
        left = Noise.smooth(~key, knot, v, w);
        right = Noise.smooth(~key, knot + 1, v, w);
      }
      floor[i] = (float) (background + haze * Noise.blend(left, right, u - knot));
    }
  }
}
