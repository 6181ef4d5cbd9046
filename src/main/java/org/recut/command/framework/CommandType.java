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
 * A command as its annotations declare it. Commands are found in SciJava's annotation index, which
 * takes a few milliseconds, where starting a SciJava context takes many hundreds.
 *
 * @param plugin its {@code name} is the word on the command line, or empty if it has none there
 */
public record CommandType(Class<? extends RecutCommand> type, Plugin plugin) {
  /** Every command, by name. This loads their classes. */
  public static List<CommandType> all() {
    List<CommandType> all = new ArrayList<>();
    ours().forEach(item -> load(item).ifPresent(all::add));
    all.sort(Comparator.comparing(CommandType::name).thenComparing(it -> it.type.getName()));
    return all;
  }

  /** The command of this name. This loads no other. */
  public static Optional<CommandType> named(String name) {
    for (IndexItem<Plugin> item : ours()) {
      if (!name.isEmpty() && item.annotation().name().equals(name) && load(item).isPresent()) {
        return load(item);
      }
    }
    return Optional.empty();
  }

  /** The command of this class. */
  public static CommandType of(Class<? extends RecutCommand> type) {
    return new CommandType(type, type.getAnnotation(Plugin.class));
  }

  private static List<IndexItem<Plugin>> ours() {
    List<IndexItem<Plugin>> items = new ArrayList<>();
    for (IndexItem<Plugin> item : Index.load(Plugin.class, CommandType.class.getClassLoader())) {
      if (item.className().startsWith("org.recut.")) {
        items.add(item);
      }
    }
    return items;
  }

  private static Optional<CommandType> load(IndexItem<Plugin> item) {
    try {
      Class<?> type = Class.forName(item.className(), false, CommandType.class.getClassLoader());
      return RecutCommand.class.isAssignableFrom(type)
          ? Optional.of(of(type.asSubclass(RecutCommand.class)))
          : Optional.empty();
    } catch (ClassNotFoundException e) {
      throw new LinkageError("the plugin index names a missing class", e);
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
