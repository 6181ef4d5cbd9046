package org.recut.segment.unet;

import java.util.List;
import org.recut.base.Job;
import org.recut.segment.threshold.Percentile;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** One step of a model's preprocessing, which may need a statistic of the whole image. */
@FunctionalInterface
interface Normalisation {
  /** The levels after this step, given those that the earlier steps made. */
  Levels after(Levels before, Volume image, Job job);

  static Normalisation linear(double gain, double offset) {
    return (before, image, job) -> before.thenLinear(gain, offset);
  }

  static Normalisation clip(double least, double most) {
    return (before, image, job) -> before.thenClip(least, most);
  }

  static Normalisation clipPercentiles(double low, double high) {
    return (before, image, job) ->
        before.thenClip(percentile(low, before, image, job), percentile(high, before, image, job));
  }

  /** Takes one percentile to 0 and another to 1, but for an epsilon added to their distance. */
  static Normalisation range(double low, double high, double epsilon) {
    return (before, image, job) -> {
      double zero = percentile(low, before, image, job);
      return centred(before, zero, percentile(high, before, image, job) - zero + epsilon);
    };
  }

  /** To a mean of 0 and a deviation of 1, but for an epsilon added to the deviation. */
  static Normalisation standard(double epsilon) {
    return (before, image, job) -> {
      List<Box> sample = Percentile.sample(image.size());
      // Sums about a typical level keep their digits where the offset dwarfs the deviation.
      double pivot = before.apply(firstLevel(image));
      double count = 0;
      double sum = 0;
      double squares = 0;
      for (double[] part : job.map(sample.size(), i -> sums(image, sample.get(i), before, pivot))) {
        count += part[0];
        sum += part[1];
        squares += part[2];
      }
      double mean = sum / count;
      double deviation = Math.sqrt(Math.max(0, squares / count - mean * mean));
      return centred(before, pivot + mean, deviation + epsilon);
    };
  }

  private static float firstLevel(Volume image) {
    float[] level = new float[1];
    image.read(new Box(0, 0, 0, 1, 1, 1)).floats(0, 1, level, 0);
    return level[0];
  }

  private static double[] sums(Volume image, Box box, Levels levels, double pivot) {
    Block block = image.read(box);
    float[] values = new float[(int) box.voxels()];
    block.floats(0, values.length, values, 0);
    double[] sums = {values.length, 0, 0};
    for (float value : values) {
      double level = levels.apply(value) - pivot;
      sums[1] += level;
      sums[2] += level * level;
    }
    return sums;
  }

  private static Levels centred(Levels before, double centre, double unit) {
    return before.thenLinear(1, -centre).thenLinear(unit > 0 ? 1 / unit : 1, 0);
  }

  private static double percentile(double percent, Levels levels, Volume image, Job job) {
    double above = levels.gain() < 0 ? percent : 100 - percent;
    return levels.apply(Percentile.threshold(image, above, job));
  }
}
