package org.recut.command;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.SegmentingCommand;
import org.recut.pipeline.Batch;
import org.recut.pipeline.Reconstruction;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Every stage, on each image of a folder. */
@Plugin(
    type = Command.class,
    name = "batch",
    menuPath = "Plugins>Recut>Reconstruct a Folder...",
    description =
        "Reconstructs every image of a folder, and goes on past any that fail. An image NAME.tif"
            + " takes its seeds from NAME.seeds.csv, if that is beside it.",
    headless = true)
public final class BatchCommand extends SegmentingCommand {
  @Parameter(
      label = "Folder of images",
      description = "The folder of the images.",
      style = "directory",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File folder;

  @Parameter(
      label = "Output folder",
      description = "Gets a run folder for each image, and summary.csv.",
      style = "directory",
      persist = false)
  @Usage(dialog = true)
  private File out;

  @Parameter(
      label = "Names",
      description = "Only the names that match this, such as *.tif.",
      required = false,
      persist = false)
  @Usage(value = "GLOB", dialog = true)
  private String pattern = "";

  @Parameter(type = ItemIO.OUTPUT, label = "Table", description = "A row for each image.")
  @Nullable Table table;

  @Override
  public String example() {
    return "stacks --out results --pattern '*.tif'";
  }

  @Override
  protected void run(Host host, Job job) {
    Settings settings = settings();
    InputImage.Choice choice = choice();
    Batch.Work work =
        (image, runFolder) -> {
          Path beside =
              image.resolveSibling(Batch.stem(image.getFileName().toString()) + ".seeds.csv");
          try (InputImage input = opener(host).open(image, choice)) {
            Settings own =
                seeded(settings, Optional.of(beside).filter(Files::exists), input.identity(), host);
            return new Reconstruction(runFolder, overwrite(), job).start(input, own, Stage.REPORT);
          }
        };
    List<Batch.Row> rows =
        new Batch(Values.path(folder), pattern, Values.path(out))
            .run(work, overwrite(), host::tell);
    table = new Table("Recut batch", Batch.COLUMNS, rows.stream().map(Batch.Row::cells).toList());
    host.showTable(table);
    long failed = rows.stream().filter(row -> !row.done()).count();
    if (failed > 0) {
      throw new BadInputException(
          folder,
          failed + " of its " + rows.size() + " images failed",
          "See the summary, mend them and run this again; finished images are passed over");
    }
  }
}
