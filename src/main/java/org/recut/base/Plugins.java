package org.recut.base;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.JsonObject;
import com.google.gson.JsonStreamParser;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Finds plugins in the index that SciJava's annotation processor leaves in each jar. A SciJava
 * context would take longer to start than a small stack takes to trace, and SciJava's own reader
 * parses every plugin of every jar; this parses only the indexes that mention the wanted type.
 */
public final class Plugins {
  private static final String INDEX = "META-INF/json/org.scijava.plugin.Plugin";
  private static final Map<Class<?>, Object> BESIDE = new HashMap<>();

  /** A class with a {@code Plugin} annotation, which is not loaded until it is asked for. */
  public record Entry<T>(
      Class<T> type, String name, double priority, String className, ClassLoader loader) {

    /** A new instance, from the constructor without arguments. */
    public T create() {
      try {
        return Class.forName(className, true, loader)
            .asSubclass(type)
            .getConstructor()
            .newInstance();
      } catch (ReflectiveOperationException | LinkageError | ClassCastException e) {
        throw new BadInputException(
            name.isEmpty() ? className : name,
            "its class " + className + " cannot be made (" + e + ")",
            "Give it a public constructor without arguments, and its libraries in RECUT_CLASSPATH",
            e);
      }
    }
  }

  private Plugins() {}

  /** The plugins that name this very type, highest priority first and then by name. */
  public static <T> List<Entry<T>> of(Class<T> type) {
    Map<String, Entry<T>> found = new HashMap<>(beside(type));
    // In ImageJ and in scripts, a lab's jar may be known only to the thread's loader.
    ClassLoader other = Thread.currentThread().getContextClassLoader();
    if (other != null && other != Plugins.class.getClassLoader()) {
      collect(type, other, found);
    }
    List<Entry<T>> sorted = new ArrayList<>(found.values());
    if (sorted.isEmpty()) {
      // Recut has plugins of its own of every type that it asks for.
      throw new IllegalStateException(
          "Recut's " + INDEX + " is missing: its jar was built or merged without SciJava's index");
    }
    sorted.sort(Plugins::compare);
    return sorted;
  }

  /** Those that Recut's own loader knows, which are read once. */
  @SuppressWarnings("unchecked") // each type's entries are filed under it
  private static synchronized <T> Map<String, Entry<T>> beside(Class<T> type) {
    Map<String, Entry<T>> found = (Map<String, Entry<T>>) BESIDE.get(type);
    if (found == null) {
      found = new HashMap<>();
      collect(type, Plugins.class.getClassLoader(), found);
      BESIDE.put(type, found);
    }
    return found;
  }

  /** The plugin of this name; of several, the one of the highest priority. */
  public static <T> Optional<Entry<T>> named(Class<T> type, String name) {
    return of(type).stream().filter(entry -> entry.name.equals(name)).findFirst();
  }

  /** The names that plugins of this type have, in the order of {@link #of}. */
  public static List<String> names(Class<?> type) {
    return of(type).stream()
        .map(entry -> entry.name)
        .filter(it -> !it.isEmpty())
        .distinct()
        .toList();
  }

  private static int compare(Entry<?> a, Entry<?> b) {
    int order = Double.compare(b.priority, a.priority);
    order = order != 0 ? order : a.name.compareTo(b.name);
    return order != 0 ? order : a.className.compareTo(b.className);
  }

  private static <T> void collect(Class<T> type, ClassLoader loader, Map<String, Entry<T>> into) {
    try {
      for (URL index : Collections.list(loader.getResources(INDEX))) {
        String text;
        try (InputStream in = index.openStream()) {
          text = new String(in.readAllBytes(), UTF_8);
        }
        if (text.contains('"' + type.getName() + '"')) {
          parse(text, type, loader, into);
        }
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> void parse(
      String index, Class<T> type, ClassLoader loader, Map<String, Entry<T>> into) {
    for (JsonStreamParser items = new JsonStreamParser(index); items.hasNext(); ) {
      JsonObject item = items.next().getAsJsonObject();
      JsonObject values = item.getAsJsonObject("values");
      if (values.has("type") && values.get("type").getAsString().equals(type.getName())) {
        String className = item.get("class").getAsString();
        String name = values.has("name") ? values.get("name").getAsString() : "";
        double priority = values.has("priority") ? values.get("priority").getAsDouble() : 0;
        into.putIfAbsent(className, new Entry<>(type, name, priority, className, loader));
      }
    }
  }
}
