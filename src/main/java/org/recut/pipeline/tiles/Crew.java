package org.recut.pipeline.tiles;

import java.util.Collections;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.ObjIntConsumer;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.QuietMonitor;

/**
 * Shares a job's threads out among tiles. As many tiles are worked on at a time as there are
 * threads, unless the heap is too small for that; then each gets several threads.
 *
 * @param mostVoxels the most foreground that a tile sees
 */
public record Crew(long mostVoxels, Job job) {
  /** At the peak of any step, with its working arrays. */
  private static final int BYTES_PER_VOXEL = 64;

  /** The rest is for the image's cache, and for the collector to work in. */
  private static final double SHARE_OF_HEAP = 0.45;

  /** How many tiles are worked on at a time. */
  public int atOnce() {
    double room = SHARE_OF_HEAP * Runtime.getRuntime().maxMemory();
    return (int)
        Math.max(1, Math.min(job.threads(), room / (BYTES_PER_VOXEL * (mostVoxels + 1.0))));
  }

  /**
   * Works on some tiles. A single one gets the job itself. Of several, the progress is shown in
   * tiles, and each warning once, in an order that does not depend on the threads.
   */
  public void forEach(String step, int[] tiles, ObjIntConsumer<Job> work) {
    if (tiles.length == 1) {
      work.accept(job, tiles[0]);
      return;
    }
    job.monitor().begin(step, tiles.length);
    int atOnce = Math.max(1, Math.min(atOnce(), tiles.length));
    Set<String> warnings = Collections.synchronizedSet(new TreeSet<>());
    Monitor quiet = new QuietMonitor(job.monitor(), warnings::add);
    try (Job outer = new Job(atOnce, quiet)) {
      outer.forEach(
          tiles.length,
          i -> {
            try (Job inner = new Job(job.threads() / atOnce, quiet, job.spill().another())) {
              work.accept(inner, tiles[i]);
            }
            job.monitor().advance(1);
          });
    }
    warnings.forEach(job.monitor()::warn);
  }
}
