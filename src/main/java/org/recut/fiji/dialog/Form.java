package org.recut.fiji.dialog;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.command.framework.RecutCommand;

/** A command's parameters as text by macro key: what a dialog edits and a macro gives. */
public record Form(CommandType type) {
  /** The menu entry's label, which is also the command's name in a macro. */
  public String label() {
    String path = type.plugin().menuPath();
    return path.substring(path.lastIndexOf('>') + 1).strip();
  }

  /** The label without its dots. */
  public String title() {
    return label().replace("...", "");
  }

  public Map<String, String> defaults() {
    return values(type.create());
  }

  public Map<String, String> values(RecutCommand command) {
    Map<String, String> values = new LinkedHashMap<>();
    type.options().forEach(option -> values.put(option.key(), option.text(command)));
    return values;
  }

  /** Sets every parameter: to the value given, or else back to its default. */
  public RecutCommand fill(RecutCommand command, Map<String, String> given) {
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

  /**
   * The values that apply, by key. A row that a dialog hides must not act unseen.
   *
   * @param facts what conditions may ask about, beside the values
   */
  Map<String, String> applying(Map<String, String> values, Map<String, String> facts) {
    Map<String, String> known = new HashMap<>(values);
    known.putAll(facts);
    Map<String, String> kept = new LinkedHashMap<>(values);
    type.options().stream()
        .filter(option -> !option.condition().holds(known))
        .forEach(option -> kept.remove(option.key()));
    return kept;
  }

  /** The values worth recording: those on show in the dialog, and any others that were changed. */
  public Map<String, String> recorded(Map<String, String> values) {
    Map<String, String> defaults = defaults();
    Map<String, String> kept = new LinkedHashMap<>();
    for (Option option : type.options()) {
      String value = values.get(option.key());
      if (value != null
          && (!value.equals(defaults.get(option.key()))
              || (option.inDialog() && !List.of("", "false").contains(value)))) {
        kept.put(option.key(), value);
      }
    }
    return kept;
  }
}
