package org.recut.segment.ndnt;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.objects.Volumes;
import org.recut.objects.Volumes.Formula;
import org.recut.segment.DensePass;
import org.recut.survey.Polarity;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class NdntTest {
  private static final Job JOB = Job.serial();
  private static final Size SIZE = new Size(70, 21, 11);

  private static int[] position(int index, int[] shape) {
    int[] at = new int[shape.length];
    for (int axis = 0, rest = index; axis < shape.length; rest /= shape[axis++]) {
      at[axis] = rest % shape[axis];
    }
    return at;
  }

  /** The sum and the count of a window, element by element. */
  private static long[] window(
      int[] values, int[] shape, int[] radius, int[] at, int axis, int base) {
    if (axis < 0) {
      return new long[] {values[base], 1};
    }
    long[] total = new long[2];
    for (int i = at[axis] - radius[axis]; i <= at[axis] + radius[axis]; i++) {
      if (i >= 0 && i < shape[axis]) {
        long[] part = window(values, shape, radius, at, axis - 1, base * shape[axis] + i);
        total[0] += part[0];
        total[1] += part[1];
      }
    }
    return total;
  }

  private static boolean[] bruteForce(
      int[] values, int[] shape, int[] radius, Polarity polarity, double t) {
    boolean[] marked = new boolean[values.length];
    for (int i = 0; i < values.length; i++) {
      long[] window = window(values, shape, radius, position(i, shape), shape.length - 1, 0);
      long scaled = values[i] * window[1];
      marked[i] =
          polarity == Polarity.DARK ? scaled <= window[0] * (1 - t) : scaled > window[0] * (1 + t);
    }
    return marked;
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 5})
  void equalsABruteForceWindowInAnyDimensionAndAnyBlock(int dimensions) {
    Random random = new Random(dimensions);
    int longest = new int[] {200, 80, 14, 8, 5}[dimensions - 1];
    for (int trial = 0; trial < 25; trial++) {
      int[] shape = random.ints(dimensions, 1, longest + 1).toArray();
      int[] radius = random.ints(dimensions, 0, 6).toArray();
      // Few levels make ties; many need sums of 64 bits.
      int levels = trial % 2 == 0 ? 4 : Integer.MAX_VALUE;
      int[] values = random.ints(product(shape), 0, levels).toArray();
      Polarity polarity = Polarity.values()[random.nextInt(2)];
      double t = random.nextInt(5) / 8.0;
      boolean[] expected = bruteForce(values, shape, radius, polarity, t);
      assertThat(Ndnt.mark(values, shape, radius, polarity, t)).isEqualTo(expected);

      int[] low = new int[dimensions];
      int[] high = new int[dimensions];
      int[] first = new int[dimensions];
      int[] extent = new int[dimensions];
      for (int axis = 0; axis < dimensions; axis++) {
        low[axis] = random.nextInt(shape[axis]);
        high[axis] = random.nextInt(low[axis], shape[axis]);
        first[axis] = Math.max(0, low[axis] - radius[axis]);
        extent[axis] = Math.min(shape[axis], high[axis] + radius[axis] + 1) - first[axis];
      }
      int[] cut = new int[product(extent)];
      Arrays.setAll(cut, i -> index(position(i, extent), first, shape));
      int[] block = Arrays.stream(cut).map(i -> values[i]).toArray();
      boolean[] marked = Ndnt.mark(block, extent, radius, polarity, t);
      for (int i = 0; i < cut.length; i++) {
        int[] at = position(cut[i], shape);
        if (IntStream.range(0, dimensions).allMatch(a -> at[a] >= low[a] && at[a] <= high[a])) {
          assertThat(marked[i]).isEqualTo(expected[cut[i]]);
        }
      }
    }
  }

  private static int product(int[] shape) {
    return Arrays.stream(shape).reduce(1, (a, b) -> a * b);
  }

  private static int index(int[] at, int[] offset, int[] shape) {
    int index = 0;
    for (int axis = shape.length - 1; axis >= 0; axis--) {
      index = index * shape[axis] + at[axis] + offset[axis];
    }
    return index;
  }

  private static boolean[] inBlocks(Ndnt ndnt, Size size, Size block) {
    Block whole = new Block(size.box(), VoxelType.UINT8);
    size.box()
        .tiles(block)
        .forEach(box -> new Sweep(ndnt, box).mask(ndnt.threshold()).copyTo(whole));
    boolean[] marked = new boolean[whole.data().length];
    for (int i = 0; i < marked.length; i++) {
      marked[i] = whole.get(i) == 255;
    }
    return marked;
  }

  private static NdntSettings dark(Size radius, double threshold, Filter... filters) {
    return new NdntSettings(
        Polarity.DARK, List.of(filters), radius, OptionalDouble.of(threshold), 0);
  }

  @ParameterizedTest
  @EnumSource(VoxelType.class)
  void anImageOfAnyTypeEqualsBruteForceForAnyBlockSize(VoxelType type) {
    Random random = new Random(type.ordinal());
    int[] values = random.ints(SIZE.voxels(), 0, type.bytes() == 1 ? 128 : 30000).toArray();
    double unit = type.isInteger() ? 1 : 0x1p-30;
    Volume image =
        Volumes.of(SIZE, type, VoxelSize.UNIT, (x, y, z) -> unit * values[(z * 21 + y) * 70 + x]);
    int[] radius = random.ints(3, 1, 4).toArray();
    radius[2] *= type.ordinal() % 2;
    boolean[] expected = bruteForce(values, new int[] {70, 21, 11}, radius, Polarity.DARK, 0.25);
    Ndnt ndnt = new Ndnt(image, dark(new Size(radius[0], radius[1], radius[2]), 0.25), JOB);
    for (Size block : List.of(SIZE, new Size(1, 7, 11), Volumes.randomSize(random, 70, 21, 11))) {
      assertThat(inBlocks(ndnt, SIZE, block)).isEqualTo(expected);
    }
  }

  @ParameterizedTest
  @EnumSource(Filter.class)
  void aFilterDoesNotDependOnTheBlocks(Filter filter) {
    Random random = new Random(3);
    Volume image =
        Volumes.of(SIZE, VoxelType.FLOAT32, VoxelSize.UNIT, (x, y, z) -> random.nextDouble());
    Ndnt ndnt = new Ndnt(image, dark(new Size(4, 3, 2), 0.05, filter), JOB);
    assertThat(inBlocks(ndnt, SIZE, new Size(9, 4, 3)))
        .contains(true, false)
        .isEqualTo(inBlocks(ndnt, SIZE, SIZE));
  }

  private static float[] filtered(Filter filter, Formula formula) {
    Volume image = Volumes.of(SIZE, VoxelType.INT16, VoxelSize.UNIT, formula);
    float[] values = new float[(int) SIZE.voxels()];
    Sample.read(filter.apply(FixedPoint.field(image, 16), VoxelSize.UNIT, JOB), SIZE.box(), values);
    return values;
  }

  @Test
  void rescalingIsLinearAndEqualisingGivesRanks() {
    float[] rescaled = filtered(Filter.RESCALE, (x, y, z) -> x * x - 900);
    float[] equalised = filtered(Filter.EQUALISE, (x, y, z) -> x * x - 900);
    for (int x = 0; x < 70; x++) {
      assertThat(rescaled[x] / 0x1p20).isCloseTo(x * x / (69.0 * 69), within(1e-5));
      assertThat(equalised[x] / 0x1p20).isCloseTo((x + 1) / 70.0, within(1e-5));
    }
  }

  @Test
  void flatteningRemovesEachPlanesOffsetAndGain() {
    int[] plane = new Random(1).ints(70 * 21, 0, 200).toArray();
    float[] flat = filtered(Filter.FLATTEN, (x, y, z) -> plane[y * 70 + x] * (3 + z % 3) - 100 * z);
    for (int i = 0; i < flat.length; i++) {
      assertThat(flat[i]).isCloseTo(flat[i % plane.length], within(2f));
    }
    assertThat(flat[0] < flat[1]).isEqualTo(plane[0] < plane[1]);
  }

  @Test
  void wienerFollowsItsFormula() {
    int[] shape = {70, 21, 11};
    int[] radius = {1, 1, 1};
    int[] values = new Random(2).ints(SIZE.voxels(), 0, 200).toArray();
    int[] squares = Arrays.stream(values).map(value -> value * value).toArray();
    double[] means = new double[values.length];
    double[] variances = new double[values.length];
    for (int i = 0; i < values.length; i++) {
      long[] sum = window(values, shape, radius, position(i, shape), 2, 0);
      means[i] = sum[0] / (double) sum[1];
      long squared = window(squares, shape, radius, position(i, shape), 2, 0)[0];
      variances[i] = squared / (double) sum[1] - means[i] * means[i];
    }
    double noise = Arrays.stream(variances).average().orElseThrow();
    float[] filtered = filtered(Filter.WIENER, (x, y, z) -> values[(z * 21 + y) * 70 + x]);
    for (int i = 0; i < values.length; i++) {
      double expected = means[i] + Math.max(0, 1 - noise / variances[i]) * (values[i] - means[i]);
      assertThat(filtered[i] / 16.0).isCloseTo(expected, within(0.07));
    }
  }

  @Test
  void aSweepEqualsARunAtEachThreshold() {
    Random random = new Random(4);
    Volume image =
        Volumes.of(SIZE, VoxelType.UINT8, VoxelSize.UNIT, (x, y, z) -> random.nextInt(256));
    Size radius = new Size(5, 5, 2);
    Box plane = SIZE.box().plane(4);
    Sweep sweep = new Sweep(new Ndnt(image, dark(radius, 0.9), JOB), plane);
    for (double t : new double[] {0, 0.1, 0.5}) {
      boolean[] run = inBlocks(new Ndnt(image, dark(radius, t), JOB), SIZE, SIZE);
      Block mask = sweep.mask(t);
      for (int i = 0; i < plane.voxels(); i++) {
        assertThat(mask.get(i) > 0).isEqualTo(run[4 * 70 * 21 + i]);
      }
    }
    assertThatThrownBy(() -> sweep.mask(25)).isInstanceOf(BadInputException.class);
  }

  @Test
  void theSegmenterKeepsALineAndNotTheNoiseWhateverTheBlocks() {
    Random random = new Random(5);
    Size size = new Size(90, 45, 21);
    Volume image =
        Volumes.of(
            size,
            VoxelType.UINT16,
            VoxelSize.UNIT,
            (x, y, z) ->
                100 + 8 * random.nextGaussian() + (Math.hypot(y - 20, z - 9) < 1.5 ? 70 : 0));
    NdntSegmenter segmenter =
        new NdntSegmenter(
            new NdntSettings(
                Polarity.BRIGHT,
                List.of(Filter.WIENER),
                new Size(32, 32, 5),
                OptionalDouble.of(0.02),
                5));
    FloatGrid whole = DensePass.piece(image, segmenter, List.of(size.box()), JOB);
    FloatGrid cut = DensePass.piece(image, segmenter, size.box().tiles(new Size(24, 16, 8)), JOB);
    assertThat(cut.values()).isEqualTo(whole.values());
    for (int x = 0; x < size.x(); x++) {
      assertThat(whole.values()[cut.grid().voxelAt(x, 20, 9)]).isBetween(40f, 100f);
    }
    assertThat(whole.values().length).isLessThan(90 * 25);
  }
}
