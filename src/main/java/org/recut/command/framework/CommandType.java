package org.recut.command.framework;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Plugins;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;
import org.scijava.service.Service;

/**
 * A command as its annotations declare it. Commands are found in SciJava's annotation index,
 * without a SciJava context, which would take longer to start than a small stack takes to trace.
 *
 * @param plugin its {@code name} is the word on the command line, or empty if it has none there
 */
public record CommandType(Class<? extends RecutCommand> type, Plugin plugin) {
  /** Every command, by name. This loads their classes. */
  public static List<CommandType> all() {
    List<CommandType> all = new ArrayList<>();
    for (Plugins.Entry<Command> entry : Plugins.of(Command.class)) {
      load(entry).ifPresent(all::add);
    }
    all.sort(Comparator.comparing(CommandType::name).thenComparing(it -> it.type.getName()));
    return all;
  }

  /** The command of this name. No other command's class is loaded. */
  public static Optional<CommandType> named(String name) {
    return Plugins.of(Command.class).stream()
        .filter(entry -> !name.isEmpty() && entry.name().equals(name))
        .flatMap(entry -> load(entry).stream())
        .findFirst();
  }

  /** The command of this class. */
  public static CommandType of(Class<? extends RecutCommand> type) {
    return new CommandType(type, type.getAnnotation(Plugin.class));
  }

  private static Optional<CommandType> load(Plugins.Entry<Command> entry) {
    // Fiji has hundreds of other commands, which are not worth loading.
    if (!entry.className().startsWith("org.recut.")) {
      return Optional.empty();
    }
    try {
      Class<?> type = Class.forName(entry.className(), false, entry.loader());
      return RecutCommand.class.isAssignableFrom(type) && type.isAnnotationPresent(Plugin.class)
          ? Optional.of(of(type.asSubclass(RecutCommand.class)))
          : Optional.empty();
    } catch (ClassNotFoundException | NoClassDefFoundError e) {
      return Optional.empty();
    }
  }

  public String name() {
    return plugin.name();
  }

  /** An instance with every parameter at its default. */
  public RecutCommand create() {
    try {
      return type.getDeclaredConstructor().newInstance();
    } catch (ReflectiveOperationException e) {
      throw new LinkageError(type + " needs a public constructor without arguments", e);
    }
  }

  /** The inputs in the order of their fields, the command's own before those that it inherits. */
  public List<Option> options() {
    List<Option> options = new ArrayList<>();
    for (Field field : fields()) {
      if (field.getType() == SettingOptions.class) {
        field.setAccessible(true);
        options.addAll(offered(field, create()).options(command -> offered(field, command)));
      } else if (isInput(field) && !field.isAnnotationPresent(ForScripts.class)) {
        options.add(Option.of(field));
      }
    }
    return options;
  }

  /** The input of a macro key. */
  public Optional<Option> option(String key) {
    return options().stream().filter(option -> option.key().equals(key)).findFirst();
  }

  /** The names of the inputs that SciJava knows of, apart from its services. */
  public List<String> inputNames() {
    return fields().stream().filter(CommandType::isInput).map(Field::getName).toList();
  }

  /** Hands the values of a command's {@link ForScripts} fields to its settings. */
  void takeScriptInputs(RecutCommand command) {
    Map<String, String> given = new LinkedHashMap<>();
    for (Field field : fields()) {
      String text =
          field.isAnnotationPresent(ForScripts.class) ? Option.of(field).text(command) : "";
      if (field.getName().equals("settings")) {
        given.putAll(Values.pairs("settings", text));
      } else if (!text.isEmpty()) {
        given.put(field.getName(), text);
      }
    }
    given.forEach(
        (key, text) ->
            option(key)
                .orElseThrow(
                    () ->
                        new BadInputException(key, "there is no such setting", "Give a macro key"))
                .set(command, text));
  }

  private List<Field> fields() {
    List<Field> fields = new ArrayList<>();
    for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
      fields.addAll(List.of(level.getDeclaredFields()));
    }
    return fields;
  }

  private static boolean isInput(Field field) {
    Parameter parameter = field.getAnnotation(Parameter.class);
    return parameter != null
        && parameter.type() != ItemIO.OUTPUT
        && field.getType() != Context.class
        && !Service.class.isAssignableFrom(field.getType());
  }

  private static SettingOptions offered(Field field, RecutCommand command) {
    try {
      return (SettingOptions) field.get(command);
    } catch (IllegalAccessException e) {
      throw new LinkageError(field.toString(), e);
    }
  }
}
