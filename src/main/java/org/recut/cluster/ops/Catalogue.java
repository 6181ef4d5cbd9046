package org.recut.cluster.ops;

import org.recut.base.BadInputException;
import org.recut.base.Plugins;

/** The installed operations. */
final class Catalogue {
  private Catalogue() {}

  /** The operation of a step's name; of several, the one of the highest priority. */
  static ChunkOperation find(Invocation step) {
    return Plugins.named(ChunkOperation.class, step.name())
        .orElseThrow(() -> unknown(step))
        .create();
  }

  private static BadInputException unknown(Invocation step) {
    return new BadInputException(
        step.name(),
        "there is no such operation",
        "Give one of "
            + String.join(", ", Plugins.names(ChunkOperation.class))
            + ", or put its jar in RECUT_CLASSPATH");
  }
}
