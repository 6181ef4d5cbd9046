package org.recut.command.cluster;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cluster.Plan;
import org.recut.cluster.PlanFolder;
import org.recut.cluster.TracePlan;
import org.recut.cluster.VolumePlan;
import org.recut.cluster.estimate.Estimate;
import org.recut.cluster.slurm.Shell;
import org.recut.cluster.sqs.TaskQueue;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.SegmentingCommand;
import org.recut.command.shared.Words;
import org.recut.io.aws.Addresses;
import org.recut.io.store.Location;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.volume.Size;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut plan}. */
@Plugin(
    type = Command.class,
    name = "plan",
    description =
        "Cuts a run into numbered tasks for a cluster. It is a reconstruction, unless --predict or"
            + " operations are given. Then come work or submit, and finish.",
    headless = true)
public final class PlanCommand extends SegmentingCommand {
  /** Large beside any halo, and three pyramid levels deep in blocks of the usual size. */
  static final Size CHUNK = new Size(1024, 1024, 512);

  @Parameter(
      label = "Image",
      description = "An image file, a folder of planes, or an s3:// address.",
      persist = false)
  @Usage(positional = true)
  private File image;

  @Parameter(
      label = "Operations",
      description = Words.OPERATIONS,
      required = false,
      persist = false)
  @Usage(value = "OPERATION", positional = true, optional = true)
  private String[] operations = {};

  @Parameter(
      label = "Output folder",
      description =
          "The run folder, or an s3:// address. Every worker must be able to write to it.",
      style = "directory",
      persist = false)
  private File out;

  @Parameter(
      label = "Chunk size (voxels)",
      description = "What one task covers, in voxels. It changes no result.",
      persist = false)
  @Usage("X,Y,Z")
  private String chunk_size = CHUNK.x() + "," + CHUNK.y() + "," + CHUNK.z();

  @Parameter(
      label = "Predict into",
      description =
          "Write the U-Net's probabilities to a .precomputed, .zarr or .n5, as infer save:VOLUME does.",
      required = false,
      persist = false)
  @Usage("VOLUME")
  private String predict = "";

  @Parameter(
      label = "Queue",
      description = "An SQS queue to fill with the tasks that are not done. It is made if need be.",
      required = false,
      persist = false)
  @Usage("URL")
  private String queue = "";

  @Parameter(
      label = "Estimate",
      description =
          "Segment a sample of the image, to say what the run will take. It changes no result.",
      persist = false)
  private boolean estimate = true;

  @Override
  public String example() {
    return "brain.zarr --out /shared/run --chunk-size 1024,1024,512";
  }

  @Override
  protected void run(Host host, Job job) {
    if (queue.isEmpty()) {
      plan(host, job);
      return;
    }
    Addresses.requireSdk("--queue");
    try (TaskQueue tasks = new TaskQueue(queue)) {
      host.print("queued: " + tasks.fill(plan(host, job), job));
    }
  }

  private PlanFolder plan(Host host, Job job) {
    Size chunk = Values.size("--chunk-size", chunk_size);
    Location root = addresses().locate(out.getPath());
    Settings settings = settings();
    List<String> words = words(settings);
    try (InputImage input = open(host, image)) {
      Plan plan =
          words.isEmpty()
              ? TracePlan.of(
                  input,
                  addresses(),
                  chunk,
                  seeded(settings, Optional.empty(), input.identity(), host),
                  job)
              : VolumePlan.of(input, addresses(), chunk, unetSettings(), words, job);
      PlanFolder folder = PlanFolder.create(root, addresses(), plan, overwrite(), job);
      host.print("tasks: " + plan.taskCount());
      if (estimate && plan instanceof TracePlan tracing) {
        estimate(tracing, input, root, host, job);
      }
      return folder;
    }
  }

  /** The plan stands by now, so nothing that the sample meets may undo it. */
  private void estimate(TracePlan plan, InputImage input, Location root, Host host, Job job) {
    try {
      Estimate found = Estimate.of(plan, input.volume(), job);
      found.warning().ifPresent(job.monitor()::warn);
      found.lines().forEach(host::print);
      if (queue.isEmpty()) {
        List<String> words = new ArrayList<>(List.of("recut", "submit", "--run", root.toString()));
        if (!plan.s3Endpoint().isEmpty()) {
          words.add("--s3-endpoint=" + plan.s3Endpoint());
        }
        words.addAll(found.submitOptions());
        host.print("for SLURM: " + Shell.line(words));
      }
    } catch (BadInputException e) {
      job.monitor().warn("There is no estimate, since its sample has failed. " + e.getMessage());
    }
  }

  private List<String> words(Settings settings) {
    List<String> words = new ArrayList<>(List.of(operations));
    if (!predict.isEmpty()) {
      words.addAll(List.of("infer", "save:" + predict));
    }
    Segmentation method = settings.get(Settings.SEGMENTATION);
    Segmentation beyondNetwork =
        method instanceof Segmentation.Unet ? new Segmentation.Auto() : method;
    if (!words.isEmpty()
        && !settings.with(Settings.SEGMENTATION, beyondNetwork).equals(Settings.DEFAULT)) {
      throw new BadInputException(
          "plan",
          "it has options for tracing, and operations, which trace nothing",
          "Leave one of the two out; for a threshold there is the operation threshold:V");
    }
    return words;
  }
}
