package org.recut.command.framework;

import java.io.File;
import java.lang.reflect.Field;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Plugins;
import org.recut.io.aws.Addresses;
import org.recut.pipeline.folder.RunFiles;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.SciJavaPlugin;

/** One parameter of a command: a field of its own, or a setting. Values go in and out as text. */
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

  /** The key of the switch that lets a command replace files. */
  public static final String OVERWRITE = "overwrite";

  /** The key of what a command writes. Every other file is one that it reads. */
  public static final String OUT = "out";

  /** The key of the run folder that a command works on. */
  public static final String RUN = "run";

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

  /**
   * What a user is told of a parameter, and what it is held to.
   *
   * @param placeholder empty for the usual one of its kind
   * @param choices an empty one among them stands for leaving it out
   * @param min empty if there is no limit, as is {@code max}
   */
  public record Declaration(
      String label,
      String description,
      String placeholder,
      List<String> choices,
      String min,
      String max,
      boolean directory,
      boolean required) {}

  /** Where a command keeps a parameter's value. */
  interface Slot {
    @Nullable Object get(RecutCommand command);

    void set(RecutCommand command, @Nullable Object value);
  }

  private record FieldSlot(Field field) implements Slot {
    @Override
    public @Nullable Object get(RecutCommand command) {
      try {
        return field.get(command);
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }

    @Override
    public void set(RecutCommand command, @Nullable Object value) {
      try {
        field.set(command, value);
      } catch (IllegalAccessException e) {
        throw new LinkageError(field.toString(), e);
      }
    }
  }

  /** Where it is offered, beside its flag and its macro key. */
  record Placement(
      boolean inDialog, boolean positional, boolean optional, Topic topic, String when) {}

  private final String key;
  private final Class<?> type;
  private final Kind kind;
  private final Declaration declaration;
  private final Placement placement;
  private final Slot slot;

  Option(String key, Class<?> type, Declaration declaration, Placement placement, Slot slot) {
    Kind found = KINDS.get(type);
    if (found == null) {
      throw new IllegalStateException(key + " has a type that no flag or macro can give");
    }
    this.key = key;
    this.type = type;
    this.kind = found;
    this.declaration = declaration;
    this.placement = placement;
    this.slot = slot;
  }

  /** The parameter of an annotated field. */
  static Option of(Field field) {
    Parameter parameter = field.getAnnotation(Parameter.class);
    field.setAccessible(true);
    Usage usage = field.getAnnotation(Usage.class);
    return new Option(
        field.getName(),
        field.getType(),
        new Declaration(
            parameter.label(),
            parameter.description(),
            usage == null ? "" : usage.value(),
            usage != null && usage.plugins() != SciJavaPlugin.class
                ? Plugins.names(usage.plugins())
                : List.of(parameter.choices()),
            parameter.min(),
            parameter.max(),
            parameter.style().contains("directory"),
            parameter.required()),
        usage == null
            ? new Placement(false, false, false, Topic.GENERAL, "")
            : new Placement(
                usage.dialog(), usage.positional(), usage.optional(), usage.topic(), usage.when()),
        new FieldSlot(field));
  }

  /** The macro key, such as {@code voxel_size}. */
  public String key() {
    return key;
  }

  /** The flag, such as {@code --voxel-size}; for a positional argument, its placeholder. */
  public String flag() {
    return positional() ? placeholder() : "--" + key().replace('_', '-');
  }

  public Kind kind() {
    return kind;
  }

  public Declaration declaration() {
    return declaration;
  }

  public boolean positional() {
    return placement.positional;
  }

  /** Whether it is a positional argument that the command line may leave out. */
  public boolean optional() {
    return placement.optional;
  }

  /** Whether a dialog shows it unasked. None does for {@link #OVERWRITE}: it asks when need be. */
  public boolean inDialog() {
    return placement.inDialog && !key.equals(OVERWRITE);
  }

  public Topic topic() {
    return key.equals(OVERWRITE) ? Topic.OTHER : placement.topic;
  }

  public Condition condition() {
    return new Condition(placement.when);
  }

  /** Whether it has no default and the command cannot do without it. */
  public boolean required(RecutCommand fresh) {
    return declaration.required && text(fresh).isEmpty();
  }

  /** What stands for the value in help. */
  public String placeholder() {
    if (!declaration.placeholder.isEmpty()) {
      return declaration.placeholder;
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
      case FILE, FILES -> declaration.directory ? "DIR" : "FILE";
      case BOOLEAN, TEXT, TEXTS -> "TEXT";
    };
  }

  private List<String> choices() {
    return declaration.choices.stream().filter(choice -> !choice.isEmpty()).toList();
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
    if (type == long.class) {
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
      if (declaration.required) {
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
    String min = declaration.min;
    String max = declaration.max;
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

  /**
   * Refuses what a command would find wrong only once it has started: a file, or a value's form.
   */
  void inspect(RecutCommand command) {
    String text = text(command);
    if (text.isEmpty()) {
      return;
    }
    if (kind == Kind.FILE || kind == Kind.FILES) {
      if (!key.equals(OUT)) {
        (kind == Kind.FILE ? List.of(text) : Values.words(text)).forEach(this::inspectInput);
      }
    } else if (placeholder().matches("[XYZ01,]{5,}")) {
      Values.words(flag(), text, placeholder()).forEach(word -> Values.number(flag(), word));
    } else if (List.of("N", "P", "T", "UM", "V", "Z").contains(placeholder())) {
      Values.number(flag(), text);
    }
  }

  private void inspectInput(String name) {
    // Nothing is asked of a server while its address is being typed.
    if (Addresses.isS3(name)) {
      return;
    }
    Path path = Values.path(new File(name));
    if (!Files.exists(path)) {
      throw new BadInputException(flag(), "there is no " + name, "Check the name");
    }
    if (key.equals(RUN) && !Files.exists(path.resolve(RunFiles.MANIFEST))) {
      throw new BadInputException(
          flag(), name + " holds no run", "Choose the output folder of a reconstruction");
    }
  }

  private @Nullable Object value(RecutCommand command) {
    return slot.get(command);
  }

  private void store(RecutCommand command, @Nullable Object value) {
    slot.set(command, value);
  }
}
