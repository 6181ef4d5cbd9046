package org.recut.survey;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.Job;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Mounting;
import org.recut.phantom.damage.SmallCell;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelType;

class SurveyTest {
  private static final SmallCell CELL = SmallCell.of(0.5, 24);
  private static final SmallCell NOISY = CELL.with(Damage.READ_NOISE, 0.1);

  private static Survey survey(Volume image) {
    return Survey.of(image, Optional.empty(), Job.serial());
  }

  @Test
  void anOrdinaryImageIsTakenAsItIs() {
    Volume image = NOISY.volume();
    Survey survey = survey(image);
    assertThat(survey.content()).isEqualTo(Survey.Content.GREY_LEVELS);
    assertThat(survey.calibreVoxels()).isBetween(1.5, 4.0);
    assertThat(survey.noise()).isPositive();
    assertThat(survey.prepared(image)).isSameAs(image);
  }

  @ParameterizedTest
  @EnumSource(names = {"UINT16", "INT16", "FLOAT32"})
  void darkNeuritesAreMadeBright(VoxelType type) {
    Volume image = NOISY.image().mapped(value -> 2000 - value).volume(type);
    Survey survey = survey(image);
    assertThat(survey.polarity()).isEqualTo(Polarity.DARK);
    assertThat(survey(survey.prepared(image)).polarity()).isEqualTo(Polarity.BRIGHT);
    assertThat(Survey.of(image, Optional.of(Polarity.BRIGHT), Job.serial()).polarity())
        .isEqualTo(Polarity.BRIGHT);
  }

  @Test
  void masksAndProbabilitiesAreToldFromGreyLevels() {
    Survey mask = survey(CELL.image().mapped(value -> value > 100 ? 1 : 0).volume(VoxelType.UINT8));
    assertThat(mask.content()).isEqualTo(Survey.Content.MASK);
    assertThat(mask.leastNoise()).isLessThan(0.1);
    assertThat(mask.noDataShare()).isZero();
    Volume inverse = CELL.image().mapped(value -> value > 100 ? 0 : 255).volume(VoxelType.UINT8);
    assertThat(survey(inverse).polarity()).isEqualTo(Polarity.DARK);
    Volume fractions =
        CELL.image().mapped(value -> Math.min(1, (value - 40) / 200)).volume(VoxelType.FLOAT32);
    assertThat(survey(fractions).content()).isEqualTo(Survey.Content.PROBABILITIES);
  }

  @Test
  void stuckPixelsAreFoundAndMended() {
    int[] voxel = {0};
    Volume image =
        NOISY
            .image()
            .mapped(value -> voxel[0]++ % (160 * 160) == 805 ? 65535 : value)
            .volume(VoxelType.UINT16);
    Survey survey = survey(image);
    assertThat(survey.stuckPixels().places()).isEqualTo("5,5");
    assertThat(survey.prepared(image).read(new Box(5, 5, 3, 6, 6, 4)).get(0)).isLessThan(500);
  }

  @Test
  void aBlankMarginIsNoDataButAClippedBackgroundIs() {
    SmallCell lifted = new SmallCell(NOISY.image().mapped(value -> value + 100), NOISY.truth());
    assertThat(survey(lifted.on(Mounting.padded(CELL.image().size(), 1)).volume()).noDataShare())
        .isPositive();
    assertThat(survey(NOISY.with(Damage.CLIPPED_BACKGROUND, 0.5).volume()).noDataShare()).isZero();
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.07, 0.12})
  void fineVoxelsAreBinnedToAboutOneCalibre(double pixelUm) {
    Survey survey = survey(SmallCell.of(pixelUm, 1).with(Damage.READ_NOISE, 0.1).volume());
    assertThat(survey.bin().x()).isGreaterThan(2);
    assertThat(survey.calibreVoxels() / survey.bin().x()).isBetween(2.0, 4.5);
  }

  @Test
  void stripesAreFoundAndTakenOut() {
    Volume image = CELL.with(Damage.STRIPES, 0.8).with(Damage.READ_NOISE, 0.1).volume();
    Survey survey = survey(image);
    assertThat(survey.stripes()).isNotEqualTo(Stripes.NONE);
    assertThat(survey(survey.prepared(image)).stripes()).isEqualTo(Stripes.NONE);
  }

  @ParameterizedTest
  @EnumSource(Stripes.class)
  void aPreparedVoxelIsTheSameInEveryBlock(Stripes stripes) {
    StuckPixels stuck = new StuckPixels(2, "0,3 90,17");
    Survey survey =
        new Survey(
            Polarity.DARK,
            Survey.Content.GREY_LEVELS,
            7,
            new Size(3, 3, 2),
            40,
            2,
            2,
            0.1,
            stripes,
            stuck);
    Volume prepared =
        survey.prepared(
            SmallCell.of(0.2, 5).with(Damage.READ_NOISE, 0.5).image().volume(VoxelType.UINT16));
    Block whole = prepared.read(prepared.size().box());
    Random random = new Random(1);
    for (int trial = 0; trial < 30; trial++) {
      Box box =
          new Size(9, 7, 2)
              .box()
              .shift(random.nextInt(134), random.nextInt(134), random.nextInt(3));
      Block part = prepared.read(box.intersect(whole.box()));
      Block expected = new Block(part.box(), part.type());
      whole.copyTo(expected);
      assertThat(part.data()).isEqualTo(expected.data());
    }
  }
}
