package org.recut.pipeline.verdict;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.io.format.Selection;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.survey.Stripes;
import org.recut.survey.Survey;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class AssessmentTest {
  private static final Size SIZE = new Size(100, 100, 100);
  private static final VoxelSize USUAL = new VoxelSize(0.4, 0.4, 1);

  private static List<String> reasons(
      VoxelSize voxel, double calibre, Map<String, Number> changed) {
    Map<String, Number> counts =
        new HashMap<>(
            Map.of(
                "active_voxels",
                5000,
                "somas",
                3,
                "cable_um",
                1000,
                "expected_wrong_um",
                20,
                "cut_off_um",
                20));
    counts.putAll(changed);
    Survey none = Survey.NONE;
    Survey survey =
        new Survey(
            none.polarity(),
            none.content(),
            calibre,
            none.bin(),
            0,
            0,
            2,
            0,
            Stripes.NONE,
            none.stuckPixels());
    ImageIdentity image =
        new ImageIdentity(
            "", "", "", Selection.DEFAULT, SIZE, VoxelType.UINT8, SIZE.box(), voxel, true);
    return new Assessment(image, survey, counts).reasons().stream().map(Doubt::reason).toList();
  }

  @ParameterizedTest
  @CsvSource({
    "expected_wrong_um, 700, improbable_cable",
    "improbable_um, 250, improbable_cable",
    "cut_off_um, 24000, cut_off_cable",
    "active_voxels, 600000, dense_labelling",
    "dropped_claims, 500, dense_labelling",
    "cable_um, 0, no_neuron",
    "seeds_in_the_dark, 2, seeds_in_the_dark"
  })
  void eachFaultHasItsOwnReason(String count, long value, String reason) {
    assertThat(reasons(USUAL, 3, Map.of(count, value))).containsExactly(reason);
  }

  @Test
  void fibresThatOnlyPassAreNoFault() {
    assertThat(reasons(USUAL, 3, Map.of("passing_um", 9000, "unassigned_um", 9000))).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "0.07, 0.2, 6, true",
    "2.5, 10, 2, true",
    "0.4, 1, 0, true",
    "600, 1000, 0, false",
    "0.0004, 0.001, 3, false",
    "0.4, 1000, 3, false",
    "6, 10, 9, false"
  })
  void aVoxelSizeIsJudgedWithTheNeuritesWidth(
      double pixel, double plane, double calibre, boolean plausible) {
    assertThat(reasons(new VoxelSize(pixel, pixel, plane), calibre, Map.of()))
        .isEqualTo(plausible ? List.of() : List.of("voxel_size"));
  }
}
