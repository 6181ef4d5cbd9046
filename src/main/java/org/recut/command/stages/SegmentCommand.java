package org.recut.command.stages;

import java.io.File;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.shared.SegmentingCommand;
import org.recut.command.shared.Words;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.Stage;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** The segment stage. */
@Plugin(
    type = Command.class,
    name = "segment",
    menuPath = "Plugins>Recut>Stages>Segment to Sparse Grid...",
    description =
        "Keeps the signal of an image as a sparse grid. This is the only stage that"
            + " reads the image; the settings of the others are stored for them.",
    headless = true)
public final class SegmentCommand extends SegmentingCommand {
  @Parameter(label = "Image", description = IMAGE, required = false, persist = false)
  @Usage(positional = true, dialog = true)
  private @Nullable File image;

  @Parameter(label = "Output folder", description = OUT, style = "directory", persist = false)
  @Usage(dialog = true)
  private File out;

  @Parameter(label = Words.TO_END_LABEL, description = Words.TO_END, persist = false)
  @Usage(dialog = true)
  private boolean to_end;

  @Parameter(
      type = ItemIO.OUTPUT,
      label = "Run",
      description = "The run, which the next command takes as its run folder.")
  @Nullable Run result;

  @Override
  public String example() {
    return "stack.tif --out results --threshold 300";
  }

  @Override
  protected void run(Host host, Job job) {
    result = start(image, out, to_end ? Stage.REPORT : Stage.SEGMENT, host, job);
  }
}
