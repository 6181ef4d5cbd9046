package org.recut.segment.auto;

import org.recut.learn.Measurements;
import org.recut.volume.Size;

/**
 * Measures how much a voxel looks like the middle of a neurite. A neurite falls off on every side
 * and runs on; an edge falls off on one side, a sheet on two, and a speck runs nowhere. Everything
 * is a ratio to the voxel's own contrast, so gain and offset do not matter, and is sorted by size
 * where there are several sides, so direction does not. One thread uses one.
 */
final class RidgeEvidence {
  static final int COUNT = 69;

  /** A stack of fewer planes than this has no depth to judge by, and is judged plane by plane. */
  private static final int LEAST_DEPTH = 5;

  private static final float DIAGONAL = (float) Math.sqrt(0.5);
  private static final float[] COSINES = {1, DIAGONAL, 0, -DIAGONAL, -1, -DIAGONAL, 0, DIAGONAL};
  private static final float STEP = 3.5f;
  private static final int STEPS = 3;

  /** The tangent of the turn that a walk may take at each step. */
  private static final float TURN = 0.5f;

  private static final float ASIDE = 4.5f;

  private final Size size;
  private final boolean flat;
  private final Neighbourhood around;
  private final Curvature curvature = new Curvature();
  private final Measurements row = new Measurements(COUNT);

  /** The direction of the neurite, one across it within the plane, and one across both. */
  private final float[] along = new float[3];

  private final float[] aside = new float[3];
  private final float[] above = new float[3];

  /** For each way along: at each step, the brightness and how far that is above its sides. */
  private final float[][] walks = new float[2][2 * STEPS];

  private float perContrast;

  RidgeEvidence(Size size, Neighbourhood around) {
    this.size = size;
    this.around = around;
    flat = isFlat(size);
  }

  static boolean isFlat(Size size) {
    return size.z() < LEAST_DEPTH;
  }

  /** The noise of a voxel in a leaf: if it were white, with its grain, and the least assumed. */
  record Noise(float white, float grained, float least) {}

  /** For the voxel at (atX, atY, atZ) of the image, in the leaf that the neighbourhood is on. */
  float[] measure(int atX, int atY, int atZ, float contrast, Noise noise) {
    int x = atX & 7;
    int y = atY & 7;
    int z = atZ & 7;
    float fine = around.fine.values[around.fine.index(x, y, z)];
    float middle = around.middle.at(x, y, z);
    float coarse = around.coarse.at(x, y, z);
    float background = around.levels[1];
    perContrast = 1 / (Math.max(contrast, (fine + middle) / 2 - background) + noise.white / 4);
    add(contrast);
    add(fine - middle);
    add(middle - coarse);
    for (float level : around.levels) {
      add(middle - level);
    }
    for (float texture : around.texture) {
      row.addLog(0.004 + Math.max(0, texture) * perContrast);
    }
    row.addLog(0.004 + noise.white * perContrast);
    row.addLog(noise.grained / noise.white);
    row.add(Math.min(1, Measurements.log2(noise.white / noise.least)));
    row.add(Math.min(6, Math.min(inside(atX, size.x()), inside(atY, size.y()))));
    row.add(flat ? 0 : Math.min(5, inside(atZ, size.z())));

    curve(around.coarse, x, y, z, 6);
    ring(around.coarse, x, y, z, coarse, 11);
    float[] broad = {along[0], along[1], along[2]};
    curve(around.fine, x, y, z, 3);
    ring(around.fine, x, y, z, fine, 2.5f);
    float[] narrow = {along[0], along[1], along[2]};
    curve(around.middle, x, y, z, 3);
    ring(around.middle, x, y, z, middle, 4);
    ring(around.middle, x, y, z, middle, 7);
    row.add(agreement(broad));
    row.add(agreement(narrow));
    row.add(Math.abs(along[2]));
    row.add(Math.abs(narrow[2]));
    walkBothWays(x, y, z, middle);
    return row.finish();
  }

  private static int inside(int at, int length) {
    return Math.min(at, length - 1 - at);
  }

  private void add(float difference) {
    row.addBounded(difference * perContrast);
  }

  private float agreement(float[] other) {
    return Math.abs(along[0] * other[0] + along[1] * other[1] + along[2] * other[2]);
  }

  private void curve(Blurred image, int x, int y, int z, float gain) {
    curvature.measure(image, image.index(x, y, z), flat);
    for (float fall : curvature.falls) {
      add(gain * fall);
    }
    add(gain * curvature.slope);
    head(curvature.along[0], curvature.along[1], curvature.along[2]);
  }

  /** Takes up a unit direction. */
  private void head(float x, float y, float z) {
    along[0] = x;
    along[1] = y;
    along[2] = z;
    float inPlane = (float) Math.sqrt(x * x + y * y);
    aside[0] = inPlane > 1e-3 ? -y / inPlane : 1;
    aside[1] = inPlane > 1e-3 ? x / inPlane : 0;
    above[0] = -z * aside[1];
    above[1] = z * aside[0];
    above[2] = x * aside[1] - y * aside[0];
  }

  /** How far the image falls to a ring across the neurite; in a plane, to a row on either side. */
  private void ring(Blurred image, float x, float y, float z, float centre, float radius) {
    float[] second = flat ? along : above;
    float least = Float.POSITIVE_INFINITY;
    float sum = 0;
    float left = 0;
    float right = 0;
    float up = 0;
    float down = 0;
    for (int i = 0; i < COSINES.length; i++) {
      float u = radius * COSINES[i];
      float v = radius * COSINES[i + 6 & 7];
      float drop =
          centre
              - image.at(
                  x + u * aside[0] + v * second[0],
                  y + u * aside[1] + v * second[1],
                  z + v * second[2]);
      least = drop < least && (!flat || u != 0) ? drop : least;
      sum += drop;
      left = i == 0 ? drop : left;
      up = i == 2 ? drop : up;
      right = i == 4 ? drop : right;
      down = i == 6 ? drop : down;
    }
    add(least);
    add(sum / COSINES.length);
    addSorted(left, right);
    addSorted(up, down);
  }

  private void addSorted(float a, float b) {
    add(a < b ? a : b);
    add(a < b ? b : a);
  }

  /** The better way comes first. */
  private void walkBothWays(int x, int y, int z, float centre) {
    float dx = along[0];
    float dy = along[1];
    float dz = along[2];
    float ahead = walk(x, y, z, walks[0]);
    head(-dx, -dy, -dz);
    int better = walk(x, y, z, walks[1]) > ahead ? 1 : 0;
    for (int way = 0; way < 2; way++) {
      for (int step = 0; step < STEPS; step++) {
        add(walks[way ^ better][2 * step] - centre);
        add(walks[way ^ better][2 * step + 1]);
      }
    }
  }

  /** Follows the brightest way ahead, and returns how much of a ridge that was. */
  private float walk(float fromX, float fromY, float fromZ, float[] into) {
    float x = fromX;
    float y = fromY;
    float z = fromZ;
    float ridge = 0;
    for (int step = 0; step < STEPS; step++) {
      x += STEP * along[0];
      y += STEP * along[1];
      z += STEP * along[2];
      float best = around.middle.at(x, y, z);
      int turn = -1;
      for (int side = 0; side < (flat ? 2 : 4); side++) {
        float value = beside(x, y, z, side, STEP * TURN);
        turn = value > best ? side : turn;
        best = value > best ? value : best;
      }
      if (turn >= 0) {
        float[] axis = turn < 2 ? aside : above;
        float by = turn % 2 == 0 ? TURN : -TURN;
        x += STEP * by * axis[0];
        y += STEP * by * axis[1];
        z += STEP * by * axis[2];
        float unit = (float) (1 / Math.sqrt(1 + TURN * TURN));
        head(
            unit * (along[0] + by * axis[0]),
            unit * (along[1] + by * axis[1]),
            unit * (along[2] + by * axis[2]));
      }
      float sides = Math.max(beside(x, y, z, 0, ASIDE), beside(x, y, z, 1, ASIDE));
      if (!flat) {
        sides = Math.max(sides, (beside(x, y, z, 2, ASIDE) + beside(x, y, z, 3, ASIDE)) / 2);
      }
      into[2 * step] = best;
      into[2 * step + 1] = best - sides;
      ridge += 2 * best - sides;
    }
    return ridge;
  }

  private float beside(float x, float y, float z, int side, float distance) {
    float[] axis = side < 2 ? aside : above;
    float by = side % 2 == 0 ? distance : -distance;
    return around.middle.at(x + by * axis[0], y + by * axis[1], z + by * axis[2]);
  }
}
