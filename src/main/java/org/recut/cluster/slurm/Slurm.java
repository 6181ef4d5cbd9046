package org.recut.cluster.slurm;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;

/** SLURM's own commands, as the PATH has them. No shell comes between. */
final class Slurm {
  /** SLURM's default, for a site that keeps its configuration to itself. */
  private static final int USUAL_ARRAY_SIZE = 1001;

  private Slurm() {}

  /** The most elements that an array may have here. */
  static int arrayLimit() {
    try {
      return arrayLimit(run(List.of("scontrol", "show", "config")));
    } catch (BadInputException e) {
      return USUAL_ARRAY_SIZE;
    }
  }

  /** Indices must be below {@code MaxArraySize}, and {@code max_array_tasks} caps their number. */
  static int arrayLimit(String config) {
    Matcher size = Pattern.compile("(?m)^MaxArraySize\\s*=\\s*(\\d{1,9})").matcher(config);
    Matcher tasks = Pattern.compile("\\bmax_array_tasks=(\\d{1,9})").matcher(config);
    int limit = size.find() ? Integer.parseInt(size.group(1)) : USUAL_ARRAY_SIZE;
    return tasks.find() ? Math.min(limit, Integer.parseInt(tasks.group(1))) : limit;
  }

  /** Whether a job of this name waits or runs. */
  static boolean isBusy(String name) {
    String states = "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED";
    return !run(List.of("squeue", "--noheader", "--format=%i", "--name=" + name, states)).isBlank();
  }

  /** Submits a script, and returns the job's number. */
  static String submit(List<String> options, Path script) {
    List<String> command = new ArrayList<>(List.of("sbatch", "--parsable"));
    command.addAll(options);
    command.add(script.toString());
    String answer = run(command);
    // A site's plugins may print more, and a federation adds its cluster after a semicolon.
    Matcher number = Pattern.compile("(?m)^(\\d+)(;.*)?$").matcher(answer);
    if (!number.find()) {
      throw new BadInputException(
          "sbatch", "it named no job, but said: " + answer.strip(), "Look at squeue");
    }
    return number.group(1);
  }

  static void cancel(String job) {
    run(List.of("scancel", job));
  }

  private static String run(List<String> command) {
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    // A job inherits the environment, and would take the memory of a job that submits for its own.
    builder.environment().keySet().removeIf(name -> name.startsWith("SLURM_MEM_PER_"));
    Process process;
    try {
      process = builder.start();
    } catch (IOException e) {
      throw new BadInputException(
          command.get(0), "it is not on the PATH", "Submit from a login node of the cluster", e);
    }
    try (InputStream out = process.getInputStream()) {
      String output = new String(out.readAllBytes(), UTF_8);
      if (process.onExit().join().exitValue() != 0) {
        throw new BadInputException(
            command.get(0),
            "it said: " + String.join("; ", output.strip().lines().toList()),
            "Check the options against the site's limits; --jobs makes the array smaller");
      }
      return output;
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
