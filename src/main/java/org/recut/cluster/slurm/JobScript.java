package org.recut.cluster.slurm;

import java.io.File;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.stream.Collectors;
import org.recut.cluster.PlanFolder;

/**
 * The scripts that jobs run. They start this very JVM on these very jars, so no node builds
 * anything. Options go to sbatch as arguments, since an {@code #SBATCH} line has no safe quoting.
 */
final class JobScript {
  private static final String PROLOGUE =
      """
      #!/usr/bin/env bash
      set -euo pipefail
      flags=(-XX:MaxRAMPercentage=75 --enable-native-access=ALL-UNNAMED)
      # Where no control group confines a job, the JVM would size itself by the whole node.
      megabytes=${SLURM_MEM_PER_NODE:-$((${SLURM_MEM_PER_CPU:-0} * ${SLURM_CPUS_ON_NODE:-1}))}
      ((megabytes == 0)) || flags+=("-XX:MaxRAM=${megabytes}m")
      [[ "${RECUT_JAVA_OPTS:-} ${JAVA_TOOL_OPTIONS:-}" =~ \\+Use[A-Za-z0-9]+GC ]] || flags+=(-XX:+UseParallelGC)
      read -r -d '' -a extra <<<"${RECUT_JAVA_OPTS:-}" || true
      """;

  private JobScript() {}

  /** Element i of an array does the tasks i, i + n, i + 2n and so on that are not done. */
  static String work(PlanFolder folder, int elements) {
    int last = folder.plan().taskCount() - 1;
    return script("work", folder, " --task \"$SLURM_ARRAY_TASK_ID-" + last + ":" + elements + "\"");
  }

  static String finish(PlanFolder folder) {
    return script("finish", folder, "");
  }

  private static String script(String command, PlanFolder folder, String rest) {
    String classPath =
        Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> new File(entry).getAbsolutePath())
            .collect(Collectors.joining(File.pathSeparator));
    String endpoint = folder.addresses().s3Endpoint();
    return PROLOGUE
        + "exec "
        + Shell.quoted(Path.of(System.getProperty("java.home"), "bin", "java").toString())
        + " \"${flags[@]}\" ${extra[@]+\"${extra[@]}\"} \\\n  -cp "
        + Shell.quoted(classPath)
        + " \\\n  org.recut.cli.Main "
        + command
        + " --run "
        + Shell.quoted(folder.root().toString())
        + (endpoint.isEmpty() ? "" : " --s3-endpoint " + Shell.quoted(endpoint))
        + " --threads \"${SLURM_CPUS_PER_TASK:-1}\""
        + rest
        + "\n";
  }
}
