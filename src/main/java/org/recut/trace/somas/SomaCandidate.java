package org.recut.trace.somas;

import java.util.List;
import org.recut.tree.Soma;

/**
 * A body in the image, and how probably it is a soma.
 *
 * @param probability from 0 to 1
 */
public record SomaCandidate(SomaShape shape, double probability) {
  public Soma soma() {
    return new Soma(shape.centre(), shape.radiusUm());
  }

  /** The farthest that any of them reaches from its centre. */
  static double widestUm(List<SomaCandidate> candidates) {
    double widest = 0;
    for (SomaCandidate candidate : candidates) {
      widest =
          Math.max(widest, Math.max(candidate.shape.longestUm(), candidate.shape.halfDepthUm()));
    }
    return widest;
  }
}
