package org.recut.trace.compact;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recut.trace.somas.Nearby;
import org.recut.tree.Point;
import org.recut.tree.Soma;

/**
 * Tells which of the image's somas a tile's soma is. Tiles that see one body may each have found
 * it, with centres a little apart.
 */
final class SharedSomas {
  static final int NONE = -1;

  /** A seed has no radius, and is at the same place in every tile but for rounding. */
  private static final double LEAST_REACH_UM = 0.01;

  private final List<Soma> somas;
  private final Nearby<Integer> nearby;

  SharedSomas(List<Soma> somas) {
    this.somas = somas;
    nearby = new Nearby<>(somas.stream().mapToDouble(SharedSomas::reach).max().orElse(1));
    for (int soma = 0; soma < somas.size(); soma++) {
      nearby.add(somas.get(soma).centre(), soma);
    }
  }

  private static double reach(Soma soma) {
    return Math.max(LEAST_REACH_UM, soma.radiusUm());
  }

  /** For each soma of a part, its place in the image's list, or NONE. No two get the same. */
  int[] of(SkeletonPart part) {
    record Pair(int own, int shared, double distance) {}
    List<Pair> pairs = new ArrayList<>();
    for (int own = 0; own < part.somas(); own++) {
      Point centre = part.position(own);
      for (int shared : nearby.around(centre)) {
        double distance = somas.get(shared).centre().distance(centre);
        if (distance <= reach(somas.get(shared))) {
          pairs.add(new Pair(own, shared, distance));
        }
      }
    }
    pairs.sort(Comparator.comparingDouble(Pair::distance));
    int[] places = new int[part.somas()];
    Arrays.fill(places, NONE);
    Set<Integer> taken = new HashSet<>();
    for (Pair pair : pairs) {
      if (places[pair.own] == NONE && taken.add(pair.shared)) {
        places[pair.own] = pair.shared;
      }
    }
    return places;
  }
}
