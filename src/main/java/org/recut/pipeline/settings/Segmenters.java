package org.recut.pipeline.settings;

import com.google.gson.JsonObject;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.base.Plugins;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SegmenterPlugin;

/** The installed {@link SegmenterPlugin}s, by name. */
public final class Segmenters {
  static final String INSTALL = "Put its jar in RECUT_CLASSPATH, or in Fiji's jars folder";

  /** No plugin has the name that is this exception's message. */
  static final class Missing extends RuntimeException {
    private static final long serialVersionUID = 1;

    Missing(String name) {
      super(name);
    }
  }

  private Segmenters() {}

  static String name(Segmentation method) {
    return Plugins.of(SegmenterPlugin.class).stream()
        .filter(plugin -> plugin.create().settings() == method.getClass())
        .findFirst()
        .orElseThrow(
            () ->
                new BadInputException(
                    method.getClass().getName(),
                    "a run folder cannot store this segmenter",
                    "Give it a name with a SegmenterPlugin"))
        .name();
  }

  static Class<? extends Segmentation> type(String name) {
    return Plugins.named(SegmenterPlugin.class, name)
        .orElseThrow(() -> new Missing(name))
        .create()
        .settings();
  }

  /**
   * The plugin of a name.
   *
   * @param options its components in snake case; one that is left out needs an {@link IfAbsent}
   */
  public static Segmentation create(String name, Map<String, String> options) {
    List<String> names = Plugins.names(SegmenterPlugin.class);
    if (!names.contains(name)) {
      throw new BadInputException(
          name,
          "there is no such segmenter",
          "Give one of " + String.join(", ", names) + ". " + INSTALL);
    }
    Class<? extends Segmentation> type = type(name);
    List<String> keys =
        type.isRecord()
            ? Arrays.stream(type.getRecordComponents()).map(WholeRecords::key).toList()
            : List.of();
    String remedy =
        keys.isEmpty() ? "Give it no options" : "Its options are " + String.join(", ", keys);
    JsonObject json = new JsonObject();
    options.forEach(
        (key, value) -> {
          if (!keys.contains(key)) {
            throw new BadInputException(name, "this segmenter has no option '" + key + "'", remedy);
          }
          json.addProperty(key, value);
        });
    json.addProperty(NamedSegmentations.METHOD, name);
    try {
      return RunJson.value(json, Segmentation.class);
    } catch (RuntimeException e) {
      // Gson wraps what the record's constructor throws.
      if (e.getCause() instanceof BadInputException refusal) {
        throw refusal;
      }
      throw new BadInputException(
          name, "its options cannot be used (" + e.getMessage() + ")", remedy, e);
    }
  }
}
