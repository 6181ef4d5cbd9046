package org.recut.segment.ndnt;

import java.util.function.Consumer;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.survey.Polarity;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** NDNT adapted to one image. Any box may be asked for, from any thread, with the same answer. */
public final class Ndnt {
  /** Voxels this many spreads beyond the background are taken to be inside structures. */
  private static final double SURELY_STRUCTURE = 3;

  /** The quantile of those that stands for a structure's core; lower ones are its blurred rim. */
  private static final double CORE = 0.75;

  private static final double LEAST_SPREADS = 2;
  private static final double LEAST_THRESHOLD = 0.01;
  private static final double GREATEST_THRESHOLD = 0.95;

  private final Field field;
  private final Size radius;
  private final double scale;
  private final Criterion criterion;

  private interface Quantity {
    double at(Row row, int x);
  }

  /** Reads a sample of the image, if a filter or a setting has to adapt to it. */
  public Ndnt(Volume image, NdntSettings settings, Job job) {
    radius = settings.radius();
    if (radius.equals(Size.ZERO)) {
      throw new BadInputException(
          image.name(),
          "the NDNT window is a single voxel of this image",
          "Check the voxel size, or make the window several times as wide as a structure");
    }
    scale = FixedPoint.scale(image, job);
    Field filtered = FixedPoint.field(image, scale);
    for (Filter filter : settings.filters()) {
      filtered = filter.apply(filtered, image.voxelSize(), job);
    }
    field = filtered;
    Polarity polarity = settings.polarity();
    double threshold =
        settings
            .threshold()
            .orElseGet(() -> halfContrast(sample((row, x) -> row.contrast(polarity, x), job)));
    double floor = 0;
    if (settings.noiseFloor() > 0) {
      // A clipped background shows no noise, but rounding to grey levels has some.
      double rounding = image.type().isInteger() ? scale : 1;
      floor =
          settings.noiseFloor()
              * Math.max(rounding, sample((row, x) -> row.excess(polarity, x), job).spread());
    }
    criterion = new Criterion(polarity, threshold, floor);
  }

  /**
   * Thresholds an array of any number of dimensions, whose first axis runs fastest.
   *
   * @param radius the window is {@code 2 * radius + 1} elements along each axis
   */
  public static boolean[] mark(
      int[] values, int[] shape, int[] radius, Polarity polarity, double threshold) {
    int[] read = {0};
    Planes planes = into -> System.arraycopy(values, read[0]++ * into.length, into, 0, into.length);
    Neighbourhoods windows = new Neighbourhoods(shape, radius, false, planes);
    Criterion criterion = new Criterion(polarity, threshold, 0);
    int width = shape[0];
    int depth = shape.length > 2 ? shape[shape.length - 1] : 1;
    Box rows = new Size(width, values.length / width / depth, depth).box();
    boolean[] marked = new boolean[values.length];
    long[] words = new long[(width + 63) / 64];
    for (int row = 0; row < values.length / width; row++) {
      Row next = windows.row(rows, row % rows.height(), row / rows.height());
      criterion.mark(next, 0, width, words, 0);
      for (int x = 0; x < width; x++) {
        marked[row * width + x] = (words[x >> 6] >>> x & 1) != 0;
      }
    }
    return marked;
  }

  /** A blurred edge is where the contrast is half way between the background's and the core's. */
  private static double halfContrast(Sample contrasts) {
    double background = contrasts.quantile(0.5);
    double spread = contrasts.spread();
    double rest = contrasts.shareUpTo(background + SURELY_STRUCTURE * spread);
    double core = contrasts.quantile(rest + CORE * (1 - rest));
    double half = Math.max((background + core) / 2, background + LEAST_SPREADS * spread);
    // Rounded, so that a user who types in the value that is reported gets the same result.
    return Math.rint(1000 * Math.max(LEAST_THRESHOLD, Math.min(GREATEST_THRESHOLD, half))) / 1000;
  }

  private Sample sample(Quantity quantity, Job job) {
    return Sample.of(
        field.size(),
        job,
        (box, into) ->
            scan(
                box,
                row -> {
                  int at = ((row.z() - box.z0()) * box.height() + row.y() - box.y0()) * box.width();
                  for (int x = box.x0(); x < box.x1(); x++) {
                    into[at++] = (float) quantity.at(row, x);
                  }
                }));
  }

  /** The threshold that was given or chosen. */
  public double threshold() {
    return criterion.threshold();
  }

  /** How far beyond a box the image is read. */
  public Size halo() {
    return field.halo().plus(radius);
  }

  /** Visits the rows of a box, y running faster than z. */
  public void scan(Box box, Consumer<Row> visitor) {
    Neighbourhoods.scan(field, box, radius, visitor);
  }

  /** Sets bit i, counted from word {@code at}, to whether voxel {@code x0 + i} is marked. */
  public void mark(Row row, int x0, int x1, long[] words, int at) {
    criterion.mark(row, x0, x1, words, at);
  }

  /** By what share of its window's mean a voxel stands out; negative if in the wrong direction. */
  public double contrast(Row row, int x) {
    return row.contrast(criterion.polarity(), x);
  }

  /** By how much a voxel stands out, in grey levels unless a filter has rescaled them. */
  float excess(Row row, int x) {
    return (float) (row.excess(criterion.polarity(), x) / scale);
  }

  Criterion criterion() {
    return criterion;
  }
}
