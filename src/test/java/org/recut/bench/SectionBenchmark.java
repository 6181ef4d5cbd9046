package org.recut.bench;

import java.util.Locale;
import org.recut.phantom.Phantom;
import org.recut.pipeline.settings.Stage;
import org.recut.volume.Size;

/**
 * The paper's half section, 10,000 x 18,000 x 468 voxels with about 45 million active, through
 * every stage and file, beside the paper's figures. Run it with -Xmx2g.
 */
public final class SectionBenchmark {
  private SectionBenchmark() {}

  public static void main(String[] given) {
    Phantom tile = TimedRun.cells(new Size(2500, 3000, 468), 18).build();
    int cells = 4 * 6 * tile.trees().size();
    int threads = Runtime.getRuntime().availableProcessors();
    TimedRun run =
        TimedRun.of(new Tiled(tile, new Size(10_000, 18_000, 468)), TimedRun.THRESHOLD, threads);
    System.out.printf(
        Locale.ROOT,
        "%d active voxels, %d of %d cells, %d threads, a heap of %d MB (the paper: 6,860 MB)%n",
        run.activeVoxels(),
        run.neurons(),
        cells,
        threads,
        Runtime.getRuntime().maxMemory() >> 20);
    for (Stage stage : Stage.values()) {
      System.out.printf(Locale.ROOT, "%-9s %6.1f s%n", stage, run.seconds(stage));
    }
    double graph = run.seconds(TimedRun.GRAPH_STAGES);
    System.out.printf(
        Locale.ROOT,
        "connect to prune: %.1f s, %.2f times the paper's 159 s%nforeground.vdb: %.1f bytes a voxel (the paper: 7.4)%n",
        graph,
        graph / 159,
        run.gridFileBytes() / (double) run.activeVoxels());
  }
}
