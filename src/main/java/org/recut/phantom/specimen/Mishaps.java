package org.recut.phantom.specimen;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Embedding;

/** Chooses which kinds of damage befall a specimen, and how strongly. */
final class Mishaps {
  private static final List<Damage> NOISES =
      List.of(
          Damage.SHOT_NOISE,
          Damage.SHOT_NOISE,
          Damage.SHOT_NOISE,
          Damage.READ_NOISE,
          Damage.CORRELATED_NOISE);

  private Mishaps() {}

  static Map<Damage, Double> random(Subject subject, boolean flat, Dice dice) {
    Map<Damage, Double> chosen = new EnumMap<>(Damage.class);
    if (subject != Subject.NOTHING && dice.chance(0.08)) {
      chosen.put(dice.chance(0.5) ? Damage.MASK : Damage.PROBABILITIES, dice.between(0, 1));
      chosen.put(Damage.CORRELATED_NOISE, dice.between(0, 0.7));
      if (dice.chance(0.5)) {
        chosen.put(Damage.DEBRIS, dice.between(0, 1));
      }
      return chosen;
    }
    double squalor = subject == Subject.NOTHING ? 1.8 : dice.between(0.1, 1.8);
    for (Damage damage : Damage.values()) {
      if (!Embedding.STRUCTURES.contains(damage) && dice.chance(squalor * frequency(damage))) {
        chosen.put(damage, dice.between(0, 1));
      }
    }
    if (dice.chance(0.93)) {
      Damage noise = flat && dice.chance(0.3) ? Damage.PROJECTED_NOISE : dice.oneOf(NOISES);
      chosen.put(noise, dice.between(0, 1));
    }
    return chosen;
  }

  private static double frequency(Damage damage) {
    return switch (damage) {
      case TEXTURE -> 0.45;
      case SPECKLE, DEBRIS -> 0.35;
      case HAZE -> 0.3;
      case SURFACE, FADING, SATURATION -> 0.2;
      case CLIPPED_BACKGROUND, RESAMPLING, READ_NOISE -> 0.15;
      case PACKED_CELLS, ROUND_BODIES, SEAMS, STRIPES, GAMMA, STUCK_PIXELS -> 0.12;
      case VESSELS, VIGNETTING, INVERSION -> 0.09;
      case FLICKER, CUT_OUT -> 0.05;
      case SHOT_NOISE, CORRELATED_NOISE, PROJECTED_NOISE, MASK, PROBABILITIES -> 0;
      case FIBRILS, GRANULES, MEMBRANES -> 0;
    };
  }
}
