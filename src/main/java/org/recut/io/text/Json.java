package org.recut.io.text;

import com.google.gson.GsonBuilder;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;

/**
 * A value in another program's JSON. Looking up a key never fails; asking for the wrong kind of
 * value is a bad-input error that names the file and the key.
 */
public final class Json {
  /** How deep arrays and objects may nest. */
  public static final int MAX_DEPTH = 64;

  private static final int MAX_BYTES = 16 << 20;

  private final Object file;
  private final String path;
  private final JsonElement value;

  private Json(Object file, String path, JsonElement value) {
    this.file = file;
    this.path = path;
    this.value = value;
  }

  /** The content of a file; an absent value if there is no such file. */
  public static Json read(Location file) {
    Optional<byte[]> bytes = file.read(Math.min(MAX_BYTES, TextFiles.maxBytes() / 4));
    if (bytes.isEmpty()) {
      return new Json(file, "", JsonNull.INSTANCE);
    }
    String text = TextFiles.decode(bytes.get());
    checkDepth(text, file);
    try {
      JsonElement root = JsonParser.parseString(text);
      if (!root.isJsonObject()) {
        throw FileFaults.damaged(file, text.isBlank() ? "it is empty" : "it is no JSON object");
      }
      return new Json(file, "", root);
    } catch (JsonParseException | NumberFormatException e) {
      throw FileFaults.damaged(file, "it is not valid JSON, or is truncated");
    }
  }

  /** Writes an object of maps, lists, arrays, numbers and text, with its keys in order. */
  public static void write(Location file, Map<String, ?> object) {
    GsonBuilder gson = new GsonBuilder().setPrettyPrinting().serializeNulls();
    file.write((gson.create().toJson(sorted(object)) + "\n").getBytes(StandardCharsets.UTF_8));
  }

  private static Object sorted(Object value) {
    if (value instanceof Map<?, ?> map) {
      Map<String, Object> sorted = new TreeMap<>();
      map.forEach((key, entry) -> sorted.put(key.toString(), sorted(entry)));
      return sorted;
    }
    return value instanceof List<?> list ? list.stream().map(Json::sorted).toList() : value;
  }

  private static void checkDepth(String text, Object file) {
    int depth = 0;
    boolean quoted = false;
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      if (quoted && c == '\\') {
        i++;
      } else if (c == '"') {
        quoted = !quoted;
      } else if (!quoted) {
        depth += c == '[' || c == '{' ? 1 : c == ']' || c == '}' ? -1 : 0;
      }
      if (depth > MAX_DEPTH) {
        throw FileFaults.damaged(file, "its JSON is nested deeper than the limit of " + MAX_DEPTH);
      }
    }
  }

  /** False for null, and for a key that is not there. */
  public boolean isPresent() {
    return !value.isJsonNull();
  }

  public boolean isList() {
    return value.isJsonArray();
  }

  public boolean isObject() {
    return value.isJsonObject();
  }

  public boolean has(String key) {
    return get(key).isPresent();
  }

  public Json get(String key) {
    JsonElement member = isObject() ? value.getAsJsonObject().get(key) : null;
    return new Json(
        file, path.isEmpty() ? key : path + "." + key, member == null ? JsonNull.INSTANCE : member);
  }

  /** An element of a list; absent beyond its end. */
  public Json get(int index) {
    boolean there = isList() && index < value.getAsJsonArray().size();
    return new Json(
        file,
        path + "[" + index + "]",
        there ? value.getAsJsonArray().get(index) : JsonNull.INSTANCE);
  }

  /** This value if it is present, and otherwise another. */
  public Json or(Json other) {
    return isPresent() || !other.isPresent() ? this : other;
  }

  /** The elements of a list; none if it is absent. */
  public List<Json> list() {
    if (isPresent() && !isList()) {
      throw expected("a list");
    }
    List<Json> elements = new ArrayList<>();
    for (int i = 0; isList() && i < value.getAsJsonArray().size(); i++) {
      elements.add(get(i));
    }
    return elements;
  }

  public String text() {
    if (!value.isJsonPrimitive()) {
      throw expected("text");
    }
    return value.getAsString();
  }

  public String text(String absent) {
    return isPresent() ? text() : absent;
  }

  /** A list of text, in which null is empty. */
  public List<String> texts() {
    return list().stream().map(element -> element.text("")).toList();
  }

  /** A finite number. */
  public double number() {
    double number = value.isJsonPrimitive() ? Decimals.parse(value.getAsString()) : Double.NaN;
    if (Double.isNaN(number)) {
      throw expected("a number");
    }
    return number;
  }

  public long whole() {
    double number = number();
    if (number != Math.rint(number)) {
      throw expected("a whole number");
    }
    return (long) number;
  }

  /** A list of exactly so many numbers. */
  public double[] numbers(int count) {
    return listOf(count).stream().mapToDouble(Json::number).toArray();
  }

  /** A list of exactly so many whole numbers. */
  public long[] wholes(int count) {
    return listOf(count).stream().mapToLong(Json::whole).toArray();
  }

  private List<Json> listOf(int count) {
    List<Json> elements = list();
    if (elements.size() != count) {
      throw expected("a list of " + count + " numbers");
    }
    return elements;
  }

  /** The refusal of this value, for a noun that says what it should be. */
  public BadInputException expected(String what) {
    return FileFaults.damaged(file, path + (isPresent() ? " is not " + what : " is missing"));
  }
}
