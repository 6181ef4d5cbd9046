package org.recut.survey;

import java.util.Arrays;
import java.util.stream.Collectors;
import java.util.stream.LongStream;

/**
 * Pixels that are far off their neighbours in every plane.
 *
 * @param places {@code x,y} of each, with spaces between: one line of JSON however many there are
 */
public record StuckPixels(int count, String places) {
  static final StuckPixels NONE = new StuckPixels(0, "");

  /** More than this are the grain of the image, not faults of a camera. */
  private static final int MOST = 20_000;

  static long pack(int x, int y) {
    return (long) y << 32 | x;
  }

  static StuckPixels of(LongStream packed) {
    long[] all = packed.distinct().sorted().toArray();
    return all.length > MOST
        ? NONE
        : new StuckPixels(
            all.length,
            Arrays.stream(all)
                .mapToObj(place -> (int) place + "," + (place >> 32))
                .collect(Collectors.joining(" ")));
  }

  /** x and y of each in turn. */
  int[] coordinates() {
    return count == 0
        ? new int[0]
        : Arrays.stream(places.split("[ ,]")).mapToInt(Integer::parseInt).toArray();
  }
}
