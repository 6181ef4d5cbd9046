package org.recut.command.framework;

import java.lang.reflect.Field;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.scijava.Context;
import org.scijava.ItemIO;
import org.scijava.annotations.Index;
import org.scijava.annotations.IndexItem;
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
    for (IndexItem<Plugin> item : Index.load(Plugin.class, CommandType.class.getClassLoader())) {
      if (item.className().startsWith("org.recut.")) {
        load(item.className()).ifPresent(all::add);
      }
    }
    all.sort(Comparator.comparing(CommandType::name).thenComparing(it -> it.type.getName()));
    return all;
  }

  /** The command of this name. If its class is named after it, not even the index is read. */
  public static Optional<CommandType> named(String name) {
    if (name.isEmpty()) {
      return Optional.empty();
    }
    String usual = "org.recut.command." + Character.toUpperCase(name.charAt(0)) + name.substring(1);
    return load(usual + "Command")
        .filter(found -> found.name().equals(name))
        .or(() -> all().stream().filter(other -> other.name().equals(name)).findFirst());
  }

  /** The command of this class. */
  public static CommandType of(Class<? extends RecutCommand> type) {
    return new CommandType(type, type.getAnnotation(Plugin.class));
  }

  private static Optional<CommandType> load(String className) {
    try {
      Class<?> type = Class.forName(className, false, CommandType.class.getClassLoader());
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
    for (Class<?> level = type; level != Object.class; level = level.getSuperclass()) {
      for (Field field : level.getDeclaredFields()) {
        Parameter parameter = field.getAnnotation(Parameter.class);
        if (parameter != null
            && parameter.type() != ItemIO.OUTPUT
            && field.getType() != Context.class
            && !Service.class.isAssignableFrom(field.getType())) {
          options.add(new Option(field, parameter));
        }
      }
    }
    return options;
  }
}
