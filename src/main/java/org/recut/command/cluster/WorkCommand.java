package org.recut.command.cluster;

import java.io.File;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cluster.PlanFolder;
import org.recut.cluster.TaskList;
import org.recut.cluster.Worker;
import org.recut.cluster.sqs.QueueWorker;
import org.recut.cluster.sqs.TaskQueue;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.shared.Words;
import org.recut.io.aws.Addresses;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut work}. */
@Plugin(
    type = Command.class,
    name = "work",
    description =
        "Does the tasks of a plan that are not done. It may be killed at any moment, and a task may"
            + " be done twice.",
    headless = true)
public final class WorkCommand extends PlannedCommand {
  @Parameter(
      label = Words.RUN_LABEL,
      description = Words.PLANNED,
      style = "directory",
      required = false,
      persist = false)
  private @Nullable File run;

  @Parameter(
      label = "Tasks",
      description = "Only these tasks, from 0, as in 7 or 0-9,12 or 0-99:4. Default: all.",
      required = false,
      persist = false)
  @Usage("N")
  private String task = "";

  @Parameter(
      label = "Queue",
      description = "In place of --run: take tasks from this SQS queue until it is empty.",
      required = false,
      persist = false)
  @Usage("URL")
  private String queue = "";

  @Parameter(
      label = "Visibility (s)",
      description =
          "Queue: after how many seconds the task of a vanished worker is delivered again.",
      min = "1",
      max = "43200",
      persist = false)
  private int visibility_seconds = 300;

  @Parameter(
      label = "Attempts",
      description = "Queue: after how many deliveries a task is set aside.",
      min = "1",
      max = "1000",
      persist = false)
  private int attempts = 5;

  @Parameter(
      label = "Idle time (s)",
      description = "Queue: for how many seconds to wait on an empty one.",
      min = "0",
      persist = false)
  private int idle_seconds;

  @Override
  public String example() {
    return "--run /shared/run --task 17";
  }

  @Override
  protected void run(Host host, Job job) {
    if (run != null && queue.isEmpty()) {
      host.print("tasks done: " + fromFolder(open(run), job));
    } else if (run == null && !queue.isEmpty() && task.isEmpty()) {
      host.print("tasks done: " + fromQueue(job));
    } else {
      throw new BadInputException(
          "work",
          "it needs one source of tasks",
          "Give either --run DIR [--task N], or --queue URL");
    }
  }

  private int fromFolder(PlanFolder folder, Job job) {
    int count = folder.plan().taskCount();
    BitSet tasks = TaskList.parse(task.isEmpty() ? "0-" + (count - 1) : task, count);
    try (Worker worker = new Worker(folder, job)) {
      return worker.performAll(tasks);
    }
  }

  private int fromQueue(Job job) {
    Addresses.requireSdk("--queue");
    QueueWorker.Policy policy = new QueueWorker.Policy(visibility_seconds, attempts, idle_seconds);
    try (TaskQueue tasks = new TaskQueue(queue);
        QueueWorker worker = new QueueWorker(tasks, addresses(), policy, job)) {
      return worker.run();
    }
  }
}
