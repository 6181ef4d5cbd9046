package org.recut.trace.gaps;

import org.recut.base.Job;
import org.recut.grid.Components;
import org.recut.learn.Odds;
import org.recut.trace.signal.Signal;

/**
 * The unbroken pieces of the foreground.
 *
 * @param cores by piece, its brightest voxel
 * @param belief by piece, the sum of its voxels' probabilities
 * @param bestOdds by piece, the code of its most probable voxel's odds
 */
record Fragments(Components components, int[] cores, float[] belief, int[] bestOdds) {
  private static final float BELIEVABLE = 0.3f;

  static Fragments of(Signal signal, Job job) {
    Components components = Components.of(signal.grid(), job);
    float[] brightness = signal.brightness();
    int[] cores = components.firstVoxels().clone();
    float[] belief = new float[cores.length];
    int[] bestOdds = new int[cores.length];
    for (int voxel = 0; voxel < brightness.length; voxel++) {
      int piece = components.labels()[voxel];
      cores[piece] = brightness[voxel] > brightness[cores[piece]] ? voxel : cores[piece];
      belief[piece] += Odds.probability(signal.odds(voxel));
      bestOdds[piece] = Math.max(bestOdds[piece], signal.odds(voxel));
    }
    return new Fragments(components, cores, belief, bestOdds);
  }

  /** Whether a piece is worth a search from it, or a bridge to it. */
  boolean isBelievable(int piece) {
    return Odds.probability(bestOdds[piece]) >= BELIEVABLE;
  }

  int of(int voxel) {
    return components.labels()[voxel];
  }
}
