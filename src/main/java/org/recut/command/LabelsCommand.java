package org.recut.command;

import java.io.File;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.Words;
import org.recut.pipeline.Run;
import org.recut.pipeline.unet.TrainingSet;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Examples for training the U-Net. */
@Plugin(
    type = Command.class,
    name = "labels",
    menuPath = "Plugins>Recut>Tools>Export Training Labels...",
    description =
        "Turns proofread trees and their windows into examples for training the U-Net. It can add"
            + " phantoms too.",
    headless = true)
public final class LabelsCommand extends RecutCommand {
  @Parameter(
      label = Words.RUN_LABEL,
      description =
          "A run with windows, and with trees that were corrected, proofread, or edited in windows/.",
      style = "directory",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File run;

  @Parameter(
      label = "Output folder",
      description = "Where NAME.image.tif and NAME.labels.tif go.",
      style = "directory",
      persist = false)
  @Usage(dialog = true)
  private File out;

  @Parameter(
      label = "Unedited neurons too",
      description = "Also take the windows of neurons that were not edited.",
      persist = false)
  @Usage(dialog = true)
  private boolean all;

  @Parameter(
      label = "Phantoms",
      description = "How many of the shipped model's synthetic examples to add.",
      min = "0",
      max = "99999",
      persist = false)
  private int phantoms;

  @Parameter(label = Words.AUTOMATIC_LABEL, description = Words.AUTOMATIC, persist = false)
  private boolean automatic;

  @Parameter(label = "Overwrite", description = "Replace examples that exist.", persist = false)
  @Usage(dialog = true)
  private boolean overwrite;

  @Override
  public String example() {
    return "--run results --out examples";
  }

  @Override
  protected void run(Host host, Job job) {
    Optional<Path> folder = Values.optionalPath(run);
    if (folder.isEmpty() && phantoms == 0) {
      throw new BadInputException("--run", "there is nothing to label", "Give it, or --phantoms");
    }
    TrainingSet set = new TrainingSet(Values.path(out), overwrite);
    int windows =
        folder
            .map(Run::open)
            .map(it -> set.addWindows(automatic ? it.automatic() : it, all || automatic, job))
            .orElse(0);
    set.addPhantoms(phantoms, job);
    int count = windows + phantoms;
    host.print(count + (count == 1 ? " example: " : " examples: ") + set.folder());
  }
}
