package org.recut.command.framework;

import java.util.List;
import java.util.Map;
import java.util.function.Predicate;

/**
 * When a parameter has any effect, as a dialog needs to know.
 *
 * @param text blank for always; {@code a,b} if either of those keys has a value; {@code a=x|y} if
 *     it has one of these values; and after {@code !} the opposite
 */
public record Condition(String text) {
  /** In a condition, the key that has a value if the user has marked points on the open image. */
  public static final String MARKED = "marked";

  /** Whether it holds for values by macro key. It does if it names a key that the command lacks. */
  public boolean holds(Map<String, String> values) {
    boolean negated = text.startsWith("!");
    String[] sides = text.substring(negated ? 1 : 0).split("=", 2);
    List<String> keys = Values.words(sides[0]);
    if (keys.isEmpty() || !values.keySet().containsAll(keys)) {
      return true;
    }
    Predicate<String> wanted =
        sides.length == 2
            ? List.of(sides[1].split("\\|", -1))::contains
            : value -> !value.isEmpty() && !value.equals("false");
    return keys.stream().map(values::get).anyMatch(wanted) != negated;
  }
}
