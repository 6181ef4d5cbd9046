package org.recut.plot;

/** Numbers for people to read, in no locale. {@code String.format} is too slow to start. */
public final class Digits {
  private static final int SIGNIFICANT = 3;
  private static final int MOST_DECIMALS = 9;

  /** From here on a count of decimals no longer fits a long. */
  private static final double HUGE = 1e18;

  private Digits() {}

  /** Three digits, or all before the point, with commas between thousands: 0.0123, 4.5, 12,346. */
  public static String readable(double value) {
    int magnitude = value == 0 ? 0 : (int) Math.floor(Math.log10(Math.abs(value)));
    int decimals = (int) Math.max(0, Math.min(MOST_DECIMALS, SIGNIFICANT - 1L - magnitude));
    StringBuilder text = new StringBuilder(plain(value, decimals));
    if (decimals == 0 && Math.abs(value) < HUGE) {
      for (int at = text.length() - 3; at > (value < 0 ? 1 : 0); at -= 3) {
        text.insert(at, ',');
      }
    }
    return text.toString();
  }

  /** A count and its noun, which gets an s unless there is one: "1 tip", "2,400 tips". */
  public static String counted(long count, String noun) {
    return readable((double) count) + " " + noun + (count == 1 ? "" : "s");
  }

  /** Rounded to so many decimals, without the zeros at the end. */
  public static String plain(double value, int decimals) {
    long unit = 1;
    for (int i = 0; i < decimals; i++) {
      unit *= 10;
    }
    if (!(Math.abs(value) * unit < HUGE)) {
      return Double.toString(value);
    }
    long scaled = Math.round(Math.abs(value) * unit);
    StringBuilder text = new StringBuilder(value < 0 && scaled != 0 ? "-" : "");
    text.append(scaled / unit);
    if (scaled % unit != 0) {
      text.append('.');
      for (long rest = scaled % unit; rest != 0; rest %= unit) {
        unit /= 10;
        text.append(rest / unit);
      }
    }
    return text.toString();
  }

  /** The least of 1, 2 or 5 times a power of ten that is not below a positive value. */
  public static double roundStep(double atLeast) {
    double power = Math.pow(10, Math.floor(Math.log10(atLeast)));
    double lead = atLeast / power;
    return power * (lead <= 1 ? 1 : lead <= 2 ? 2 : lead <= 5 ? 5 : 10);
  }
}
