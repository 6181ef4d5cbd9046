package org.recut.command.framework;

import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.scijava.plugin.Parameter;

/** One parameter of a command, read from its field. Values go in and out as text. */
public final class Option {
  /**
   * The types that a parameter may have. A number that may be left out is {@link #TEXT}, because
   * SciJava puts 0 in the place of a null.
   */
  public enum Kind {
    BOOLEAN,
    INTEGER,
    NUMBER,
    TEXT,
    FILE,
    TEXTS,
    FILES;

    public boolean isList() {
      return this == TEXTS || this == FILES;
    }
  }

  private static final Map<Class<?>, Kind> KINDS =
      Map.of(
          boolean.class, Kind.BOOLEAN,
          int.class, Kind.INTEGER,
          long.class, Kind.INTEGER,
          double.class, Kind.NUMBER,
          String.class, Kind.TEXT,
          File.class, Kind.FILE,
          String[].class, Kind.TEXTS,
          File[].class, Kind.FILES);

  private final Field field;
  private final Parameter parameter;
  private final @Nullable Usage usage;
  private final Kind kind;

  Option(Field field, Parameter parameter) {
    Kind found = KINDS.get(field.getType());
    if (found == null) {
      throw new IllegalStateException(field + " has a type that no flag or macro can give");
    }
    field.setAccessible(true);
    this.field = field;
    this.parameter = parameter;
    this.usage = field.getAnnotation(Usage.class);
    this.kind = found;
  }

  /** The macro key, such as {@code voxel_size}. */
  public String key() {
    return field.getName();
  }

  /** The flag, such as {@code --voxel-size}; for a positional argument, its placeholder. */
  public String flag() {
    return positional() ? placeholder() : "--" + key().replace('_', '-');
  }

  public Kind kind() {
    return kind;
  }

  /** The declaration: label, description, choices, limits and widget style. */
  public Parameter parameter() {
    return parameter;
  }

  public boolean positional() {
    return usage != null && usage.positional();
  }

  /** Whether it is a positional argument that the command line may leave out. */
  public boolean optional() {
    return usage != null && usage.optional();
  }

  public boolean inDialog() {
    return usage != null && usage.dialog();
  }

  /** Whether it has no default and the command cannot do without it. */
  public boolean required(RecutCommand fresh) {
    return parameter.required() && text(fresh).isEmpty();
  }

  /** What stands for the value in help. */
  public String placeholder() {
    if (usage != null && !usage.value().isEmpty()) {
      return usage.value();
    }
    if (positional()) {
      return key().toUpperCase(Locale.ROOT);
    }
    if (!choices().isEmpty()) {
      return String.join("|", choices());
    }
    return switch (kind) {
      case INTEGER -> "N";
      case NUMBER -> "V";
      case FILE, FILES -> parameter.style().contains("directory") ? "DIR" : "FILE";
      case BOOLEAN, TEXT, TEXTS -> "TEXT";
    };
  }

  private List<String> choices() {
    return Arrays.stream(parameter.choices()).filter(choice -> !choice.isEmpty()).toList();
  }

  /** The value as {@link #set} takes it; empty if there is none. */
  public String text(RecutCommand command) {
    Object value = value(command);
    if (value instanceof Object[] list) {
      return Arrays.stream(list).map(Object::toString).collect(Collectors.joining(","));
    }
    if (value instanceof Double number && Double.isFinite(number)) {
      return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
    }
    return value == null ? "" : value.toString();
  }

  /** Sets the value from a macro's or a dialog's text, in which a list has commas between items. */
  public void set(RecutCommand command, String text) {
    switch (kind) {
      case BOOLEAN -> store(command, truth(text));
      case INTEGER -> setInteger(command, Values.integer(flag(), text));
      case NUMBER -> store(command, Values.number(flag(), text));
      case TEXT -> store(command, text);
      case FILE -> store(command, text.isEmpty() ? null : new File(text));
      case TEXTS, FILES -> setAll(command, Values.words(text));
    }
  }

  /** Sets a list from its items, which may hold commas. */
  public void setAll(RecutCommand command, List<String> items) {
    store(
        command,
        kind == Kind.FILES
            ? items.stream().map(File::new).toArray(File[]::new)
            : items.toArray(String[]::new));
  }

  private void setInteger(RecutCommand command, long value) {
    if (field.getType() == long.class) {
      store(command, value);
    } else if (value == (int) value) {
      store(command, (int) value);
    } else {
      throw new BadInputException(flag(), value + " is out of range", "Give a smaller number");
    }
  }

  private boolean truth(String text) {
    if (!text.equalsIgnoreCase("true") && !text.equalsIgnoreCase("false")) {
      throw new BadInputException(flag(), "'" + text + "' is no answer", "Give true or false");
    }
    return Boolean.parseBoolean(text);
  }

  /** Holds the value to its declaration, which SciJava does only in its dialogs. */
  void check(RecutCommand command) {
    String text = text(command);
    if (text.isEmpty()) {
      if (parameter.required()) {
        throw new BadInputException(flag(), "it is missing", "Give it");
      }
      if (kind == Kind.TEXT) {
        store(command, "");
      }
      return;
    }
    if (kind == Kind.TEXT && !choices().isEmpty() && !choices().contains(text)) {
      throw new BadInputException(
          flag(), "'" + text + "' is unknown", "Give one of " + String.join(", ", choices()));
    }
    String min = parameter.min();
    String max = parameter.max();
    if (kind == Kind.NUMBER || !min.isEmpty() || !max.isEmpty()) {
      double number = Values.number(flag(), text);
      if (!min.isEmpty() && number < Double.parseDouble(min)) {
        throw new BadInputException(flag(), text + " is too small", "Give " + min + " or more");
      }
      if (!max.isEmpty() && number > Double.parseDouble(max)) {
        throw new BadInputException(flag(), text + " is too large", "Give " + max + " or less");
      }
    }
  }

  private @Nullable Object value(RecutCommand command) {
    try {
      return field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }

  private void store(RecutCommand command, @Nullable Object value) {
    try {
      field.set(command, value);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }
}
