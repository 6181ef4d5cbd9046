package org.recut.segment.unet;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.Random;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** The lattice, the blending and the skipping, with models made of plain Java. */
class InferenceTest {
  private record Toy(Size patch, UnaryOperator<float[]> answer) implements PatchModel {
    @Override
    public int classes() {
      return 1;
    }

    @Override
    public float[][] predict(float[] voxels) {
      return new float[][] {answer.apply(voxels)};
    }
  }

  private static Inference.Plan plan(Size overlap, Blend blend) {
    return new Inference.Plan(overlap, blend, Levels.RAW, false, 0);
  }

  private static Size upTo(Size most, int least, Random random) {
    return new Size(
        least + random.nextInt(most.x()),
        least + random.nextInt(most.y()),
        least + random.nextInt(most.z()));
  }

  /** Its answer depends on where the patch lies, so overlapping patches disagree. */
  private static float[] reversed(float[] voxels) {
    float[] answer = new float[voxels.length];
    for (int i = 0; i < answer.length; i++) {
      answer[i] = voxels[answer.length - 1 - i];
    }
    return answer;
  }

  @ParameterizedTest
  @EnumSource
  void anIdentityModelReturnsTheImageAtAnySize(Blend blend) {
    Random random = new Random(1);
    for (int i = 0; i < 40; i++) {
      Volume image = Pictures.random(upTo(new Size(45, 30, 20), 1, random));
      Size patch = upTo(new Size(24, 24, 12), 1, random);
      Size half = new Size(1 + patch.x() / 2, 1 + patch.y() / 2, 1 + patch.z() / 2);
      Inference inference =
          new Inference(image, new Toy(patch, v -> v), plan(upTo(half, 0, random), blend));
      assertThat(Pictures.greatestDifference(Pictures.predicted(inference), Pictures.voxels(image)))
          .as("%s in patches of %s", image.size(), patch)
          .isLessThan(1e-6);
    }
  }

  @Test
  void anyBoxOnAnyThreadsHasTheBitsOfTheWhole() {
    Volume image = Pictures.random(new Size(61, 47, 23));
    Toy model = new Toy(new Size(20, 14, 9), InferenceTest::reversed);
    Inference inference = new Inference(image, model, plan(new Size(10, 5, 4), Blend.BUMP));
    float[] all = Pictures.predicted(inference);
    Volume whole = Pictures.of(image.size(), i -> all[i]);
    Random random = new Random(2);
    try (Job job = new Job(8, Monitor.SILENT)) {
      Volume lazy = Volume.of(inference.source(Probabilities.Of.NEURITE, job));
      for (int i = 0; i < 30; i++) {
        Size at = upTo(new Size(31, 23, 11), 0, random);
        Box box = upTo(new Size(30, 24, 12), 1, random).box().shift(at.x(), at.y(), at.z());
        assertThat(Pictures.voxels(lazy, box)).isEqualTo(Pictures.voxels(whole, box));
      }
    }
  }

  @Test
  void aWideImageIsCoveredOnceInColumns() {
    Size size = new Size(9000, 6000, 40);
    Volume image = Volume.of(Phantom.of(size, VoxelSize.UNIT).build());
    Toy model = new Toy(new Size(256, 256, 32), v -> v);
    Inference inference = new Inference(image, model, plan(new Size(16, 16, 8), Blend.HANN));
    AtomicLong voxels = new AtomicLong();
    inference.stream(size.box(), Job.serial(), cell -> voxels.addAndGet(cell.box().voxels()));
    assertThat(voxels).hasValue(size.voxels());
    assertThat(inference.patchesRun()).isZero();
  }

  @Test
  void twoPatchesAreWeighedByTheirWindows() {
    // Patches of 5 start at 0 and 2, and each answers with its first voxel: 1 and 3.
    Volume image = Pictures.of(new Size(7, 1, 1), i -> i + 1);
    Toy first = new Toy(new Size(5, 1, 1), v -> new float[] {v[0], v[0], v[0], v[0], v[0]});
    Size overlap = new Size(3, 0, 0);
    assertThat(Pictures.predicted(new Inference(image, first, plan(overlap, Blend.HANN))))
        .containsExactly(new float[] {1, 1, 1.4f, 2, 2.6f, 3, 3}, within(1e-6f));
    float[] bump = Blend.BUMP.weights(new Size(5, 1, 1));
    double share = (Math.exp(-9 / 8.0) - Math.exp(-9 / 5.0)) / (Math.exp(-1) - Math.exp(-9 / 5.0));
    float second = (float) (1 + 999_999 * share);
    assertThat(bump).containsExactly(new float[] {1, second, 1e6f, second, 1}, within(0.1f));
  }

  @Test
  void theMedianFilterSeesAcrossPatches() {
    Volume image = Pictures.random(new Size(19, 13, 7));
    Inference.Plan plan = new Inference.Plan(Size.ZERO, Blend.BUMP, Levels.RAW, true, 0);
    float[] got =
        Pictures.predicted(new Inference(image, new Toy(new Size(5, 4, 3), v -> v), plan));
    for (Box voxel : new Box(1, 1, 1, 18, 12, 6).tiles(new Size(1, 1, 1))) {
      float[] around = Pictures.voxels(image, voxel.grow(new Size(1, 1, 1)));
      Arrays.sort(around);
      assertThat(got[(voxel.z0() * 13 + voxel.y0()) * 19 + voxel.x0()]).isEqualTo(around[13]);
    }
  }

  @Test
  void resamplingThereAndBackKeepsASlopeInPlace() {
    Size size = new Size(60, 8, 8);
    Volume slope = Pictures.of(size, i -> i % 60);
    for (Size own : new Size[] {new Size(10, 4, 8), new Size(47, 8, 20)}) {
      Toy model = new Toy(own, v -> v.length == own.voxels() ? v : new float[0]);
      PatchModel fitted = new Resampled(model, new Size(30, 8, 8));
      float[] got =
          Pictures.predicted(new Inference(slope, fitted, plan(new Size(15, 0, 0), Blend.BUMP)));
      for (int x = 6; x < 54; x++) {
        assertThat(got[4 * 60 + x]).isCloseTo(x, within(0.05f));
      }
    }
  }

  @Test
  void noiseAndHazeAreSkippedButAFaintNeuriteIsNot() {
    Phantom phantom =
        Phantom.of(new Size(384, 96, 40), VoxelSize.UNIT)
            .trees(Shapes.tube(0.6, new Point(110, 20, 10), new Point(150, 60, 30)))
            .blurUm(0.8, 0.9)
            .brightness(40)
            .background(200)
            .haze(150, 150)
            .noise(14)
            .build();
    Inference.Plan plan = new Inference.Plan(Size.ZERO, Blend.BUMP, Levels.RAW, false, 6);
    Inference inference =
        new Inference(Volume.of(phantom), new Toy(new Size(96, 96, 40), v -> v), plan);
    float[] got = Pictures.predicted(inference);
    assertThat(inference.patchesSkipped()).isEqualTo(3);
    assertThat(got[130]).isGreaterThan(100);
    assertThat(got[30]).isZero();
  }

  @Test
  void aNeuriteOfThreePhotonsOnBlackIsNotSkipped() {
    Size size = new Size(96, 96, 40);
    Phantom phantom =
        Phantom.of(size, VoxelSize.UNIT)
            .trees(Shapes.tube(1, new Point(10, 20, 10), new Point(50, 60, 30)))
            .blurUm(0.8, 0.9)
            .brightness(3)
            .build();
    Inference.Plan plan = new Inference.Plan(Size.ZERO, Blend.BUMP, Levels.RAW, false, 6);
    assertThat(Pictures.predicted(new Inference(Volume.of(phantom), new Toy(size, v -> v), plan)))
        .contains(3);
  }

  @Test
  void anyChainOfClipsAndScalesIsOneChangeOfLevels() {
    Random random = new Random(3);
    for (int trial = 0; trial < 500; trial++) {
      double raw = 10 * random.nextGaussian();
      double expected = raw;
      Levels levels = Levels.RAW;
      for (int step = 0; step < 5; step++) {
        double a = 5 * random.nextGaussian();
        double b = 5 * random.nextGaussian();
        if (random.nextBoolean()) {
          levels = levels.thenLinear(a, b);
          expected = expected * a + b;
        } else {
          levels = levels.thenClip(Math.min(a, b), Math.max(a, b));
          expected = Math.max(Math.min(a, b), Math.min(Math.max(a, b), expected));
        }
      }
      assertThat(levels.apply(raw)).isCloseTo(expected, within(1e-8));
    }
  }
}
