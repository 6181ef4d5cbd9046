package org.recut.io.chunked;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.recut.base.BadInputException;
import org.recut.io.format.Calibration;

/**
 * What the axes of an array mean.
 *
 * @param roles one of x, y, z, c and t for each axis; or "-" for one of length 1 that means nothing
 */
public record Axes(String roles) {
  private static final char NONE = '-';

  /** A last axis this short, with no name, holds colours. */
  private static final int MOST_COLOURS = 4;

  /** Axes listed slowest first, as in NumPy, under the names that the file gives, if any. */
  public static Axes slowestFirst(
      List<String> names, long[] shape, Object file, List<String> warnings) {
    int rank = shape.length;
    boolean coloursLast =
        rank > 3 && shape[rank - 1] <= MOST_COLOURS && shape[rank - 2] > MOST_COLOURS;
    return of(
        names,
        shape,
        ChunkedArray.lastAxisFastest(rank),
        coloursLast ? "cxyzt" : "xyzct",
        file,
        warnings);
  }

  /** Axes listed fastest first, as in N5. */
  public static Axes fastestFirst(
      List<String> names, long[] shape, Object file, List<String> warnings) {
    return of(names, shape, ChunkedArray.firstAxisFastest(shape.length), "xyzct", file, warnings);
  }

  /** Axes with no known name get the roles that are left, in their customary order. */
  private static Axes of(
      List<String> names,
      long[] shape,
      int[] order,
      String custom,
      Object file,
      List<String> warnings) {
    char[] roles = new char[shape.length];
    String left = custom;
    for (int axis = 0; axis < roles.length; axis++) {
      char role = names.size() == roles.length ? roleOf(names.get(axis)) : NONE;
      roles[axis] = left.indexOf(role) >= 0 ? role : NONE;
      left = left.replace(String.valueOf(role), "");
    }
    boolean guessed = false;
    for (int axis : order) {
      if (roles[axis] == NONE && !left.isEmpty()) {
        roles[axis] = left.charAt(0);
        left = left.substring(1);
        guessed |= shape[axis] > 1 && (roles[axis] == 'c' || roles[axis] == 't');
      } else if (roles[axis] == NONE && shape[axis] > 1) {
        throw new BadInputException(
            file,
            "its array of "
                + Arrays.toString(shape)
                + " has more axes than x, y, z, channel and time",
            "Export one volume of it");
      }
    }
    if (guessed) {
      warnings.add(
          "The file does not name its axes; those of length "
              + Arrays.toString(shape)
              + " are read as "
              + new String(roles).toUpperCase(Locale.ROOT)
              + ".");
    }
    return new Axes(new String(roles));
  }

  private static char roleOf(String name) {
    return switch (name.toLowerCase(Locale.ROOT)) {
      case "x" -> 'x';
      case "y" -> 'y';
      case "z" -> 'z';
      case "c", "c^", "ch", "channel", "channels" -> 'c';
      case "t", "time" -> 't';
      default -> NONE;
    };
  }

  /** The axis that has a role; -1 if none has. */
  public int of(char role) {
    return roles.indexOf(role);
  }

  /** The value for a role among values for each axis; 1 if no axis has the role. */
  public long along(char role, long[] sides) {
    return of(role) < 0 ? 1 : sides[of(role)];
  }

  /** From a spacing and a unit for each axis. */
  public Calibration calibration(double[] spacings, List<String> units, List<String> warnings) {
    double[] um = {Double.NaN, Double.NaN, Double.NaN};
    for (int i = 0; i < um.length; i++) {
      int axis = of("xyz".charAt(i));
      if (axis >= 0 && axis < spacings.length && axis < units.size()) {
        um[i] = Calibration.micrometres(spacings[axis], units.get(axis), warnings);
      }
    }
    return new Calibration(um[0], um[1], um[2]);
  }
}
