package org.recut.pipeline.settings;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import org.jspecify.annotations.Nullable;
import org.recut.pipeline.Segmentation;

/** Stores a {@link Segmentation} with its plugin's name in front of its components. */
final class NamedSegmentations implements TypeAdapterFactory {
  static final String METHOD = "method";

  @Override
  public <T> @Nullable TypeAdapter<T> create(Gson gson, TypeToken<T> type) {
    if (!Segmentation.class.isAssignableFrom(type.getRawType())) {
      return null;
    }
    return new TypeAdapter<>() {
      @Override
      public void write(JsonWriter out, T value) {
        JsonObject json = new JsonObject();
        json.addProperty(METHOD, Segmenters.name((Segmentation) value));
        components(gson, value.getClass(), value).asMap().forEach(json::add);
        gson.toJson(json, out);
      }

      @Override
      @SuppressWarnings("unchecked") // T is Segmentation, or the very record that is named
      public T read(JsonReader in) {
        JsonObject json = JsonParser.parseReader(in).getAsJsonObject();
        Class<?> named = Segmenters.type(json.remove(METHOD).getAsString());
        return (T) plain(gson, named).fromJsonTree(json);
      }
    };
  }

  private <R> JsonObject components(Gson gson, Class<R> type, Object value) {
    return plain(gson, type).toJsonTree(type.cast(value)).getAsJsonObject();
  }

  private <R> TypeAdapter<R> plain(Gson gson, Class<R> type) {
    return gson.getDelegateAdapter(this, TypeToken.get(type));
  }
}
