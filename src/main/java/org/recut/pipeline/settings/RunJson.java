package org.recut.pipeline.settings;

import com.google.gson.FieldNamingPolicy;
import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonDeserializationContext;
import com.google.gson.JsonDeserializer;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.JsonSerializationContext;
import com.google.gson.JsonSerializer;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.text.TextFiles;

/**
 * Records as JSON: components in snake case, enums in lower case, and never a null. What an earlier
 * release did not write gets its default: a setting's own, or a component's {@link
 * org.recut.base.IfAbsent}.
 */
public final class RunJson {

  /** Stands for an empty {@link Optional}. */
  static final JsonPrimitive NO_VALUE = new JsonPrimitive("default");

  private static final Gson GSON =
      new GsonBuilder()
          .setFieldNamingPolicy(FieldNamingPolicy.LOWER_CASE_WITH_UNDERSCORES)
          .registerTypeAdapterFactory(new WholeRecords())
          .registerTypeAdapter(Settings.class, new AllSettings())
          .registerTypeHierarchyAdapter(Enum.class, new Enums())
          .registerTypeAdapterFactory(new NamedSegmentations())
          .registerTypeAdapter(Optional.class, new Optionals())
          .serializeNulls()
          .disableHtmlEscaping()
          .setPrettyPrinting()
          .create();

  private RunJson() {}

  /** A record as text. */
  public static String text(Record value) {
    return GSON.toJson(value) + "\n";
  }

  /** A record or the settings, as they are stored. */
  public static JsonElement tree(Object value) {
    return GSON.toJsonTree(value);
  }

  static <T> T value(JsonElement json, Class<T> type) {
    return GSON.fromJson(json, type);
  }

  /** Reads a record that has a {@code formatVersion} of at most the given one. */
  public static <T extends Record> T read(Path file, Class<T> type, int version) {
    return parse(TextFiles.read(file), file, type, version);
  }

  /** As {@link #read}, from the text of a file that messages call by this name. */
  public static <T extends Record> T parse(String text, Object name, Class<T> type, int version) {
    try {
      JsonObject json = JsonParser.parseString(text).getAsJsonObject();
      if (json.get("format_version").getAsInt() <= version) {
        T value = GSON.fromJson(json, type);
        requireWhole(GSON.toJsonTree(value));
        return value;
      }
    } catch (Segmenters.Missing e) {
      throw new BadInputException(
          name,
          "it needs the segmenter " + e.getMessage() + ", which is not installed",
          Segmenters.INSTALL,
          e);
    } catch (RuntimeException e) {
      // Gson passes on whatever a record's constructor throws, as a plain RuntimeException.
      throw new BadInputException(
          name,
          "it is damaged, or Recut did not write it",
          "Restore it, or start the run again with --overwrite",
          e);
    }
    throw new BadInputException(name, "a newer Recut wrote it", "Update Recut");
  }

  private static void requireWhole(JsonElement json) {
    if (json.isJsonNull()) {
      throw new JsonParseException("a value is missing");
    }
    if (json.isJsonObject()) {
      json.getAsJsonObject().asMap().values().forEach(RunJson::requireWhole);
    } else if (json.isJsonArray()) {
      json.getAsJsonArray().forEach(RunJson::requireWhole);
    }
  }

  private static final class Enums implements JsonSerializer<Enum<?>>, JsonDeserializer<Object> {
    @Override
    public JsonElement serialize(Enum<?> value, Type type, JsonSerializationContext context) {
      return new JsonPrimitive(value.name().toLowerCase(Locale.ROOT));
    }

    @Override
    public Object deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      for (Object constant : ((Class<?>) type).getEnumConstants()) {
        if (((Enum<?>) constant).name().equalsIgnoreCase(json.getAsString())) {
          return constant;
        }
      }
      throw new JsonParseException(json + " is unknown");
    }
  }

  /** A value as it is, or the word "default" for none. */
  private static final class Optionals
      implements JsonSerializer<Optional<?>>, JsonDeserializer<Optional<?>> {

    @Override
    public JsonElement serialize(Optional<?> value, Type type, JsonSerializationContext context) {
      return value.isPresent() ? context.serialize(value.get()) : NO_VALUE;
    }

    @Override
    public Optional<?> deserialize(
        JsonElement json, Type type, JsonDeserializationContext context) {
      Type content = ((ParameterizedType) type).getActualTypeArguments()[0];
      return json.equals(NO_VALUE)
          ? Optional.empty()
          : Optional.of(context.deserialize(json, content));
    }
  }

  /** Each setting under its key. */
  private static final class AllSettings
      implements JsonSerializer<Settings>, JsonDeserializer<Settings> {
    @Override
    public JsonElement serialize(Settings value, Type type, JsonSerializationContext context) {
      JsonObject json = new JsonObject();
      for (Setting<?> setting : Settings.all()) {
        json.add(setting.key(), context.serialize(value.get(setting), setting.type()));
      }
      return json;
    }

    @Override
    public Settings deserialize(JsonElement json, Type type, JsonDeserializationContext context) {
      Settings settings = Settings.DEFAULT;
      for (Setting<?> setting : Settings.all()) {
        JsonElement value = json.getAsJsonObject().get(setting.key());
        settings = value == null ? settings : with(settings, setting, value, context);
      }
      return settings;
    }

    private static <T> Settings with(
        Settings settings,
        Setting<T> setting,
        JsonElement json,
        JsonDeserializationContext context) {
      T value = context.deserialize(json, setting.type());
      return settings.with(setting, value);
    }
  }
}
