package org.recut.command;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.shared.SegmentingCommand;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.Stage;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** Every stage, from the image to the report. */
@Plugin(
    type = Command.class,
    name = "reconstruct",
    menuPath = "Plugins>Recut>Reconstruct Neurons...",
    description =
        "Traces the neurons of an image, into one SWC file each. No threshold or seed is needed."
            + " Run it again to resume a run that was interrupted.",
    headless = true)
public final class ReconstructCommand extends SegmentingCommand {
  @Parameter(label = "Image", description = IMAGE, required = false, persist = false)
  @Usage(positional = true, dialog = true)
  private @Nullable File image;

  @Parameter(label = "Output folder", description = OUT, style = "directory", persist = false)
  @Usage(dialog = true)
  private File out;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Run",
      description = "The run, which the next command takes as its run folder.")
  @Nullable Run result;

  @Override
  public String example() {
    return "stack.tif --out results --voxel-size 0.4,0.4,1";
  }

  @Override
  protected void run(Host host, Job job) {
    result = start(image, out, Stage.REPORT, host, job);
  }
}
