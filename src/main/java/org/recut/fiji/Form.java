package org.recut.fiji;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.command.framework.RecutCommand;

/** A command's parameters as text by macro key: what a dialog edits and a macro gives. */
record Form(CommandType type) {
  /** The menu entry's label, which is also the command's name in a macro. */
  String label() {
    String path = type.plugin().menuPath();
    return path.substring(path.lastIndexOf('>') + 1).strip();
  }

  /** The label without its dots. */
  String title() {
    return label().replace("...", "");
  }

  Map<String, String> defaults() {
    return values(type.create());
  }

  Map<String, String> values(RecutCommand command) {
    Map<String, String> values = new LinkedHashMap<>();
    type.options().forEach(option -> values.put(option.key(), option.text(command)));
    return values;
  }

  /** Sets every parameter: to the value given, or else back to its default. */
  RecutCommand fill(RecutCommand command, Map<String, String> given) {
    Map<String, String> values = defaults();
    for (String key : given.keySet()) {
      if (!values.containsKey(key)) {
        throw new BadInputException(
            label(),
            "it has no option '" + key + "'",
            "Put a value with spaces in [brackets]. The options are "
                + String.join(", ", values.keySet()));
      }
    }
    values.putAll(given);
    type.options().forEach(option -> option.set(command, values.getOrDefault(option.key(), "")));
    return command;
  }

  /** The values worth recording: those on show in the dialog, and any others that were changed. */
  Map<String, String> recorded(Map<String, String> values) {
    Map<String, String> defaults = defaults();
    Map<String, String> kept = new LinkedHashMap<>();
    for (Option option : type.options()) {
      String value = values.getOrDefault(option.key(), "");
      boolean shown = option.inDialog() && !List.of("", "false").contains(value);
      if (shown || !value.equals(defaults.get(option.key()))) {
        kept.put(option.key(), value);
      }
    }
    return kept;
  }
}
