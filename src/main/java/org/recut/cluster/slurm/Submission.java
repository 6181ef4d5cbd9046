package org.recut.cluster.slurm;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cluster.PlanFolder;
import org.recut.cluster.Status;
import org.recut.cluster.TaskList;
import org.recut.cluster.Worker;
import org.recut.io.store.AtomicFiles;

/**
 * A job array for the tasks that remain of a plan, and a job that finishes it afterwards.
 *
 * @param mostJobs the most elements that the array may have; 0 for the site's limit
 * @param mostRunning how many of them may run at once; 0 for any number
 */
public record Submission(Resources work, Resources finish, int mostJobs, int mostRunning) {
  private static final String FOLDER = "slurm";

  /** Submits, and returns a line for each job. */
  public List<String> submit(PlanFolder folder, Job job) {
    String name = "recut-" + PlanFolder.digest(folder.root().toString());
    if (Slurm.isBusy(name)) {
      throw new BadInputException(
          folder.root(),
          "its jobs are still waiting or running",
          "Wait for them, or end them with: scancel --name " + name);
    }
    // What every job would find out after its wait in the queue is better found out now.
    new Worker(folder, job).close();
    BitSet remaining = Status.of(folder, job).remaining();
    Path logs = folder.root().file().orElse(Path.of(name).toAbsolutePath()).resolve(FOLDER);
    List<String> common = List.of("--job-name=" + name, "--open-mode=append");
    List<String> lines = new ArrayList<>();
    Optional<String> array = Optional.empty();
    if (!remaining.isEmpty()) {
      array = Optional.of(submitArray(folder, remaining, common, logs));
      lines.add("work: job " + array.get() + ", for " + remaining.cardinality() + " tasks");
    }
    List<String> options = new ArrayList<>(common);
    options.add(output(logs, "finish", "-%j"));
    // After a failed element too: then finish names what is missing, rather than wait for ever.
    array.ifPresent(number -> options.add("--dependency=afterany:" + number));
    options.addAll(finish.options());
    try {
      Path script = write(logs.resolve("finish.sh"), JobScript.finish(folder));
      lines.add("finish: job " + Slurm.submit(options, script));
    } catch (BadInputException e) {
      array.ifPresent(Slurm::cancel);
      throw e;
    }
    lines.add("logs: " + logs);
    return lines;
  }

  private String submitArray(PlanFolder folder, BitSet remaining, List<String> common, Path logs) {
    int limit = Slurm.arrayLimit();
    if (limit == 0) {
      throw new BadInputException(
          "SLURM", "this site allows no job arrays", "Submit recut work --task ... yourself");
    }
    int elements = mostJobs > 0 ? Math.min(limit, mostJobs) : limit;
    BitSet indices = new BitSet();
    remaining.stream().forEach(task -> indices.set(task % elements));
    List<String> options = new ArrayList<>(common);
    options.add("--array=" + TaskList.format(indices) + (mostRunning > 0 ? "%" + mostRunning : ""));
    options.add(output(logs, "work", "-%A-%a"));
    options.add("--requeue");
    options.addAll(work.options());
    return Slurm.submit(options, write(logs.resolve("work.sh"), JobScript.work(folder, elements)));
  }

  /**
   * SLURM reads the whole path of a log as a pattern. A percent sign is escaped by another, and so
   * is a backslash; but that turns all patterns off, and so the jobs have to share a log.
   */
  private static String output(Path logs, String name, String pattern) {
    String path = logs.resolve(name).toString();
    return "--output="
        + (path.contains("\\") ? path.replace("\\", "\\\\") : path.replace("%", "%%") + pattern)
        + ".log";
  }

  private static Path write(Path file, String script) {
    AtomicFiles.write(file, script);
    return file;
  }
}
