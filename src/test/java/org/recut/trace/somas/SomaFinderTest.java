package org.recut.trace.somas;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.segment.DensePass;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.survey.Survey;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** Each kind of soma is found, in a plane and in a stack, and each look-alike is not. */
class SomaFinderTest {
  private static final int SIDE = 120;
  private static final double RADIUS = 10;
  private static final double PIXEL_UM = 0.5;

  /** The light of a kind of soma, by the distance from its centre in radii. A neurite's is 1. */
  private enum SomaKind {
    SOLID(r -> r < 1 ? 1.3 : 0),
    HOLLOW(r -> r > 1 ? 0 : r > 0.8 ? 1.3 : 0.15),
    DARK_NUCLEUS(r -> r > 1 ? 0 : r > 0.55 ? 1.3 : 0.3),
    DIMMER_THAN_ITS_NEURITES(r -> r < 1 ? 0.6 : 0),
    GLARING(r -> r < 1 ? 8 : 1.5 / (r * r * r));

    @SuppressWarnings("ImmutableEnumChecker") // the lambdas hold no state
    private final DoubleUnaryOperator light;

    SomaKind(DoubleUnaryOperator light) {
      this.light = light;
    }
  }

  private static Sketch blank(boolean stack) {
    return new Sketch(new Size(SIDE, SIDE, stack ? 25 : 1), stack ? 2 : 1);
  }

  private static Point at(Sketch sketch, double x, double y) {
    return new Point(x, y, (sketch.size.z() - 1) * sketch.spacing / 2);
  }

  private static Point toward(double angle) {
    return new Point(Math.cos(angle), Math.sin(angle), 0);
  }

  private static void cell(
      Sketch sketch, Point centre, double radius, SomaKind kind, double gain, double... arms) {
    for (double angle : arms) {
      Point heading = toward(angle);
      sketch.line(
          centre.plus(heading.times(radius)),
          centre.plus(heading.times(SIDE)),
          Math.min(1.2, radius / 6),
          gain);
    }
    sketch.paint(
        centre,
        4 * radius,
        false,
        (x, y, z) -> gain * kind.light.applyAsDouble(Math.sqrt(x * x + y * y + z * z) / radius));
  }

  private static Volume photograph(Sketch sketch, double pixelUm) {
    sketch.blur(0.8, 1.8).noise(new Random(1), 0.03, 1, 0, false);
    return sketch.toVolume(
        pixelUm == 0 ? VoxelSize.UNIT : new VoxelSize(pixelUm, pixelUm, pixelUm * sketch.spacing));
  }

  private static List<SomaCandidate> candidates(Volume image) {
    Survey survey = Survey.of(image, Optional.empty(), Job.serial()).unbinned();
    Foreground foreground = DensePass.run(image, new AutoSegmenter(survey), Job.serial());
    return SomaFinder.find(
        image, foreground, !image.voxelSize().equals(VoxelSize.UNIT), Job.serial());
  }

  /** The somas that are chosen, in the sketch's pixels. */
  private static List<Soma> found(Sketch sketch, double pixelUm) {
    Volume image = photograph(sketch, pixelUm);
    VoxelSize voxel = image.voxelSize();
    return new Somas(candidates(image), Somas.DEFAULT_MIN_RADIUS_UM)
        .chosen().stream()
            .map(
                soma -> {
                  Point um = soma.centre();
                  return new Soma(
                      new Point(
                          um.x() / voxel.x(),
                          um.y() / voxel.y(),
                          um.z() / voxel.z() * sketch.spacing),
                      soma.radiusUm() / voxel.x());
                })
            .toList();
  }

  private static void assertFound(List<Soma> somas, double radius, Point... centres) {
    assertThat(somas).hasSameSizeAs(centres);
    for (Point centre : centres) {
      assertThat(somas)
          .anySatisfy(
              soma -> {
                assertThat(soma.centre().distance(centre)).isLessThan(0.35 * radius);
                assertThat(soma.radiusUm()).isCloseTo(radius, within(0.25 * radius));
              });
    }
  }

  @ParameterizedTest
  @EnumSource
  void eachKindIsFoundWithOrWithoutAVoxelSize(SomaKind kind) {
    for (int form = 0; form < 4; form++) {
      Sketch sketch = blank(form >= 2);
      Point centre = at(sketch, 57, 62);
      cell(sketch, centre, RADIUS, kind, 1, 0.3, 2, 4.4);
      assertFound(found(sketch, form % 2 * PIXEL_UM), RADIUS, centre);
    }
  }

  @ParameterizedTest
  @CsvSource({"2,0.25", "3,0.5", "6,2", "15,0.75"})
  void somasOfEverySizeAreFound(double radiusUm, double pixelUm) {
    Sketch sketch = blank(false);
    Point centre = at(sketch, 60, 58);
    cell(sketch, centre, radiusUm / pixelUm, SomaKind.SOLID, 1, 0.5, 2.4, 4);
    assertFound(found(sketch, pixelUm), radiusUm / pixelUm, centre);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDimSomaThatTouchesABrightOneIsFound(boolean stack) {
    Sketch sketch = blank(stack);
    cell(sketch, at(sketch, 49, 60), RADIUS, SomaKind.SOLID, 2, 2, 3.9);
    cell(sketch, at(sketch, 71, 60), RADIUS, SomaKind.SOLID, 0.8, 0.9, 5.5);
    assertFound(found(sketch, PIXEL_UM), RADIUS, at(sketch, 49, 60), at(sketch, 71, 60));
  }

  @Test
  void aSomaThatIsStretchedAlongZIsOne() {
    Sketch sketch = blank(true);
    Point centre = at(sketch, 60, 60);
    cell(sketch, centre, 8, SomaKind.SOLID, 1, 1, 3, 5);
    sketch.line(centre.plus(new Point(0, 0, -7)), centre.plus(new Point(0, 0, 7)), 8, 1.3);
    assertFound(found(sketch, PIXEL_UM), 8, centre);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aLoopIsNone(boolean stack) {
    Sketch sketch = blank(stack);
    for (int side = 0; side < 5; side++) {
      Point middle = at(sketch, 60, 60).plus(toward(1.2 * side).times(RADIUS + side % 2 * 3));
      Point along = toward(1.2 * side + Math.PI / 2);
      sketch.line(middle.plus(along.times(-10)), middle.plus(along.times(45)), 1.2, 1);
    }
    assertThat(found(sketch, PIXEL_UM)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void boutonsAndAVesselAreNone(boolean stack) {
    Sketch sketch = blank(stack);
    sketch.line(at(sketch, 0, 20), at(sketch, SIDE, 40), 1.2, 1);
    for (int x = 15; x < SIDE; x += 30) {
      sketch.ball(at(sketch, x, 20 + x / 6.0), 2.6, 1.6);
    }
    sketch.line(at(sketch, -20, 100), at(sketch, SIDE + 20, 75), 8, 1);
    assertThat(found(sketch, PIXEL_UM)).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void aDenseTuftIsNone(boolean stack) {
    Sketch sketch = blank(stack);
    Random random = new Random(2);
    Point centre = at(sketch, 60, 60);
    sketch.line(at(sketch, 0, 10), centre, 1.2, 1);
    for (int twig = 0; twig < 22; twig++) {
      Point start = centre.plus(toward(7 * random.nextDouble()).times(14 * random.nextDouble()));
      sketch.line(
          start,
          start.plus(toward(7 * random.nextDouble()).times(12)),
          0.9,
          0.6 + random.nextDouble() / 2);
    }
    assertThat(found(sketch, PIXEL_UM)).isEmpty();
  }

  @Test
  void theSmallestRadiusChoosesAmongTheSameCandidates() {
    Sketch sketch = blank(false);
    cell(sketch, at(sketch, 30, 35), 11, SomaKind.SOLID, 1, 2.2, 3.5, 5.5);
    cell(sketch, at(sketch, 88, 85), 7, SomaKind.SOLID, 1, 0.2, 2.4, 5.2);
    List<SomaCandidate> candidates = candidates(photograph(sketch, PIXEL_UM));
    assertThat(new Somas(candidates, 2).chosen()).hasSize(2);
    assertThat(new Somas(candidates, 4.5).chosen()).hasSize(1);
    assertThat(new Somas(candidates, 7).chosen()).isEmpty();
  }
}
