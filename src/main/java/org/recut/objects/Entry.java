package org.recut.objects;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import org.recut.base.BadInputException;

/** One {@code key = value} line of a recipe, which knows where it stands. */
record Entry(String file, int line, String key, String value) {
  BadInputException fault(String cause, String remedy) {
    return new BadInputException(file + ", line " + line, cause, remedy);
  }

  /** A part of this line's value. */
  Entry part(String text) {
    return new Entry(file, line, key, text.strip());
  }

  List<Entry> items() {
    return Arrays.stream(value.split(",", -1)).map(this::part).toList();
  }

  double signedNumber() {
    try {
      return new BigDecimal(value).doubleValue();
    } catch (NumberFormatException e) {
      throw fault("'" + value + "' is not a number", "Give a number such as 2.5");
    }
  }

  /** A number from 0 up to a limit. */
  double number(double most) {
    double number = signedNumber();
    if (number < 0 || number > most) {
      String limit = BigDecimal.valueOf(most).stripTrailingZeros().toPlainString();
      throw fault(key + " cannot be " + value, "Give a number from 0 to " + limit);
    }
    return number;
  }

  double[] triple(double most) {
    if (items().size() != 3) {
      throw fault(key + " does not have three values", "Give x, y, z");
    }
    return items().stream().mapToDouble(item -> item.number(most)).toArray();
  }

  boolean yes() {
    return oneOf(List.of("no", "yes")) == 1;
  }

  <E extends Enum<E>> E oneOf(E[] constants) {
    return constants[oneOf(names(constants))];
  }

  int oneOf(List<String> words) {
    int index = words.indexOf(value.toLowerCase(Locale.ROOT));
    if (index < 0) {
      throw fault("'" + value + "' is not known here", "Use one of " + String.join(", ", words));
    }
    return index;
  }

  static List<String> names(Enum<?>[] constants) {
    return Arrays.stream(constants).map(item -> item.name().toLowerCase(Locale.ROOT)).toList();
  }
}
