package org.recut.learn;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Keeps a seeded sample of an image's true examples and one of its false ones, and writes them. */
public final class Reservoir {
  /** However much clutter an image has, it weighs at most this many times what is true in it. */
  private static final double MOST_FALSE = 12;

  /** An image with nothing true in it still teaches what is false, as if it had this much. */
  private static final double LEAST_TRUE = 200;

  private record Example(double truth, double weight, float[] measurements) {}

  private final SplittableRandom random = new SplittableRandom(1);
  private final List<List<Example>> kept = List.of(new ArrayList<>(), new ArrayList<>());
  private final long[] seen = new long[2];
  private final int most;

  /** It keeps so many of either kind. */
  public Reservoir(int most) {
    this.most = most;
  }

  public void add(double truth, double weight, float[] measurements) {
    int kind = truth > 0 ? 1 : 0;
    long place = seen[kind] < most ? seen[kind] : random.nextLong(seen[kind] + 1);
    seen[kind]++;
    if (place < most) {
      Example example = new Example(truth, weight, measurements.clone());
      if (place == kept.get(kind).size()) {
        kept.get(kind).add(example);
      } else {
        kept.get(kind).set((int) place, example);
      }
    }
  }

  /** Each example stands for those that were passed over, times a weight for the whole image. */
  public void write(ExampleFile file, double weight) {
    double[] counts = {Math.min(seen[0], MOST_FALSE * (seen[1] + LEAST_TRUE)), seen[1]};
    for (int kind = 0; kind < 2; kind++) {
      double each = weight * counts[kind] / kept.get(kind).size();
      kept.get(kind).forEach(it -> file.add(it.truth, each * it.weight, it.measurements));
    }
  }
}
