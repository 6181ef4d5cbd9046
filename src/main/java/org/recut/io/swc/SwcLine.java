package org.recut.io.swc;

import java.util.ArrayList;
import java.util.List;

/** Cuts a line of SWC into fields, at blanks, commas or semicolons. */
final class SwcLine {
  static final int COLUMNS = 7;

  private SwcLine() {}

  /** The fields before any comment, with points for decimal commas. None for an empty line. */
  static List<String> fields(String line) {
    int hash = line.indexOf('#');
    String data = (hash < 0 ? line : line.substring(0, hash)).replace('"', ' ');
    List<String> fields = split(data, ';');
    if (data.indexOf(',') >= 0) {
      if (hasDecimalCommas(fields)) {
        fields.replaceAll(field -> field.replace(',', '.'));
      } else {
        fields = split(data, ',');
      }
    }
    while (!fields.isEmpty() && fields.get(fields.size() - 1).isEmpty()) {
      fields.remove(fields.size() - 1);
    }
    return fields;
  }

  /** Whether the fields are complete without cutting at commas, and each comma is inside one. */
  private static boolean hasDecimalCommas(List<String> fields) {
    if (fields.size() < COLUMNS) {
      return false;
    }
    for (String field : fields.subList(0, COLUMNS)) {
      int comma = field.indexOf(',');
      if (comma >= 0
          && (comma != field.lastIndexOf(',') || comma == field.length() - 1 || comma == 0)) {
        return false;
      }
    }
    return true;
  }

  /** Two separators in a row leave an empty field, so that later columns keep their places. */
  private static List<String> split(String data, char separator) {
    List<String> fields = new ArrayList<>(COLUMNS);
    boolean fieldDue = true;
    for (int at = 0; at < data.length(); ) {
      int end = at;
      while (end < data.length() && data.charAt(end) != separator && !isBlank(data.charAt(end))) {
        end++;
      }
      if (end > at) {
        fields.add(data.substring(at, end));
        fieldDue = false;
        at = end;
      } else if (data.charAt(at++) == separator) {
        if (fieldDue) {
          fields.add("");
        }
        fieldDue = true;
      }
    }
    return fields;
  }

  private static boolean isBlank(char c) {
    return c <= ' ' || c == '\u00a0' || c == '\ufeff';
  }
}
