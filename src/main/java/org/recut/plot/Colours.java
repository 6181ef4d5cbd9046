package org.recut.plot;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The colours of all plots, as 0xRRGGBB. Pairs stay apart for people who confuse red and green. */
public final class Colours {
  public static final int BLUE = 0x2563B8;
  public static final int RED = 0xD1432B;
  static final int WHITE = 0xFFFFFF;
  static final int INK = 0x1C2330;
  static final int MUTED = 0x5D6878;
  static final int FAINT = 0xB4BCC8;
  static final int GRID = 0xE8EBF0;

  private static final int[] BRIGHT = {
    0x3DD6F5, 0xFF6EC7, 0x8CE05A, 0xFFD23F, 0xA78BFA, 0xFF7A59,
    0x34E0B0, 0x6C9BFF, 0xE6F06B, 0xF08CF0, 0xFF5C7A, 0xFFB88C
  };

  private static final String[] BRIGHT_NAMES = {
    "cyan", "pink", "green", "yellow", "violet", "orange",
    "mint", "blue", "lime", "magenta", "red", "peach"
  };

  private static final Pattern NUMBERED = Pattern.compile("neuron-(\\d{1,9})");

  private Colours() {}

  /** What {@link #bright} is called. */
  public static String brightName(int index) {
    return BRIGHT_NAMES[Math.floorMod(index, BRIGHT.length)];
  }

  /** The colour of the n-th object on a dark picture. */
  public static int bright(int index) {
    return BRIGHT[Math.floorMod(index, BRIGHT.length)];
  }

  /**
   * What to give {@link #bright} for a cell. One that Recut has named goes by the number in its
   * name, and so keeps its colour when others come and go.
   */
  public static int indexOfCell(String name, int placeInList) {
    Matcher numbered = NUMBERED.matcher(name);
    return numbered.lookingAt() ? Integer.parseInt(numbered.group(1)) - 1 : placeInList;
  }

  /** 256 colours from black to white. */
  public static int[] greys() {
    return ramp(0, WHITE);
  }

  /** 256 colours that grow lighter from dark blue to yellow. */
  static int[] heat() {
    return ramp(0x14163A, 0x3B3F8F, 0x25788E, 0x2FB07C, 0xA5D93B, 0xFCE93A);
  }

  /** 256 colours from blue through white to red. */
  static int[] signed() {
    return ramp(0x173F7D, 0x5B9BD5, WHITE, 0xEE8468, 0x9E1B1B);
  }

  /** 256 colours that pass evenly through two or more. */
  public static int[] ramp(int... stops) {
    int[] palette = new int[256];
    for (int i = 0; i < palette.length; i++) {
      double at = i * (stops.length - 1) / 255.0;
      int stop = Math.min((int) at, stops.length - 2);
      for (int shift = 0; shift < 24; shift += 8) {
        int from = stops[stop] >> shift & 0xFF;
        int to = stops[stop + 1] >> shift & 0xFF;
        palette[i] |= (int) Math.round(from + (to - from) * (at - stop)) << shift;
      }
    }
    return palette;
  }

  /** As CSS writes it. */
  public static String hex(int colour) {
    return "#" + Integer.toHexString(1 << 24 | colour).substring(1);
  }
}
