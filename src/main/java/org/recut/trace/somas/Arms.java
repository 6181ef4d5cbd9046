package org.recut.trace.somas;

import static org.recut.trace.somas.Outline.TURN;

import org.recut.base.Ranks;

/** Measures the neurites that leave a body, and what else is around it, in a projection. */
final class Arms {
  static final int MEASUREMENTS = 31;

  /** How far they are followed, in radii from the centre. */
  static final float REACH = 3.6f;

  private static final int RINGS = 13;
  private static final float FIRST_RING = 1.2f;
  private static final int[] RANKS = {TURN / 2, 3 * TURN / 4, 9 * TURN / 10, TURN - 1};

  /** The strongest arms that are measured one by one. */
  private static final int STRONGEST = 4;

  private Arms() {}

  static void measure(Appearance body, Section projection, Evidence evidence) {
    float[][] rings = new float[RINGS][TURN];
    float[] floors = new float[RINGS];
    float[] levels = new float[TURN];
    for (int ring = 0; ring < RINGS; ring++) {
      body.outline()
          .sample(projection, FIRST_RING + ring * (REACH - FIRST_RING) / (RINGS - 1), rings[ring]);
      System.arraycopy(rings[ring], 0, levels, 0, TURN);
      // Each ring counts from its own floor, which takes away a bright body's glare.
      floors[ring] = Ranks.select(levels, 0, TURN, TURN / 3);
      for (int i = 0; i < TURN; i++) {
        rings[ring][i] = (rings[ring][i] - floors[ring]) / body.contrast();
      }
      if (ring % 6 == 0) {
        for (int rank : RANKS) {
          evidence.addLog(
              (Ranks.select(levels, 0, TURN, rank) - floors[ring]) / body.contrast(), 0.01, 4);
        }
      }
    }
    evidence.addLog((floors[2] - floors[RINGS - 1]) / body.contrast(), 0.01, 1);
    float[] near = unbroken(rings, RINGS / 3);
    float[] far = unbroken(rings, RINGS - 1);
    addArms(near, rings[RINGS / 3], 2, evidence);
    addArms(far, rings[RINGS - 1], REACH, evidence);
  }

  /** By angle on a ring: the dimmest place on the brightest path to it from the body. */
  private static float[] unbroken(float[][] rings, int last) {
    float[] paths = rings[0].clone();
    float[] next = new float[TURN];
    for (int ring = 1; ring <= last; ring++) {
      for (int i = 0; i < TURN; i++) {
        float before = paths[i];
        for (int turn = 1; turn <= 2; turn++) {
          before =
              Math.max(before, Math.max(paths[(i + turn) % TURN], paths[(i + TURN - turn) % TURN]));
        }
        next[i] = Math.min(before, rings[ring][i]);
      }
      System.arraycopy(next, 0, paths, 0, TURN);
    }
    return paths;
  }

  /** Adds each strong arm's brightness and width, and the number of arms. It clears the paths. */
  private static void addArms(float[] paths, float[] ring, float radii, Evidence evidence) {
    float first = 0;
    int count = 0;
    for (int arm = 0; arm < 3 * STRONGEST; arm++) {
      int peak = 0;
      for (int i = 0; i < TURN; i++) {
        peak = paths[i] > paths[peak] || paths[i] == paths[peak] && ring[i] > ring[peak] ? i : peak;
      }
      float level = paths[peak];
      int width = clear(paths, ring, peak, 1) + clear(paths, ring, peak, TURN - 1) + 1;
      paths[peak] = 0;
      first = Math.max(first, level);
      count += level > first / 3 ? 1 : 0;
      if (arm < STRONGEST) {
        evidence.addLog(level, 0.01, 4);
        evidence.addLog(level > 0.01 ? width * radii * 2 * Math.PI / TURN : 0, 0.1, 4);
      }
    }
    evidence.addLog(count, 0.5, 3 * STRONGEST);
  }

  /** Clears one flank of an arm, and returns over how many angles it is above half its height. */
  private static int clear(float[] paths, float[] ring, int peak, int step) {
    int above = 0;
    for (int i = 1, at = peak; i < TURN / 4; i++) {
      int next = (at + step) % TURN;
      if (ring[next] > ring[peak] / 2 && above == i - 1) {
        above++;
      } else if (ring[next] >= ring[at]) {
        break;
      }
      paths[next] = 0;
      at = next;
    }
    return above;
  }
}
