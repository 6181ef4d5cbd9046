package org.recut.objects;

import java.util.List;
import java.util.function.Predicate;

/**
 * A class of objects.
 *
 * @param alternatives an object belongs if any of these holds, or if there are none
 * @param joined whether its members become one object where they touch
 * @param traced whether its centrelines are traced, for their length
 */
public record ClassRule(
    String name, List<Predicate<Structure>> alternatives, boolean joined, boolean traced) {
  boolean accepts(Structure structure) {
    return alternatives.isEmpty() || alternatives.stream().anyMatch(rule -> rule.test(structure));
  }
}
