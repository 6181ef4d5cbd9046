package org.recut.command;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Previewed;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.RecipeCommand;
import org.recut.io.format.Selection;
import org.recut.objects.Identify;
import org.recut.objects.Population;
import org.recut.objects.Recipe;
import org.recut.pipeline.identify.ObjectFolder;
import org.recut.pipeline.identify.Statistics;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.Java2d;
import org.recut.segment.ndnt.Ndnt;
import org.recut.segment.ndnt.Sweep;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.VoxelType;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut identify}. */
@Plugin(
    type = Command.class,
    name = "identify",
    menuPath = "Plugins>Recut>Tools>Identify Structures...",
    description =
        "Finds cells, vessels or processes without training (FLoRIN). It writes a label volume for"
            + " each class, a table and a database of all objects, and a statistical report.",
    headless = true)
public final class IdentifyCommand extends RecipeCommand implements Previewed {
  @Parameter(
      label = "Image",
      description = IMAGE,
      style = "both",
      required = false,
      persist = false)
  @Usage(positional = true, dialog = true)
  private @Nullable File image;

  @Parameter(
      label = "Output folder",
      description = "Where the results go.",
      style = "directory",
      persist = false)
  @Usage(dialog = true)
  private File out;

  @Parameter(
      label = "Threshold (optional)",
      description =
          "The share, such as 0.25, by which a voxel must differ from the mean around it. Default:"
              + " the recipe's.",
      required = false,
      persist = false)
  @Usage(value = "T", dialog = true)
  private String threshold = "";

  @Parameter(
      label = "Format",
      description = "The format of the label volumes.",
      choices = {"tif", "ome.tif", "n5", "zarr", "precomputed"},
      required = false,
      persist = false)
  @Usage("NAME")
  private String format = "tif";

  @Parameter(
      label = "Overlap: channel",
      description = "Keep only objects that overlap the objects of this channel, from 0.",
      required = false,
      persist = false)
  @Usage("N")
  private String overlap_channel = "";

  @Parameter(
      label = "Overlap: image",
      description = "Keep only objects that overlap the objects of this image of the same size.",
      style = "both",
      required = false,
      persist = false)
  private @Nullable File overlap_image;

  @Parameter(
      label = "Overlap: recipe",
      description = "The recipe that finds those other objects. Default: the same one.",
      required = false,
      persist = false)
  private @Nullable File overlap_recipe;

  @Parameter(
      label = "Overlap: least share",
      description = "The share of an object that must overlap; at 0, one voxel is enough.",
      min = "0",
      max = "1",
      persist = false)
  private double min_overlap;

  @Parameter(
      label = "Overwrite",
      description = "Replace the results of an earlier run.",
      persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @Parameter(type = ItemIO.OUTPUT, label = "Table", description = "The statistics of each class.")
  @Nullable Table table;

  @Override
  public String example() {
    return "cortex.tif --out cortex-cells --preset xray-cells";
  }

  @Override
  protected void run(Host host, Job job) {
    Recipe recipe = withThreshold();
    Recipe otherRecipe = read(overlap_recipe).orElseGet(this::recipe);
    try (InputImage input = open(host, image, recipe);
        InputImage other = openOther(host, input.identity())) {
      List<Path> inputs =
          Stream.concat(file(input), Stream.ofNullable(other).flatMap(RecipeCommand::file))
              .toList();
      ObjectFolder folder = new ObjectFolder(Values.path(out), recipe, format, overwrite, inputs);
      if (input.volume().size().z() == 1) {
        host.monitor()
            .warn(
                "The image is a single plane, so every object counts as one voxel thick. The presets' class rules are for volumes: edit recipe.ini.");
      }
      Identify identify = new Identify(input.volume(), recipe, job);
      List<Population> populations =
          identify.populations(
              Optional.ofNullable(other)
                  .map(channel -> new Identify(channel.volume(), otherRecipe, job).foreground())
                  .map(mask -> new Identify.Overlap(mask, min_overlap)));
      if (populations.stream().allMatch(population -> population.structures().isEmpty())) {
        host.monitor()
            .warn(
                "Nothing was found. Check the preset and the voxel size, and see what the threshold marks with `recut sweep`.");
      }
      Statistics statistics = folder.write(input, identify.threshold(), populations, job);
      table = new Table("Structures", Statistics.COLUMNS, statistics.rows());
      host.showTable(table);
      host.showPicture(
          "Structures in one plane",
          () -> Java2d.png(ObjectFolder.picture(input, populations), host.monitor()));
      host.tell("The threshold was " + identify.threshold() + ". See " + folder.report() + ".");
    }
  }

  private Recipe withThreshold() {
    OptionalDouble fixed = Values.optionalNumber("--threshold", threshold);
    return fixed.isPresent() ? recipe().withThreshold(fixed.getAsDouble()) : recipe();
  }

  /** What the threshold marks, before any cleaning. */
  @Override
  public Block preview(Host host, Box view, Job job) {
    Recipe recipe = withThreshold();
    Block mask = new Block(view, VoxelType.UINT8);
    try (InputImage input = openQuietly(host, null, recipe)) {
      Box region = input.identity().region();
      Box own = view.shift(-region.x0(), -region.y0(), -region.z0());
      Box shown = own.intersect(input.volume().size().box());
      if (!shown.isEmpty()) {
        Ndnt ndnt = recipe.segmentation().adapt(input.volume(), job);
        new Sweep(ndnt, shown)
            .mask(ndnt.threshold())
            .copyTo(new Block(own, mask.type(), mask.data()));
      }
    }
    return mask;
  }

  /** The same region of the channel or the image that objects must overlap, if there is one. */
  private @Nullable InputImage openOther(Host host, ImageIdentity first) {
    Optional<Path> file = Values.optionalPath(overlap_image);
    if (file.isEmpty() && overlap_channel.isBlank()) {
      if (min_overlap > 0 || Values.optionalPath(overlap_recipe).isPresent()) {
        throw new BadInputException(
            "--min-overlap and --overlap-recipe",
            "there is nothing to overlap with",
            "Give --overlap-channel or --overlap-image");
      }
      return null;
    }
    int channel =
        overlap_channel.isBlank()
            ? Selection.UNSTATED
            : Values.index("--overlap-channel", overlap_channel);
    Selection selection =
        (file.isPresent()
                ? Selection.DEFAULT.withLevel(first.selection().level())
                : first.selection())
            .withChannel(channel);
    return openBeside(host, file.or(() -> Values.optionalPath(image)), selection, first);
  }
}
