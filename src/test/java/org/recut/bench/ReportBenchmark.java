package org.recut.bench;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.store.AtomicFiles;
import org.recut.io.swc.SwcWriter;
import org.recut.pipeline.report.Report;
import org.recut.pipeline.report.RunSummary;
import org.recut.pipeline.report.SampleRuns;
import org.recut.volume.Size;

/**
 * The first and only report of a process, as in a real run, beside writing the same run's SWC
 * files. Arguments: {@code stack} or {@code section}; and a file to keep the page in.
 */
public final class ReportBenchmark {
  private ReportBenchmark() {}

  public static void main(String[] arguments) throws IOException {
    RunSummary run =
        switch (arguments.length == 0 ? "section" : arguments[0]) {
          case "stack" -> SampleRuns.of(new Size(512, 512, 60), 1, 2000);
          case "section" -> SampleRuns.of(new Size(2048, 2048, 512), 24, 4200);
          default -> throw new IllegalArgumentException("give stack or section");
        };
    Path folder = Files.createTempDirectory("recut-report");
    try (Job job = new Job(Runtime.getRuntime().availableProcessors(), Monitor.SILENT)) {
      long start = System.nanoTime();
      for (Cell cell : run.neurons()) {
        SwcWriter.MICROMETRES.write(folder.resolve(cell.name() + ".swc"), cell.forest());
      }
      long written = System.nanoTime();
      byte[] page = Report.html(run, job).getBytes(StandardCharsets.UTF_8);
      Files.write(arguments.length > 1 ? Path.of(arguments[1]) : folder.resolve("page"), page);
      long end = System.nanoTime();
      System.out.printf(
          "%d neurons, %d foreground voxels: report %.3f s, %.2f MB; SWC files %.3f s; ratio %.2f%n",
          run.neurons().size(),
          run.scene().foreground().orElseThrow().grid().voxelCount(),
          (end - written) / 1e9,
          page.length / 1e6,
          (written - start) / 1e9,
          (end - written) / (double) (written - start));
    } finally {
      AtomicFiles.deleteTree(folder);
    }
  }
}
