package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.cluster.Trials;
import org.recut.io.store.AtomicFiles;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.StageRecord;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * A distributed run as whole processes, start-up included: two one-thread workers beside one, and
 * the share of plan and finish in the run. It needs two idle cores.
 */
public final class ClusterBenchmark {
  private static final int SIDE = 1024;

  /** Eight tasks. Two workers take every other one, as two jobs of an array would. */
  private static final int TASKS = 8;

  private final Path folder;
  private final Path image;
  private final Size size;

  private ClusterBenchmark(Path folder, Size size) {
    this.folder = folder;
    this.size = size;
    image = folder.resolve("image.tif");
  }

  /** Takes the image's planes (default 256), and segmenters (default unet and auto). */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int planes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 256;
    List<String> segmenters =
        arguments.length > 1
            ? List.of(arguments).subList(1, arguments.length)
            : List.of("unet", "auto");
    Path folder = Files.createTempDirectory("recut-benchmark");
    try {
      ClusterBenchmark benchmark = new ClusterBenchmark(folder, new Size(SIDE, SIDE, planes));
      benchmark.render();
      for (String segmenter : segmenters) {
        benchmark.measure(segmenter);
      }
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }

  /** Debris lies everywhere, so that the U-Net can skip little and all tasks weigh alike. */
  private void render() {
    Phantom phantom =
        Phantom.of(size, new VoxelSize(0.6, 0.6, 1))
            .seed(1)
            .cells(12, Growth.MULTIPOLAR.withReachUm(80))
            .debris((int) (size.voxels() / 60_000))
            .blurUm(0.4, 0.9)
            .background(100)
            .noise(10)
            .build();
    try (Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT)) {
      TiffWriter.write(image, Volume.of(phantom), job);
    }
  }

  private void measure(String segmenter) throws IOException, InterruptedException {
    Path one = folder.resolve(segmenter + "-one");
    Path two = folder.resolve(segmenter + "-two");
    Time plan = time(List.of(plan(one, segmenter)));
    Time alone = time(List.of(work(one, 0, 1)));
    Time finish = time(List.of(List.of("finish", "--run", one, "--threads", 1)));
    Manifest manifest = Run.open(one).manifest();
    double tracing =
        manifest.stages().stream()
            .filter(stage -> stage.stage() != Stage.SEGMENT)
            .mapToDouble(StageRecord::seconds)
            .sum();
    double all = plan.wall + alone.wall + finish.wall;
    System.out.printf(
        Locale.ROOT,
        "%s on %s voxels, %d of them signal%n"
            + "  plan %s; one worker %s, %.1f Mvoxel a CPU second; finish %s, heap %d MB%n"
            + "  plan and merge are %.1f %% of the run; with tracing %.1f %%, or %.1f %% by CPU time%n",
        segmenter,
        size,
        manifest.of(Stage.SEGMENT).orElseThrow().counts().get("active_voxels").longValue(),
        plan,
        alone,
        size.voxels() / alone.cpu / 1e6,
        finish,
        manifest.stages().stream().mapToLong(StageRecord::peakHeapBytes).max().orElseThrow() >> 20,
        100 * (plan.wall + finish.wall - tracing) / all,
        100 * (plan.wall + finish.wall) / all,
        100 * (plan.cpu + finish.cpu) / (plan.cpu + alone.cpu + finish.cpu));
    time(List.of(plan(two, segmenter)));
    Time together = time(List.of(work(two, 0, 2), work(two, 1, 2)));
    System.out.printf(
        Locale.ROOT,
        "  two workers %s: %.2f times as fast, or %.2f by CPU time%n",
        together,
        alone.wall / together.wall,
        alone.cpu / together.cpu);
  }

  /** In seconds. The CPU time is the busiest process's, and means much the same under load. */
  private record Time(double wall, double cpu) {
    @Override
    public String toString() {
      return String.format(Locale.ROOT, "%.1f s (%.1f s of CPU)", wall, cpu);
    }
  }

  private List<Object> plan(Path run, String segmenter) {
    String chunk = SIDE / 2 + "," + SIDE / (TASKS / 2) + "," + size.z();
    return List.of("plan", image, "--out", run, "--chunk-size", chunk, "--segmenter", segmenter);
  }

  private static List<Object> work(Path run, int index, int workers) {
    String tasks = index + "-" + (TASKS - 1) + ":" + workers;
    return List.of("work", "--run", run, "--task", tasks, "--threads", 1);
  }

  /** The time until the last of some commands, started together, has ended. */
  private Time time(List<List<Object>> commands) throws IOException, InterruptedException {
    long start = System.nanoTime();
    List<Process> processes = new ArrayList<>();
    for (List<Object> words : commands) {
      ProcessBuilder recut =
          Trials.recut(folder.resolve("log" + processes.size()), words.toArray());
      recut.command().remove(Trials.QUICK_START);
      processes.add(recut.start());
    }
    long cpuMillis = 0;
    // The system forgets a process's CPU time when it ends.
    for (; processes.stream().anyMatch(Process::isAlive); Thread.sleep(20)) {
      for (Process process : processes) {
        Duration used = process.info().totalCpuDuration().orElse(Duration.ZERO);
        cpuMillis = Math.max(cpuMillis, used.toMillis());
      }
    }
    for (int i = 0; i < processes.size(); i++) {
      if (processes.get(i).waitFor() != 0) {
        throw new IllegalStateException(Files.readString(folder.resolve("log" + i)));
      }
    }
    return new Time((System.nanoTime() - start) / 1e9, cpuMillis / 1e3);
  }
}
