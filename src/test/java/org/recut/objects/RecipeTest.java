package org.recut.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.recut.base.BadInputException;
import org.recut.segment.ndnt.Filter;
import org.recut.segment.ndnt.NdntSettings;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

class RecipeTest {
  /** Format 1, as released: it must be read for ever. */
  private static final String SAMPLE =
      """
      format = 1
      uncalibrated_voxel_um = 1, 1, 2
      [segment] # a comment
      structures = dark
      filters = equalise, wiener
      window_um = 21, 10, 0
      noise_floor = 2
      [identify]
      erode_um = 1, 2d
      fill_holes = yes
      dilate_um = 2
      erode_um = 1
      stitch_overlap = 0.5
      [class big]
      when = voxels > 10 and grey_mean <= -5
      join = yes
      [class rest]
      """;

  @Test
  void readsFormatOne() {
    Recipe recipe = Recipe.parse(SAMPLE.replace("\n", "\r\n"), "sample");
    NdntSettings settings = recipe.segmentation().settings(recipe.uncalibrated().orElseThrow());
    assertThat(recipe.uncalibrated()).contains(new VoxelSize(1, 1, 2));
    assertThat(settings.radius()).isEqualTo(new Size(10, 5, 0));
    assertThat(settings.filters()).isEqualTo(List.of(Filter.EQUALISE, Filter.WIENER));
    assertThat(settings.threshold()).isEmpty();
    assertThat(recipe.steps())
        .containsExactly(
            new RecipeStep(RecipeStep.Kind.ERODE_UM, 1, true),
            new RecipeStep(RecipeStep.Kind.FILL_HOLES, 0, false),
            new RecipeStep(RecipeStep.Kind.DILATE_UM, 2, false),
            new RecipeStep(RecipeStep.Kind.ERODE_UM, 1, false));
    assertThat(recipe.grouping()).isEqualTo(new Recipe.Stitched(0.5));
    assertThat(recipe.classes()).extracting(ClassRule::name).containsExactly("big", "rest");
    assertThat(recipe.classes()).extracting(ClassRule::joined).containsExactly(true, false);
  }

  @Test
  void aThresholdIsWrittenIntoTheText() {
    for (String text : List.of(SAMPLE, Recipe.preset("xray-cells").text())) {
      Recipe changed = Recipe.parse(text, "sample").withThreshold(0.3).withThreshold(0.0002);
      assertThat(changed.text()).containsOnlyOnce("threshold = 0.0002");
      assertThat(changed.segmentation().threshold()).hasValue(0.0002);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          format = 1        | format = 2            | line 1: format 2 is not known
          format = 1        | ''                    | does not set format
          1, 1, 2           | 1, 0, 2               | line 2: a voxel cannot be that small
          structures = dark | structures = grey     | Use one of dark, bright
          noise_floor = 2   | noise_flor = 2        | line 7: 'noise_flor' is no setting
          noise_floor = 2   | threshold = 25        | threshold cannot be 25
          noise_floor = 2   | structures = dark     | structures is set twice
          21, 10, 0         | 21, 10                | does not have three values
          dilate_um = 2     | dilate_um = NaN       | 'NaN' is not a number
          dilate_um = 2     | dilate_um = -2        | dilate_um cannot be -2
          dilate_um = 2     | dilate 2              | this is no setting
          dilate_um = 2     | split_neck_um = 2     | stitched objects cannot be split
          [class rest]      | [class ../rest]       | is no section
          [class rest]      | [class big]           | comes twice
          voxels > 10       | size > 10             | 'size' is not known here
          voxels > 10       | voxels = 10           | is no condition
          """)
  void aMistakeIsNamedWithItsLine(String good, String bad, String message) {
    assertThatThrownBy(() -> Recipe.parse(SAMPLE.replace(good, bad), "mine.ini"))
        .isInstanceOf(BadInputException.class)
        .hasMessageStartingWith("mine.ini")
        .hasMessageContaining(message);
  }
}
