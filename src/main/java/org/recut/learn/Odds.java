package org.recut.learn;

/** A judge's answer in one byte, so that every voxel and node can carry one. */
public final class Odds {
  /** The code of what no judge has seen. It counts as certain. */
  public static final int UNJUDGED = 0;

  private static final int EVEN = 128;
  private static final float STEPS_PER_LOGIT = 16;
  private static final float[] PROBABILITIES = new float[2 * EVEN];

  static {
    for (int code = 0; code < PROBABILITIES.length; code++) {
      PROBABILITIES[code] = code == UNJUDGED ? 1 : Judge.probability(logit(code));
    }
  }

  private Odds() {}

  /** The code, from 1 to 255, of the natural logarithm of some odds. */
  public static int ofLogit(double logit) {
    return (int) Math.max(1, Math.min(2 * EVEN - 1, Math.round(EVEN + STEPS_PER_LOGIT * logit)));
  }

  public static int ofProbability(double probability) {
    return ofLogit(
        Math.max(-EVEN, Math.min(EVEN, StrictMath.log(probability / (1 - probability)))));
  }

  /** The logit of a code; 0 if it is {@link #UNJUDGED}. */
  public static float logit(int code) {
    return code == UNJUDGED ? 0 : (code - EVEN) / STEPS_PER_LOGIT;
  }

  public static float probability(int code) {
    return PROBABILITIES[code];
  }
}
