package org.recut.command.shared;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.io.text.TextFiles;
import org.recut.objects.Recipe;
import org.recut.pipeline.input.InputImage;
import org.scijava.plugin.Parameter;

/** A command that applies one of FLoRIN's recipes to an image. */
public abstract class RecipeCommand extends ImageCommand {
  @Parameter(
      label = "Preset",
      description = "The kind of image and of structure.",
      choices = {"xray-cells", "em-processes", "bright-fibres"},
      required = false,
      persist = false)
  @Usage(value = "NAME", dialog = true, when = "!recipe")
  private String preset = "xray-cells";

  @Parameter(
      label = "Recipe (optional)",
      description =
          "A file of settings and class rules, in place of the preset. Every run of identify leaves"
              + " its own as recipe.ini, to be edited.",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File recipe;

  @Override
  protected final List<String> rehearse(InputImage input, Host host) {
    return recipe().uncalibrated().map(input::assuming).orElse(input).warnings();
  }

  protected final Recipe recipe() {
    return read(recipe).orElseGet(() -> Recipe.preset(preset));
  }

  protected static Optional<Recipe> read(@Nullable File file) {
    return Values.optionalPath(file).map(path -> Recipe.parse(TextFiles.read(path), path + ""));
  }

  /** Opens the image, at the recipe's voxel size if it has none of its own. */
  protected final InputImage open(Host host, @Nullable File image, Recipe chosen) {
    InputImage input = openQuietly(host, image, chosen);
    input.warnings().forEach(host.monitor()::warn);
    return input;
  }

  protected final InputImage openQuietly(Host host, @Nullable File image, Recipe chosen) {
    InputImage opened = openQuietly(host, image);
    return chosen.uncalibrated().map(opened::assuming).orElse(opened);
  }

  /** The file that an image came from, if it is on this machine. */
  protected static Stream<Path> file(InputImage input) {
    return Stream.of(input.identity().path()).filter(path -> new File(path).exists()).map(Path::of);
  }
}
