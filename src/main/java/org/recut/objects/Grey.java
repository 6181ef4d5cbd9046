package org.recut.objects;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.Job;
import org.recut.objects.mask.LabelledRuns;
import org.recut.objects.mask.Tiling;
import org.recut.segment.ndnt.Ndnt;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * The image's own grey levels in one object. NaN and infinities count as 0.
 *
 * @param deviations the sum of squared differences from the mean
 * @param peakContrast the greatest threshold at which NDNT still marks a voxel of it
 */
public record Grey(
    long voxels, double mean, double deviations, double min, double max, double peakContrast) {
  static final Grey NONE =
      new Grey(0, 0, 0, Double.POSITIVE_INFINITY, Double.NEGATIVE_INFINITY, -Double.MAX_VALUE);

  /** Reads the image once more, but for the blocks that hold no object. */
  static List<Grey> of(LabelledRuns labels, Volume image, Ndnt ndnt, Tiling tiling, Job job) {
    Grey[] greys = new Grey[labels.count()];
    Arrays.fill(greys, NONE);
    tiling.forEachSlab(
        "measure",
        job,
        block -> inBlock(labels, image, ndnt, block),
        (slab, z) ->
            slab.forEach(
                parts ->
                    parts.forEach((label, sums) -> greys[label] = greys[label].plus(sums.grey()))));
    return List.of(greys);
  }

  private static Map<Integer, Sums> inBlock(
      LabelledRuns labels, Volume image, Ndnt ndnt, Box block) {
    Map<Integer, Sums> sums = new HashMap<>();
    if (labels.runs().isEmpty(block)) {
      return sums;
    }
    Block plane = new Block(block.plane(block.z0()), image.type());
    ndnt.scan(
        block,
        row -> {
          Block values = plane.reuse(block.plane(row.z()));
          if (row.y() == block.y0()) {
            image.read(values);
          }
          labels.forEach(
              new Box(block.x0(), row.y(), row.z(), block.x1(), row.y() + 1, row.z() + 1),
              (label, x0, x1, y, z) -> {
                Sums own = sums.computeIfAbsent(label, unused -> new Sums());
                for (int x = x0, at = values.index(x0, y, z); x < x1; x++) {
                  double value = values.get(at++);
                  own.add(Double.isFinite(value) ? value : 0, ndnt.contrast(row, x));
                }
              });
        });
    return sums;
  }

  /** The standard deviation of the population. */
  public double deviation() {
    return Math.sqrt(deviations / voxels);
  }

  /** The two objects as one (Chan et al.). */
  Grey plus(Grey other) {
    double share = other.voxels / (double) (voxels + other.voxels);
    double step = other.mean - mean;
    return new Grey(
        voxels + other.voxels,
        mean + step * share,
        deviations + other.deviations + step * step * voxels * share,
        Math.min(min, other.min),
        Math.max(max, other.max),
        Math.max(peakContrast, other.peakContrast));
  }

  /** Sums of differences from the first value, so that a large offset costs no precision. */
  private static final class Sums {
    private long count;
    private double first;
    private double sum;
    private double squares;
    private double min = NONE.min;
    private double max = NONE.max;
    private double peak = NONE.peakContrast;

    void add(double value, double contrast) {
      first = count++ == 0 ? value : first;
      sum += value - first;
      squares += (value - first) * (value - first);
      min = Math.min(min, value);
      max = Math.max(max, value);
      peak = Math.max(peak, contrast);
    }

    Grey grey() {
      double deviations = Math.max(0, squares - sum * sum / count);
      return new Grey(count, first + sum / count, deviations, min, max, peak);
    }
  }
}
