package org.recut.objects;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.segment.ndnt.Filter;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.NdntSettings;
import org.recut.survey.Polarity;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * Everything that decides what is found in an image, as read from a small text file.
 *
 * @param uncalibrated the voxel size to assume for a file that has none
 * @param classes an object goes to the first that accepts it, or is dropped
 */
public record Recipe(
    String text,
    Optional<VoxelSize> uncalibrated,
    Segmentation segmentation,
    List<RecipeStep> steps,
    Grouping grouping,
    List<ClassRule> classes) {
  /** The recipes that are built in. */
  public static final List<String> PRESETS = List.of("xray-cells", "em-processes", "bright-fibres");

  /** {@link NdntSettings}, with the window's edges in micrometres. */
  public record Segmentation(
      Polarity polarity,
      List<Filter> filters,
      double[] windowUm,
      OptionalDouble threshold,
      double noiseFloor) {
    /** NDNT with these settings, adapted to a sample of an image. */
    public Ndnt adapt(Volume image, Job job) {
      return new Ndnt(image, settings(image.voxelSize()), job);
    }

    /** For an image of this calibration. */
    public NdntSettings settings(VoxelSize voxel) {
      return new NdntSettings(
          polarity,
          filters,
          NdntSettings.radius(windowUm[0], windowUm[1], windowUm[2], voxel),
          threshold,
          noiseFloor);
    }
  }

  /** How the clean mask becomes objects. */
  public sealed interface Grouping {}

  /** Connected components in 3D. */
  public record Connected() implements Grouping {}

  /** See {@link org.recut.objects.mask.LabelledRuns#stitched}. */
  public record Stitched(double leastOverlap) implements Grouping {}

  /** See {@link org.recut.objects.mask.Watershed#split}. */
  public record Split(double neckUm, double maxRadiusUm) implements Grouping {}

  /** Reads a recipe; {@code name} is what messages call it. */
  public static Recipe parse(String text, String name) {
    return new RecipeParser(text, name).recipe();
  }

  /** One of the {@link #PRESETS}. */
  public static Recipe preset(String name) {
    if (!PRESETS.contains(name)) {
      throw new BadInputException(
          "Preset " + name, "there is no such preset", "Take one of " + String.join(", ", PRESETS));
    }
    try (InputStream in = Objects.requireNonNull(Recipe.class.getResourceAsStream(name + ".ini"))) {
      return parse(new String(in.readAllBytes(), StandardCharsets.UTF_8), name);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** This recipe with a fixed threshold, in its text as well. */
  public Recipe withThreshold(double threshold) {
    NdntSettings.check(segmentation.polarity, threshold);
    return parse(RecipeParser.withThreshold(text, threshold), "The recipe");
  }
}
