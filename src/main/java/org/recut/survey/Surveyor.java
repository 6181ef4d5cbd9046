package org.recut.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.recut.base.Job;
import org.recut.survey.Lines.Crest;
import org.recut.survey.Survey.Content;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** Takes the {@link Survey}. Which voxels are sampled depends on the image's size alone. */
final class Surveyor {
  private static final Size TILE = new Size(256, 256, 9);
  private static final int STACK_TILES = 20;
  private static final int PLANE_TILES = 64;

  /** Binning brings neurites down to about this many voxels wide. */
  private static final double WANTED_CALIBRE = 2.8;

  /** Wide lines may be vessels, so pixels are never binned to more than this... */
  private static final double MOST_BINNED_UM = 0.55;

  /** ...nor, where nobody knows their size, more than so many into one. */
  private static final int MOST_BIN_UNCALIBRATED = 3;

  /** So many pixels of crest are needed to tell a calibre or a polarity. */
  private static final int FEWEST_CRESTS = 30;

  /** Fluorescence is far commoner, and has dark vessels and shadows, so dark must win clearly. */
  private static final double DARK_LEAD = 3;

  /** A 0 is no measurement if the background is this many deviations above it. */
  private static final double NO_DATA_DEVIATIONS = 4;

  private static final float STUCK_DEVIATIONS = 8;

  /** Striped lines differ this many times as much as those across them, and by this much noise. */
  private static final double STRIPE_LEAD = 3;

  private static final double STRIPE_DEVIATIONS = 0.15;

  private final Volume image;
  private final List<SampleTile> tiles;
  private final Job job;

  /** The sampled voxels, in order. */
  private final float[] levels;

  private final float lowest;
  private final float highest;

  private Surveyor(Volume image, Job job) {
    this.image = image;
    this.job = job;
    List<Box> boxes = boxes(image.size());
    tiles = job.map(boxes.size(), i -> new SampleTile(image.read(boxes.get(i))));
    levels = new float[tiles.stream().mapToInt(tile -> tile.levels.length).sum()];
    int filled = 0;
    for (SampleTile tile : tiles) {
      System.arraycopy(tile.levels, 0, levels, filled, tile.levels.length);
      filled += tile.levels.length;
    }
    Arrays.sort(levels);
    lowest = (float) tiles.stream().mapToDouble(tile -> tile.lowest).min().orElse(0);
    highest = (float) tiles.stream().mapToDouble(tile -> tile.highest).max().orElse(0);
  }

  static Survey survey(Volume image, Optional<Polarity> given, Job job) {
    job.monitor().begin("survey", 0);
    return new Surveyor(image, job).survey(given);
  }

  /** Every part of a small plane, and parts spread evenly over a large one, at all depths. */
  private static List<Box> boxes(Size size) {
    int across = (size.x() + TILE.x() - 1) / TILE.x();
    int down = (size.y() + TILE.y() - 1) / TILE.y();
    int layers = Math.max(1, size.z() / TILE.z());
    long columns = (long) across * down;
    int count = (int) Math.min(columns * layers, size.z() == 1 ? PLANE_TILES : STACK_TILES);
    List<Box> boxes = new ArrayList<>();
    for (int i = 0; i < count; i++) {
      boolean all = columns <= count;
      int x = all ? i % across : (int) ((0.5 + i * 0.7548776662) % 1 * across);
      int y = all ? i / across % down : (int) ((0.5 + i * 0.5698402910) % 1 * down);
      int z = (int) ((i + 0.5) / count * Math.max(0, size.z() - TILE.z()));
      boxes.add(TILE.box().shift(x * TILE.x(), y * TILE.y(), z).intersect(size.box()));
    }
    return boxes;
  }

  private Survey survey(Optional<Polarity> given) {
    boolean mask = lowest < highest && tiles.stream().allMatch(this::hasOnlyExtremes);
    float median = levels[levels.length / 2];
    float noise = mask ? 0 : noise();
    double blank = tiles.stream().mapToDouble(SampleTile::blankShare).average().orElse(0);
    boolean noData =
        !mask && blank > 0 && noise > 0 && lowOfData() > NO_DATA_DEVIATIONS * noise / 2;
    float background = noData ? ofData(0.5) : median;
    boolean constant =
        mask || !noData && levels[levels.length / 4] == levels[levels.length * 3 / 4];
    float leastNoise = leastNoise(constant, noise);
    List<Crest> bright = crests(Polarity.BRIGHT, leastNoise);
    List<Crest> dark =
        given.equals(Optional.of(Polarity.BRIGHT)) || median == lowest && !noData
            ? List.of()
            : crests(Polarity.DARK, leastNoise);
    boolean looksDark =
        mask
            ? median == highest
            : dark.size() >= FEWEST_CRESTS
                && Lines.strength(dark) > DARK_LEAD * Lines.strength(bright);
    Polarity polarity = given.orElse(looksDark ? Polarity.DARK : Polarity.BRIGHT);
    double calibre = Lines.calibre(polarity == Polarity.DARK ? dark : bright, FEWEST_CRESTS);
    boolean fractions = !image.type().isInteger() && lowest >= 0 && highest <= 1 && median < 0.02;
    float least = STUCK_DEVIATIONS * Math.max(noise, leastNoise);
    return new Survey(
        polarity,
        mask ? Content.MASK : fractions ? Content.PROBABILITIES : Content.GREY_LEVELS,
        Math.round(100 * calibre) / 100.0,
        bin(calibre),
        background,
        constant ? 0 : noise,
        leastNoise,
        noData ? Math.ceil(1e4 * blank) / 1e4 : 0,
        mask ? Stripes.NONE : stripes(Math.max(noise, leastNoise)),
        mask
            ? StuckPixels.NONE
            : StuckPixels.of(
                job.map(tiles.size(), i -> tiles.get(i).stuckPixels(least)).stream()
                    .flatMapToLong(found -> found)));
  }

  private Stripes stripes(float noise) {
    double rows = median(tiles.stream().mapToDouble(tile -> tile.unevenness(true)));
    double columns = median(tiles.stream().mapToDouble(tile -> tile.unevenness(false)));
    if (Math.max(rows, columns)
        <= Math.max(STRIPE_LEAD * Math.min(rows, columns), STRIPE_DEVIATIONS * noise)) {
      return Stripes.NONE;
    }
    return rows > columns ? Stripes.ALONG_X : Stripes.ALONG_Y;
  }

  /** Of the values that are numbers; 0 if none is. */
  private static double median(DoubleStream values) {
    double[] sorted = values.filter(Double::isFinite).sorted().toArray();
    return sorted.length == 0 ? 0 : sorted[sorted.length / 2];
  }

  private boolean hasOnlyExtremes(SampleTile tile) {
    return !tile.shaded
        && (tile.lowest == lowest || tile.lowest == highest)
        && (tile.highest == lowest || tile.highest == highest);
  }

  private float noise() {
    return (float) median(tiles.stream().mapToDouble(SampleTile::noise));
  }

  /** A clipped background runs down to 0, while a margin is well below all that was measured. */
  private float lowOfData() {
    return ofData(0.01);
  }

  /** A quantile of the voxels that are not 0. */
  private float ofData(double share) {
    int first = 0;
    while (first < levels.length - 1 && levels[first] <= 0) {
      first++;
    }
    return lowest < 0 ? 0 : levels[first + (int) (share * (levels.length - first))];
  }

  /** Two of the image's grey levels, or less if it has few. A clean float image is given 8 bits. */
  private float leastNoise(boolean constantBackground, float noise) {
    float range = highest - lowest;
    float step = range;
    for (int i = 1; i < levels.length; i++) {
      step = levels[i] > levels[i - 1] ? Math.min(step, levels[i] - levels[i - 1]) : step;
    }
    if (image.type().isInteger() || range > 1 && isWhole()) {
      return range == 0 ? 2 : Math.min(step < range / 64 ? 2 * step : 2, range / 32);
    }
    return constantBackground || noise < range / 1e4
        ? range / 128
        : Math.min(2 * step, range / 128);
  }

  /** Whether the levels are whole numbers, whatever type holds them. */
  private boolean isWhole() {
    for (float level : levels) {
      if (level != Math.rint(level)) {
        return false;
      }
    }
    return highest == Math.rint(highest);
  }

  private List<Crest> crests(Polarity polarity, float leastNoise) {
    List<Crest> all = new ArrayList<>();
    job.map(
            tiles.size(),
            i -> {
              SampleTile tile = tiles.get(i);
              return polarity == Polarity.BRIGHT
                  ? Lines.of(tile.brightest, tile.box.width(), 1, leastNoise)
                  : Lines.of(tile.darkest, tile.box.width(), -1, leastNoise);
            })
        .forEach(all::addAll);
    return all;
  }

  /** Planes are binned only as far as that leaves voxels no deeper than they are wide. */
  private Size bin(double calibre) {
    VoxelSize size = image.voxelSize();
    boolean calibrated = !size.equals(VoxelSize.UNIT);
    double most =
        calibrated ? MOST_BINNED_UM / Math.max(size.x(), size.y()) : MOST_BIN_UNCALIBRATED;
    int pixels = (int) Math.max(1, Math.min(most, calibre / WANTED_CALIBRE + 0.2));
    int planes = calibrated ? (int) (pixels * size.x() / size.z() / 2 + 0.01) : 1;
    return new Size(pixels, pixels, Math.max(1, Math.min(planes, image.size().z())));
  }
}
