package org.recut.cluster.ops;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.recut.base.BadInputException;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
import org.scijava.plugin.Plugin;

/** Finds operations in SciJava's index of plugins, without the cost of starting a context. */
final class Catalogue {
  private Catalogue() {}

  /** The operation of a step's name; of several, the one of the highest priority. */
  static ChunkOperation find(Step step) {
    List<IndexItem<Plugin>> all = all();
    String type =
        all.stream()
            .filter(item -> item.annotation().name().equals(step.name()))
            .max(Comparator.comparingDouble(item -> item.annotation().priority()))
            .orElseThrow(() -> unknown(step, all))
            .className();
    try {
      return Class.forName(type, true, Thread.currentThread().getContextClassLoader())
          .asSubclass(ChunkOperation.class)
          .getConstructor()
          .newInstance();
    } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
      throw new BadInputException(
          step.name(),
          "its class " + type + " cannot be made (" + e + ")",
          "Give it a public constructor without arguments, and its libraries in RECUT_CLASSPATH",
          e);
    }
  }

  private static List<IndexItem<Plugin>> all() {
    List<IndexItem<Plugin>> all = new ArrayList<>();
    for (IndexItem<Plugin> item :
        Index.load(Plugin.class, Thread.currentThread().getContextClassLoader())) {
      // Nearly all other plugins have no name, and asking for a type would load it.
      if (!item.annotation().name().isEmpty() && item.annotation().type() == ChunkOperation.class) {
        all.add(item);
      }
    }
    return all;
  }

  private static BadInputException unknown(Step step, List<IndexItem<Plugin>> all) {
    List<String> names =
        all.stream().map(item -> item.annotation().name()).distinct().sorted().toList();
    return new BadInputException(
        step.name(),
        "there is no such operation",
        "Give one of " + String.join(", ", names) + ", or put its jar in RECUT_CLASSPATH");
  }
}
