package org.recut.segment.unet;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.constructor.SafeConstructor;
import org.yaml.snakeyaml.error.YAMLException;

/** A value in a YAML file, perhaps absent, that knows its own place for the sake of messages. */
record YamlNode(Path file, String place, @Nullable Object value) {
  static YamlNode read(Path file) {
    String remedy = "Give the rdf.yaml of a bioimage.io model";
    try (InputStream in = Files.newInputStream(file)) {
      return new YamlNode(file, "", new Yaml(new SafeConstructor(new LoaderOptions())).load(in));
    } catch (IOException e) {
      throw new BadInputException(file, "there is no such file to read", remedy, e);
    } catch (YAMLException e) {
      String reason = String.valueOf(e.getMessage()).lines().findFirst().orElse("");
      throw new BadInputException(file, "it is not the expected YAML (" + reason + ")", remedy, e);
    }
  }

  boolean exists() {
    return value != null;
  }

  YamlNode get(String key) {
    return new YamlNode(
        file,
        place.isEmpty() ? key : place + "." + key,
        value instanceof Map<?, ?> map ? map.get(key) : null);
  }

  YamlNode get(int index) {
    return new YamlNode(
        file,
        place + "." + index,
        value instanceof List<?> list && index >= 0 && index < list.size()
            ? list.get(index)
            : null);
  }

  /** This, or another where this is absent. */
  YamlNode or(YamlNode other) {
    return exists() ? this : other;
  }

  /** None, unless this is a list. */
  List<YamlNode> items() {
    return IntStream.range(0, value instanceof List<?> list ? list.size() : 0)
        .mapToObj(this::get)
        .toList();
  }

  /** Empty if absent. */
  String text() {
    return value == null ? "" : value.toString();
  }

  /** A list of one counts as its item, and YAML 1.1 takes a number such as 1e-6 for text. */
  double number() {
    try {
      double number = Double.parseDouble((items().size() == 1 ? get(0) : this).text());
      if (!Double.isFinite(number)) {
        throw unexpected("a finite number");
      }
      return number;
    } catch (NumberFormatException e) {
      throw unexpected("one number");
    }
  }

  double number(double ifAbsent) {
    return exists() ? number() : ifAbsent;
  }

  BadInputException unexpected(String expected) {
    return new BadInputException(
        file,
        place
            + " is "
            + (exists() ? "'" + value + "'" : "missing")
            + " where "
            + expected
            + " is expected",
        "Correct it, or move the ONNX file to another folder and describe it with flags");
  }
}
