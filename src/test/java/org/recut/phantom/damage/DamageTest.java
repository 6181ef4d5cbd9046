package org.recut.phantom.damage;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class DamageTest {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);
  private static final List<Size> SIZES = List.of(new Size(90, 70, 1), new Size(64, 56, 9));

  /** Along a slanted line. */
  private static List<Point> line(Size size) {
    return IntStream.range(8, 56).mapToObj(x -> new Point(x, 15 + x / 3.0, size.z() / 2)).toList();
  }

  /** The line at 100 over a background of 20. */
  private static Micrograph fibre(Size size) {
    Easel easel = new Easel(size, VOXEL);
    line(size).forEach(at -> easel.dab(at, 1.6, 100));
    return easel.micrograph().mapped(value -> value + 20).withContrastAt(line(size));
  }

  private static double[] values(Micrograph image) {
    return IntStream.range(0, (int) image.size().voxels()).mapToDouble(image::get).toArray();
  }

  private static double mean(Micrograph image, List<Point> places, int dy) {
    Point aside = new Point(0, dy, 0);
    return places.stream().mapToDouble(at -> image.at(at.plus(aside))).average().orElseThrow();
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void changesACopyAndRepeatsWithItsSeed(Damage damage) {
    for (Size size : SIZES) {
      Micrograph image = fibre(size).plus(fibre(size), 0.5).withContrast(100);
      double[] before = values(image);
      double[] after = values(damage.apply(image, 1, 5));
      assertThat(after).isNotEqualTo(before).isEqualTo(values(damage.apply(image, 1, 5)));
      assertThat(values(image)).isEqualTo(before);
    }
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void leavesANeuriteToBeSeenWhereItWas(Damage damage) {
    for (Size size : SIZES) {
      for (int seed = 0; seed < 4; seed++) {
        Micrograph image = damage.apply(fibre(size), 0.7, seed);
        List<Point> line = line(size);
        double ridge = mean(image, line, 0) - (mean(image, line, 5) + mean(image, line, -5)) / 2;
        assertThat((damage == Damage.INVERSION ? -ridge : ridge) / image.contrast())
            .as("seed %d in %s", seed, size)
            .isBetween(0.3, 3.0);
      }
    }
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void copesWithTinyAndEmptyImages(Damage damage) {
    for (Size size : List.of(new Size(1, 1, 1), new Size(3, 20, 2), new Size(20, 1, 1))) {
      Micrograph black = Micrograph.of(new Easel(size, VOXEL).micrograph().volume(VoxelType.UINT8));
      for (int seed = 0; seed < 6; seed++) {
        double[] values = values(damage.apply(black, seed / 5.0, seed));
        assertThat(Arrays.stream(values).sum()).isFinite();
      }
    }
  }

  @ParameterizedTest
  @EnumSource(
      mode = EnumSource.Mode.EXCLUDE,
      names = {"MASK", "PROBABILITIES", "SHOT_NOISE"})
  void meansTheSameAtAnyBitDepth(Damage damage) {
    Micrograph image = fibre(SIZES.get(0));
    Micrograph deep = image.mapped(value -> 256 * value).withContrast(256 * image.contrast());
    assertThat(values(damage.apply(deep, 0.5, 3).mapped(value -> value / 256)))
        .containsExactly(values(damage.apply(image, 0.5, 3)), within(0.01));
  }

  @Test
  void refusesAStrengthOutOfRange() {
    Micrograph image = fibre(SIZES.get(0));
    assertThatIllegalArgumentException().isThrownBy(() -> Damage.HAZE.apply(image, 1.5, 0));
  }

  @Test
  void findsTheContrastOfAnImageWithNoTrace() {
    Micrograph noisy = Damage.READ_NOISE.apply(fibre(SIZES.get(1)), 0.3, 1);
    assertThat(Micrograph.of(noisy.volume(VoxelType.UINT16)).contrast()).isBetween(25.0, 100.0);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.8, 2.9, 3.1, 9})
  void aBlurHasItsDeviationAndKeepsTheLight(double sigma) {
    Micrograph dot =
        new Easel(new Size(121, 121, 1), VOXEL)
            .micrograph()
            .changed((x, y, z, value) -> x == 60 && y == 60 ? 1 : 0)
            .blurred(sigma, 0);
    Micrograph moment = dot.changed((x, y, z, value) -> value * (x - 60) * (x - 60));
    assertThat(Arrays.stream(values(dot)).sum()).isCloseTo(1, within(0.01));
    assertThat(Math.sqrt(Arrays.stream(values(moment)).sum()) / sigma).isCloseTo(1, within(0.03));
  }

  @Test
  void aMountingMovesImageAndTraceAlike() {
    for (Size size : SIZES) {
      for (int seed = 0; seed < 6; seed++) {
        for (Mounting mounting :
            List.of(Mounting.padded(size, seed), Mounting.turned(size, seed))) {
          Micrograph image = mounting.apply(fibre(size));
          List<Point> line = line(size).stream().map(mounting::moved).toList();
          assertThat(mean(image, line, 0)).isGreaterThan(110);
          assertThat(image.quantile(0)).isZero();
          assertThat(Arrays.stream(values(image)).filter(value -> value > 0).count())
              .isCloseTo(size.voxels(), within(size.voxels() / 100));
        }
      }
    }
  }
}
