package org.recut.command.cluster;

import java.io.File;
import java.util.List;
import org.recut.base.Job;
import org.recut.cluster.slurm.Resources;
import org.recut.cluster.slurm.Submission;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.shared.Words;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut submit}. */
@Plugin(
    type = Command.class,
    name = "submit",
    description =
        "Submits a plan to SLURM: a job array, and finish after it. Submitting again runs only what"
            + " is missing.",
    headless = true)
public final class SubmitCommand extends PlannedCommand {
  @Parameter(
      label = Words.RUN_LABEL,
      description = Words.PLANNED,
      style = "directory",
      persist = false)
  private File run;

  @Parameter(
      label = "Partition",
      description = "The partition. Default: the site's.",
      required = false,
      persist = false)
  @Usage("NAME")
  private String partition = "";

  @Parameter(
      label = "Time limit",
      description = "The time limit of each job. Default: the site's.",
      required = false,
      persist = false)
  @Usage("H:MM:SS")
  private String time = "";

  @Parameter(
      label = "Memory",
      description = "The memory of each job, such as 16G. Default: the site's.",
      required = false,
      persist = false)
  @Usage("SIZE")
  private String memory = "";

  @Parameter(
      label = "Processors",
      description = "The processors, and so the threads, of each job.",
      min = "1",
      persist = false)
  private int cpus = 1;

  @Parameter(
      label = "GPUs",
      description = "The GPUs of each job of the array, for a plan with --device auto.",
      required = false,
      persist = false)
  @Usage("[TYPE:]N")
  private String gpus = "";

  @Parameter(
      label = "Jobs",
      description =
          "The most jobs in the array, which share the tasks; 0 is the site's MaxArraySize.",
      min = "0",
      persist = false)
  private int jobs;

  @Parameter(
      label = "Running jobs",
      description = "The most jobs that run at once; 0 is any number.",
      min = "0",
      persist = false)
  private int max_running;

  @Parameter(
      label = "Partition of finish",
      description = "For finish, which needs no GPU. Default: --partition.",
      required = false,
      persist = false)
  @Usage("NAME")
  private String finish_partition = "";

  @Parameter(
      label = "Time limit of finish",
      description = "For finish. Default: --time.",
      required = false,
      persist = false)
  @Usage("H:MM:SS")
  private String finish_time = "";

  @Parameter(
      label = "Memory of finish",
      description = "For finish, which joins all tasks' skeletons. Default: --memory.",
      required = false,
      persist = false)
  @Usage("SIZE")
  private String finish_memory = "";

  @Parameter(
      label = "More options",
      description =
          "One more option for sbatch, as in --sbatch-option=--account=lab. May be repeated.",
      required = false,
      persist = false)
  @Usage("OPTION")
  private String[] sbatch_option = {};

  @Override
  public String example() {
    return "--run /shared/run --partition short --time 2:00:00 --memory 16G --cpus 8";
  }

  @Override
  protected void run(Host host, Job job) {
    List<String> more = List.of(sbatch_option);
    Resources work = new Resources(partition, time, memory, cpus, gpus, more);
    Resources finish =
        new Resources(
            finish_partition.isEmpty() ? partition : finish_partition,
            finish_time.isEmpty() ? time : finish_time,
            finish_memory.isEmpty() ? memory : finish_memory,
            cpus,
            "",
            more);
    new Submission(work, finish, jobs, max_running).submit(open(run), job).forEach(host::print);
  }
}
