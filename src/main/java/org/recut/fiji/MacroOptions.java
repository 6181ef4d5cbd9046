package org.recut.fiji;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.StringJoiner;
import java.util.function.UnaryOperator;
import org.recut.base.BadInputException;

/**
 * The second argument of a macro's {@code run}. ImageJ's own {@code Macro.getValue} searches the
 * text for a key, so it finds {@code out=} inside a path and misses a mistyped key altogether.
 */
final class MacroOptions {
  private final String text;
  private int at;

  private MacroOptions(String text) {
    this.text = text;
  }

  /**
   * Reads {@code key=value}, {@code key=[a value]}, {@code key='a value'}, {@code key=&variable}
   * and a bare {@code key}, which means true.
   *
   * @param variables gives the value of a macro's variable
   */
  static Map<String, String> parse(String text, UnaryOperator<String> variables) {
    MacroOptions reader = new MacroOptions(text);
    Map<String, String> values = new LinkedHashMap<>();
    while (reader.skipSpace()) {
      String key = reader.upTo("=").toLowerCase(Locale.ROOT);
      values.put(key, reader.take('=') ? reader.value(key, variables) : "true");
    }
    return values;
  }

  /** The text that {@link #parse} reads back as these values. */
  static String format(Map<String, String> values) {
    StringJoiner text = new StringJoiner(" ");
    values.forEach((key, value) -> text.add(key + "=" + quoted(value)));
    return text.toString();
  }

  private static String quoted(String value) {
    if (value.matches("[^\\s\\['&]\\S*")) {
      return value;
    }
    String bracketed = "[" + value + "]";
    return closingBracket(bracketed, 0) == value.length() + 1 ? bracketed : "'" + value + "'";
  }

  private String value(String key, UnaryOperator<String> variables) {
    if (take('&')) {
      return variables.apply(upTo(""));
    }
    if (!text.startsWith("[", at) && !text.startsWith("'", at)) {
      return upTo("");
    }
    int end = text.charAt(at) == '[' ? closingBracket(text, at) : text.indexOf('\'', at + 1);
    if (end < 0) {
      throw new BadInputException(
          key, "its " + text.charAt(at) + " is never closed", "Write " + key + "=[the value]");
    }
    String value = text.substring(at + 1, end);
    at = end + 1;
    return value;
  }

  private static int closingBracket(String text, int opening) {
    int depth = 0;
    for (int i = opening; i < text.length(); i++) {
      depth += text.charAt(i) == '[' ? 1 : text.charAt(i) == ']' ? -1 : 0;
      if (depth == 0) {
        return i;
      }
    }
    return -1;
  }

  /** The text up to white space or one of the given characters. */
  private String upTo(String stops) {
    int start = at;
    while (at < text.length()
        && !Character.isWhitespace(text.charAt(at))
        && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  private boolean take(char wanted) {
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private boolean skipSpace() {
    while (at < text.length() && Character.isWhitespace(text.charAt(at))) {
      at++;
    }
    return at < text.length();
  }
}
