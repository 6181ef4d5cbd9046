package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.cluster.PlanFolder;
import org.recut.cluster.Status;
import org.recut.cluster.Trials;
import org.recut.io.aws.Addresses;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Manifest;
import org.recut.pipeline.Run;
import org.recut.pipeline.Stage;
import org.recut.pipeline.StageRecord;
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

  /** Takes the image's planes (default 128), and segmenters (default unet and auto). */
  public static void main(String[] arguments) throws IOException, InterruptedException {
    int planes = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 128;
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
    double plan = seconds(List.of(plan(one, segmenter)));
    double alone = seconds(List.of(work(one, 0, 1)));
    double rate = Status.of(open(one), Job.serial()).voxelsPerSecond();
    double finish = seconds(List.of(List.of("finish", "--run", one, "--threads", 1)));
    seconds(List.of(plan(two, segmenter)));
    double together = seconds(List.of(work(two, 0, 2), work(two, 1, 2)));
    Manifest manifest = Run.open(one).manifest();
    double tracing =
        manifest.stages().stream()
            .filter(stage -> stage.stage() != Stage.SEGMENT)
            .mapToDouble(StageRecord::seconds)
            .sum();
    double all = plan + alone + finish;
    System.out.printf(
        Locale.ROOT,
        "%s on %s voxels, %d of them signal%n"
            + "  one worker %.1f s (%.1f Mvoxel/s), two %.1f s: %.2f times as fast%n"
            + "  plan %.1f s, finish %.1f s, of which tracing and the report %.1f s%n"
            + "  plan and merge: %.1f %% of the one worker's run; with all of finish %.1f %%%n",
        segmenter,
        size,
        manifest.of(Stage.SEGMENT).orElseThrow().counts().get("active_voxels").longValue(),
        alone,
        rate / 1e6,
        together,
        alone / together,
        plan,
        finish,
        tracing,
        100 * (plan + finish - tracing) / all,
        100 * (plan + finish) / all);
  }

  private static PlanFolder open(Path run) {
    return PlanFolder.open(Location.of(run), new Addresses(""));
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
  private double seconds(List<List<Object>> commands) throws IOException, InterruptedException {
    long start = System.nanoTime();
    List<Process> processes = new ArrayList<>();
    for (List<Object> words : commands) {
      ProcessBuilder recut =
          Trials.recut(folder.resolve("log" + processes.size()), words.toArray());
      recut.command().remove(Trials.QUICK_START);
      processes.add(recut.start());
    }
    for (int i = 0; i < processes.size(); i++) {
      if (processes.get(i).waitFor() != 0) {
        throw new IllegalStateException(Files.readString(folder.resolve("log" + i)));
      }
    }
    return (System.nanoTime() - start) / 1e9;
  }
}
