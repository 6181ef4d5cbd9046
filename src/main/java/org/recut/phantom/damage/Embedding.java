package org.recut.phantom.damage;

import java.util.EnumMap;
import java.util.List;
import java.util.Map;

/** Chooses the damage that sets a labelled cell in unlabelled tissue. */
public final class Embedding {
  /** The kinds of damage that are the tissue's own fine structure. */
  public static final List<Damage> STRUCTURES =
      List.of(Damage.FIBRILS, Damage.GRANULES, Damage.MEMBRANES);

  private static final List<Damage> BESIDES =
      List.of(
          Damage.SPECKLE,
          Damage.DEBRIS,
          Damage.TEXTURE,
          Damage.PACKED_CELLS,
          Damage.SURFACE,
          Damage.HAZE,
          Damage.FADING,
          Damage.SATURATION,
          Damage.RESAMPLING);

  private Embedding() {}

  /**
   * Kinds with their strengths, in the order in which to apply them. The rest goes with the
   * structure, which then lies anywhere from within the noise to well above it.
   */
  public static Map<Damage, Double> random(Dice dice) {
    Map<Damage, Double> chosen = new EnumMap<>(Damage.class);
    double strength = dice.between(0.1, 1);
    chosen.put(dice.oneOf(STRUCTURES), strength);
    for (Damage kind : STRUCTURES) {
      if (dice.chance(0.5)) {
        chosen.putIfAbsent(kind, strength * dice.between(0.5, 1));
      }
    }
    for (Damage kind : BESIDES) {
      if (dice.chance(0.25)) {
        chosen.put(kind, strength * dice.between(0, 0.8));
      }
    }
    chosen.put(
        dice.chance(0.8) ? Damage.SHOT_NOISE : Damage.READ_NOISE,
        Math.max(0, strength - dice.between(0.2, 0.7)));
    return chosen;
  }
}
