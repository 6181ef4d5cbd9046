package org.recut.command;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.ImageCommand;
import org.recut.command.shared.Words;
import org.recut.pipeline.export.WindowExport;
import org.recut.pipeline.folder.RunFiles;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Proofreading windows. */
@Plugin(
    type = Command.class,
    name = "windows",
    menuPath = "Plugins>Recut>Tools>Export Proofreading Windows...",
    description =
        "Writes a cropped TIFF and SWC for each neuron of a run. They go to its windows/,"
            + " and windows.csv there has their offsets.",
    headless = true)
public final class WindowsCommand extends RecutCommand {
  @Parameter(label = Words.RUN_LABEL, description = Words.RUN, style = "directory", persist = false)
  @Usage(dialog = true)
  private File run;

  @Parameter(
      label = "Neurons",
      description = "The names of those to write, with commas between them. Default: all.",
      required = false,
      persist = false)
  @Usage(value = "NAME,...", dialog = true)
  private String neurons = "";

  @Parameter(
      label = "Margin (um)",
      description = "How much is kept around a neuron, in um.",
      min = "0",
      persist = false)
  @Usage(value = "UM", dialog = true)
  private double margin_um = WindowExport.DEFAULT_MARGIN_UM;

  @Parameter(
      label = "Voxels from",
      description = "Crop the image, or rebuild the foreground from the sparse grid without it.",
      choices = {"image", "grid"},
      persist = false)
  @Usage(dialog = true)
  private String source = "image";

  @Parameter(
      label = "Other channels",
      description = "Other channels to crop, from 0, with commas between them.",
      required = false,
      persist = false)
  @Usage(value = "N,...", dialog = true)
  private String channels = "";

  @Parameter(
      label = "Image",
      description = "Where the image is, if it has moved since the run.",
      required = false,
      persist = false)
  private @Nullable File image;

  @Parameter(label = Words.AUTOMATIC_LABEL, description = Words.AUTOMATIC, persist = false)
  private boolean automatic;

  @Parameter(label = "Overwrite", description = Words.OVERWRITE, persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @Override
  public String example() {
    return "--run results --margin-um 20 --channels 1";
  }

  @Override
  protected void run(Host host, Job job) {
    List<Integer> others =
        Values.words(channels).stream()
            .map(word -> Values.index("--channels", word))
            .distinct()
            .toList();
    Path folder = Values.path(run);
    int count =
        new WindowExport(margin_um, source.equals("grid"), Values.optionalPath(image), others)
            .write(
                folder,
                Values.words(neurons),
                automatic,
                ImageCommand.opener(host),
                overwrite,
                job);
    host.print(
        count + (count == 1 ? " window: " : " windows: ") + folder.resolve(RunFiles.WINDOWS));
  }
}
