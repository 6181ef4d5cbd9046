package org.recut.pipeline.settings;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.lang.reflect.RecordComponent;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.IfAbsent;

/**
 * Gives a record that is being read its {@link IfAbsent} components, and refuses one that lacks any
 * other. Gson alone would put in null or 0. An {@link Optional} that is empty if absent is left out
 * if it is empty.
 */
final class WholeRecords implements TypeAdapterFactory {
  @Override
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    if (!type.getRawType().isRecord()) {
      return null;
    }
    TypeAdapter<T> plain = gson.getDelegateAdapter(this, type);
    return new TypeAdapter<>() {
      @Override
      public void write(JsonWriter out, T value) {
        JsonObject json = plain.toJsonTree(value).getAsJsonObject();
        for (RecordComponent component : type.getRawType().getRecordComponents()) {
          if (component.getType() == Optional.class
              && component.isAnnotationPresent(IfAbsent.class)
              && usual(component).equals(RunJson.NO_VALUE)) {
            json.asMap().remove(key(component), RunJson.NO_VALUE);
          }
        }
        gson.toJson(json, out);
      }

      @Override
      public T read(JsonReader in) {
        JsonObject json = JsonParser.parseReader(in).getAsJsonObject();
        complete(json, type.getRawType());
        return plain.fromJsonTree(json);
      }
    };
  }

  private static void complete(JsonObject json, Class<?> type) {
    for (RecordComponent component : type.getRecordComponents()) {
      String key = key(component);
      if (!json.has(key)) {
        json.add(key, usual(component));
      }
    }
  }

  private static JsonElement usual(RecordComponent component) {
    IfAbsent usual = component.getAnnotation(IfAbsent.class);
    if (usual == null) {
      throw new JsonParseException(key(component) + " is missing");
    }
    return JsonParser.parseString(usual.value());
  }

  /** A component's name in snake case. */
  static String key(RecordComponent component) {
    StringBuilder key = new StringBuilder();
    for (char letter : component.getName().toCharArray()) {
      key.append(Character.isUpperCase(letter) ? "_" : "").append(Character.toLowerCase(letter));
    }
    return key.toString();
  }
}
