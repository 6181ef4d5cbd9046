package org.recut.io.seeds;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import org.recut.io.text.LengthUnit;

/**
 * A column of a seeds table, told from its name.
 *
 * @param role 0, 1 and 2 for x, y and z, or {@link #RADIUS}
 * @param unit as the name spells it; empty if it names none; or {@link #SLICE}
 */
record SeedColumn(int index, int role, String unit) {
  static final int RADIUS = 3;

  /** ImageJ's number of a plane, which counts from 1. */
  static final String SLICE = "slice";

  private static final Set<String> FILLERS =
      Set.of(
          "position",
          "pos",
          "centroid",
          "center",
          "centre",
          "coord",
          "coordinate",
          "location",
          "soma",
          "seed",
          "in");

  /** The column that a role has in a header, where one with a unit beats one without. */
  static Optional<SeedColumn> find(List<String> header, int role) {
    List<SeedColumn> found = new ArrayList<>();
    for (int i = 0; i < header.size(); i++) {
      named(i, header.get(i)).filter(column -> column.role == role).ifPresent(found::add);
    }
    return found.stream().min(Comparator.comparingInt(SeedColumn::rank));
  }

  private int rank() {
    return LengthUnit.named(unit).isPresent() ? 0 : unit.equals(SLICE) ? 2 : 1;
  }

  private static Optional<SeedColumn> named(int index, String name) {
    if (name.isEmpty() || name.length() > 40 || Character.isDigit(name.charAt(0))) {
      return Optional.empty();
    }
    String plain = Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
    // Taken out first: a micro sign that a code page has mangled is no letter.
    String spelled = plain.replaceAll("(\u00e2\u03bc|[\u03bc\ufffd?])m", "um");
    List<String> words = new ArrayList<>(List.of(spelled.split("[^\\p{L}0-9]+", -1)));
    words.removeIf(word -> word.isEmpty() || FILLERS.contains(word));
    String unit = words.size() == 2 ? words.get(1) : "";
    if (words.isEmpty() || words.size() > 2 || !(unit.isEmpty() || isUnit(unit))) {
      return Optional.empty();
    }
    return Optional.ofNullable(
        switch (words.get(0)) {
          case "x", "xm" -> new SeedColumn(index, 0, unit);
          case "y", "ym" -> new SeedColumn(index, 1, unit);
          case "z", "zm" -> new SeedColumn(index, 2, unit);
          case SLICE -> new SeedColumn(index, 2, SLICE);
          case "radius", "r" -> new SeedColumn(index, RADIUS, unit);
          default -> null;
        });
  }

  static boolean isUnit(String word) {
    return LengthUnit.isVoxel(word) || LengthUnit.named(word).isPresent();
  }
}
