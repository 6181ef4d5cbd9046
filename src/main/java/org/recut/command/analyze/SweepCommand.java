package org.recut.command.analyze;

import java.io.File;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.RecipeCommand;
import org.recut.objects.Recipe;
import org.recut.pipeline.identify.ContactSheet;
import org.recut.pipeline.input.InputImage;
import org.recut.volume.Box;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut sweep}. */
@Plugin(
    type = Command.class,
    name = "sweep",
    menuPath = "Plugins>Recut>Tools>Threshold Sweep...",
    description =
        "Shows a contact sheet of thresholds for identify. It is the middle of one plane, after the"
            + " recipe's filters and before any cleaning.",
    headless = true)
public final class SweepCommand extends RecipeCommand {
  private static final int MOST_THRESHOLDS = 48;

  @Parameter(
      label = "Image",
      description = IMAGE,
      style = "both",
      required = false,
      persist = false)
  @Usage(positional = true, dialog = true)
  private @Nullable File image;

  @Parameter(
      label = "Output folder (optional)",
      description = "Where to save the sheet, as sweep.png and sweep.svg, and its table.",
      style = "directory",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File out;

  @Parameter(
      label = "Thresholds (optional)",
      description = "The thresholds to try. Default: twelve around the recipe's.",
      required = false,
      persist = false)
  @Usage(value = "T,T,...", dialog = true)
  private String thresholds = "";

  @Parameter(
      label = "Plane (from 0, optional)",
      description = "The plane of the image to show, from 0. Default: the middle one.",
      required = false,
      persist = false)
  @Usage(value = "Z", dialog = true)
  private String plane = "";

  @Parameter(label = "Overwrite", description = "Replace an earlier sheet.", persist = false)
  private boolean overwrite;

  @Parameter(type = ItemIO.OUTPUT, label = "Table", description = "What each threshold marks.")
  @Nullable Table table;

  @Override
  public String example() {
    return "cortex.tif --out sheet --thresholds 0.1,0.15,0.2,0.25";
  }

  @Override
  protected void run(Host host, Job job) {
    Outputs results =
        new Outputs(host, Values.optionalPath(out), List.of("sweep", "sweep.csv"), overwrite);
    List<Double> given =
        Values.words(thresholds).stream().map(word -> Values.number("--thresholds", word)).toList();
    if (given.size() > MOST_THRESHOLDS) {
      throw new BadInputException(
          "--thresholds", "they do not fit on a sheet", "Give at most " + MOST_THRESHOLDS);
    }
    Recipe recipe = recipe();
    try (InputImage input = open(host, image, recipe)) {
      ContactSheet sheet =
          new ContactSheet(input.volume(), recipe, plane(input.identity().region()), job);
      List<Double> tried = given.isEmpty() ? around(sheet.threshold()) : given;
      List<List<Double>> rows =
          tried.stream().map(t -> List.of(t, sheet.markedPercent(t))).toList();
      results.show(
          "sweep.csv", new Table("Thresholds", List.of("threshold", "marked_percent"), rows));
      results.show("sweep", sheet.figure(tried));
      table = results.finish().orElse(null);
    }
  }

  /** Counted from the region's first. */
  private int plane(Box region) {
    int z = plane.isBlank() ? region.depth() / 2 : Values.index("--plane", plane) - region.z0();
    if (z < 0 || z >= region.depth()) {
      throw new BadInputException(
          "--plane",
          "there is no plane " + plane,
          "Give one from " + region.z0() + " to " + (region.z1() - 1));
    }
    return z;
  }

  /** Five lower ones and six higher, in even steps that stay below 1 if this threshold does. */
  private static List<Double> around(double threshold) {
    double down = threshold / 7;
    double up = threshold < 1 ? Math.min(Math.max(down, 0.02), (1 - threshold) / 7) : down;
    return DoubleStream.iterate(-5, step -> step <= 6, step -> step + 1)
        .map(
            step ->
                step == 0
                    ? threshold
                    : Math.rint(1e4 * (threshold + step * (step < 0 ? down : up))) / 1e4)
        .distinct()
        .boxed()
        .toList();
  }
}
