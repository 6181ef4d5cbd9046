package org.recut.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.recut.analysis.Cell;
import org.recut.cli.Cli;
import org.recut.io.store.AtomicFiles;
import org.recut.io.swc.SwcWriter;
import org.recut.pipeline.Run;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.report.SampleRuns;
import org.recut.volume.Size;

/**
 * What follows a run, on a made-up one: {@code report}, {@code measure}, reading the review list,
 * and {@code windows} of 100 neurons. Arguments: the neurons, the nodes of each, and a folder to
 * keep the run in.
 */
public final class ManyNeuronsBenchmark {
  private static final Size UM = new Size(8192, 6144, 2048);

  /** A blank image of 8 um voxels, so that large trees fit in and it takes no time to trace. */
  private static final String ZARR =
      """
      {"zarr_format": 2, "shape": [256, 768, 1024], "chunks": [64, 64, 64], "dtype": "<u2",
        "compressor": null, "fill_value": 0, "order": "C", "filters": null}""";

  private ManyNeuronsBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    int count = arguments.length > 0 ? Integer.parseInt(arguments[0]) : 25_000;
    int nodes = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 200;
    boolean keep = arguments.length > 2;
    Path folder = keep ? Path.of(arguments[2]) : Files.createTempDirectory("recut-many");
    try {
      Path run = made(folder, count, nodes);
      System.out.printf(
          "%d neurons of %d nodes, in a heap of %d MB%n",
          count, nodes, Runtime.getRuntime().maxMemory() >> 20);
      time("report", "--run", run);
      System.out.printf("page: %.1f MB%n", Files.size(run.resolve(RunFiles.REPORT)) / 1e6);
      time("measure", run);
      time("the review list", () -> Run.open(run).review());
      List<String> some = Run.open(run).names().subList(0, Math.min(100, count));
      time("windows", "--run", run, "--neurons", String.join(",", some));
    } finally {
      if (!keep) {
        AtomicFiles.deleteTree(folder);
      }
    }
  }

  private static Path made(Path folder, int count, int nodes) {
    Path image = folder.resolve("blank.zarr");
    AtomicFiles.write(image.resolve(".zarray"), ZARR);
    AtomicFiles.write(image.resolve("0.0.0"), new byte[2 << 18], 2 << 18);
    Path run = folder.resolve("run");
    Cli.ok("reconstruct", image, "--out", run, "--voxel-size", "8,8,8");
    List<Cell> neurons = SampleRuns.neurons(UM, count, nodes);
    List<String> names =
        IntStream.rangeClosed(1, count).mapToObj("neuron-%05d"::formatted).toList();
    for (int i = 0; i < count; i++) {
      Path file = run.resolve(RunFiles.NEURONS).resolve(names.get(i) + ".swc");
      SwcWriter.MICROMETRES.write(file, neurons.get(i).forest());
    }
    ReviewTable.write(
        run.resolve(RunFiles.REVIEW),
        SampleRuns.review(neurons),
        names,
        Run.open(run).manifest().input());
    return run;
  }

  private static void time(Object... command) {
    time(command[0].toString(), () -> Cli.ok(command));
  }

  private static void time(String name, Runnable work) {
    Duration before = cpu();
    long start = System.nanoTime();
    work.run();
    System.out.printf(
        "%s: %.1f s, %.1f CPU s%n",
        name, (System.nanoTime() - start) / 1e9, cpu().minus(before).toMillis() / 1e3);
  }

  private static Duration cpu() {
    return ProcessHandle.current().info().totalCpuDuration().orElseThrow();
  }
}
