package org.recut.io.text;

import java.math.BigDecimal;
import java.math.RoundingMode;

/** Numbers as text, the same under every locale: a point, no grouping, no exponent, no "-0". */
public final class Decimals {
  private static final long[] TENS = {
    1, 10, 100, 1_000, 10_000, 100_000, 1_000_000, 10_000_000, 100_000_000, 1_000_000_000
  };

  private Decimals() {}

  /** A value rounded to at most so many places (0 to 9), with no trailing zero. */
  public static String format(double value, int places) {
    return append(new StringBuilder(), value, places).toString();
  }

  /** Appends what {@link #format} gives, without allocating. */
  public static StringBuilder append(StringBuilder text, double value, int places) {
    double scaled = Math.abs(value) * TENS[places];
    if (!(scaled < 1e15)) {
      return text.append(
          Double.isFinite(value)
              ? plain(BigDecimal.valueOf(value).setScale(places, RoundingMode.HALF_UP))
              : Double.toString(value));
    }
    long units = Math.round(scaled);
    if (value < 0 && units != 0) {
      text.append('-');
    }
    text.append(units / TENS[places]);
    long fraction = units % TENS[places];
    if (fraction != 0) {
      text.append('.');
    }
    for (int place = places - 1; fraction != 0; place--) {
      text.append((char) ('0' + fraction / TENS[place]));
      fraction %= TENS[place];
    }
    return text;
  }

  /** As many digits as it takes to read the same value back. */
  public static String exact(double value) {
    return Double.isFinite(value) ? plain(BigDecimal.valueOf(value)) : Double.toString(value);
  }

  private static String plain(BigDecimal value) {
    return value.stripTrailingZeros().toPlainString();
  }

  /** The finite number that a text spells with a decimal point and any exponent; otherwise NaN. */
  public static double parse(String text) {
    // Word processors and some locales write U+2212 for a minus.
    String number = text.strip().replace('\u2212', '-');
    long digits = 0;
    int count = 0;
    int point = -1;
    boolean simple = true;
    for (int i = 0; i < number.length(); i++) {
      char c = number.charAt(i);
      if (c >= '0' && c <= '9') {
        digits = 10 * digits + (c - '0');
        count++;
      } else if (c == '.' && point < 0) {
        point = count;
      } else if (".-+eE".indexOf(c) < 0) {
        return Double.NaN;
      } else {
        simple &= c == '-' && i == 0;
      }
    }
    int places = point < 0 ? 0 : count - point;
    if (count == 0) {
      return Double.NaN;
    }
    if (simple && count <= 15 && places < TENS.length) {
      // Both numbers are exact as doubles, so their quotient is rounded correctly.
      return (double) (number.charAt(0) == '-' ? -digits : digits) / (double) TENS[places];
    }
    try {
      double value = Double.parseDouble(number);
      return Double.isFinite(value) ? value : Double.NaN;
    } catch (NumberFormatException e) {
      return Double.NaN;
    }
  }
}
