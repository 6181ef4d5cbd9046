package org.recut.command.cluster;

import java.io.File;
import java.util.List;
import org.recut.base.Job;
import org.recut.cluster.LocalRun;
import org.recut.cluster.VolumePlan;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.shared.UNetCommand;
import org.recut.command.shared.Words;
import org.recut.pipeline.input.InputImage;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut process}. */
@Plugin(
    type = Command.class,
    name = "process",
    description =
        "Runs chunk operations on an image of any size, on this machine. For a cluster, give the"
            + " same operations to plan.",
    headless = true)
public final class ProcessCommand extends UNetCommand {
  @Parameter(
      label = "Image",
      description = "An image file, a folder of planes, or an s3:// address.",
      persist = false)
  @Usage(positional = true)
  private File image;

  @Parameter(label = "Operations", description = Words.OPERATIONS, persist = false)
  @Usage(value = "OPERATION", positional = true)
  private String[] operations = {};

  @Parameter(label = "Overwrite", description = "Replace volumes that exist.", persist = false)
  private boolean overwrite;

  @Override
  public String example() {
    return "stack.tif median infer save:neurons.zarr downsample:4,4,2 quantise save:preview.tif";
  }

  @Override
  protected void run(Host host, Job job) {
    VolumePlan plan;
    try (InputImage input = open(host, image)) {
      plan =
          VolumePlan.of(
              input, addresses(), PlanCommand.CHUNK, unetSettings(), List.of(operations), job);
    }
    new LocalRun(addresses(), overwrite, job).run(plan).forEach(host::print);
  }
}
