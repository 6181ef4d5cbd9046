package org.recut.pipeline;

import java.util.ArrayList;
import java.util.List;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.PolarityChoice;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Scale;
import org.recut.survey.Polarity;
import org.recut.survey.Stripes;
import org.recut.survey.Survey;

/** Tells the user what the survey has found that is out of the ordinary, and what is done. */
public final class SurveyNotes {
  private SurveyNotes() {}

  /** The warnings for an image. */
  public static List<String> of(Approach approach, ImageIdentity image, Settings settings) {
    Survey survey = approach.survey();
    List<String> notes = new ArrayList<>();
    Scale.doubt(image, survey).map(Doubt::text).ifPresent(notes::add);
    if (survey.polarity() != approach.sought()) {
      notes.add(
          "The neurons look dark on a bright ground, but this segmenter seeks bright ones and will miss them. Add --polarity dark, or --polarity bright if they are bright.");
    } else if (approach.method() instanceof Segmentation.Auto) {
      assumptions(survey, settings, notes);
    }
    boolean raw = approach.segmentsRawVoxels();
    String unmended =
        " This segmenter takes the image as it is; the auto segmenter would mend that.";
    int stuck = survey.stuckPixels().count();
    if (stuck > 0) {
      notes.add(
          "The camera seems to have "
              + (stuck == 1 ? "a stuck pixel." : stuck + " stuck pixels.")
              + (raw ? unmended : " The pixel beside each is used in its place."));
    }
    if (survey.noDataShare() > 0) {
      notes.add(
          "About "
              + Math.max(1, Math.round(100 * survey.noDataShare()))
              + " % of the image is blank, as the margins that stitching or rotating leaves are."
              + (raw ? unmended : " That part is taken for background."));
    }
    if (survey.stripes() != Stripes.NONE) {
      notes.add(
          "The image has stripes along "
              + (survey.stripes() == Stripes.ALONG_X ? "x" : "y")
              + ", as a light sheet or a scanner leaves."
              + (raw ? unmended : " They are evened out before tracing."));
    }
    return notes;
  }

  private static void assumptions(Survey survey, Settings settings, List<String> notes) {
    if (survey.polarity() == Polarity.DARK
        && settings.get(Settings.POLARITY) == PolarityChoice.AUTO) {
      notes.add(
          "The neurons look dark on a bright ground, and are traced as such. If they are bright, add --polarity bright.");
    }
    if (survey.content() == Survey.Content.MASK) {
      notes.add("The image has only two values, so it is traced as a mask.");
    } else if (survey.content() == Survey.Content.PROBABILITIES) {
      notes.add("The image's values lie from 0 to 1, so it is traced as a probability map.");
    }
    if (survey.bin().voxels() > 1) {
      notes.add(
          "The thinner neurites are about "
              + Math.round(survey.calibreVoxels())
              + " pixels wide, so "
              + survey.bin()
              + " voxels are averaged into one for tracing. The results are in the image's own voxels and micrometres.");
    }
  }
}
