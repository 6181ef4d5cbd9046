package org.recut.cluster.ops;

import java.util.List;

/**
 * An operation as a plan stores it.
 *
 * @param argument what followed the colon; empty if nothing did
 * @param facts what the operation {@link ChunkOperation#measure measured}
 */
public record Invocation(String name, String argument, List<String> facts) {
  /** From {@code NAME} or {@code NAME:ARGUMENT}. */
  static Invocation parse(String word) {
    String[] parts = word.split(":", 2);
    return new Invocation(parts[0], parts.length > 1 ? parts[1] : "", List.of());
  }

  @Override
  public String toString() {
    return argument.isEmpty() ? name : name + ":" + argument;
  }
}
