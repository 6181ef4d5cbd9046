package org.recut.cluster.estimate;

import java.util.List;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.QuietMonitor;
import org.recut.cluster.estimate.SignalShare.Tally;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.segment.StreamingSegmenter;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/** Segments a sample of an image as the run will. The same image gives the same sample. */
final class SignalSurvey {
  private static final long SEED = 1;
  private static final int FEWEST_BLOCKS = 16;
  private static final int MOST_BLOCKS = 512;

  /** At most one block in so many is taken, unless those are too few to go by. */
  private static final int ONE_IN = 24;

  /** The sample is cut down to what one core is expected to do in this time. No clock is read. */
  private static final double MOST_SECONDS = 60;

  private SignalSurvey() {}

  static SignalShare of(Volume image, Approach approach, Job job) {
    Pass pass = approach.pass(image);
    Size bin = approach.survey().bin();
    Size extent = pass.image().size();
    SampleBlocks lattice =
        new SampleBlocks(extent, image.chunk().orElse(new Size(1, 1, 1)).over(bin));
    Size halo = pass.segmenter().halo(pass.image());
    double seconds =
        lattice.voxelsRead(halo) * (double) bin.voxels() * image.type().bytes() * Rates.READ_SECONDS
            + (double) lattice.block().box().grow(halo).voxels()
                * Rates.segmentSeconds(approach.method());
    double affordable = Math.min(MOST_SECONDS / seconds, lattice.count() / (double) ONE_IN);
    List<Box> boxes =
        lattice.draw((int) Math.max(FEWEST_BLOCKS, Math.min(MOST_BLOCKS, affordable)), SEED);
    job.monitor().begin("estimate", boxes.size());
    // The tasks will give the segmenter's warnings, where they arise.
    Monitor quiet = new QuietMonitor(job.monitor(), warning -> {});
    int atOnce = pass.segmenter() instanceof StreamingSegmenter ? 1 : job.threads();
    try (Job outer = new Job(atOnce, quiet)) {
      List<Tally> tallies =
          outer.map(
              boxes.size(),
              i -> {
                try (Job inner = new Job(job.threads() / atOnce, quiet)) {
                  Box box = boxes.get(i);
                  int signal = pass.finish(pass.piece(box, inner), inner).grid().voxelCount();
                  job.monitor().advance(1);
                  return new Tally(box.voxels(), signal);
                }
              });
      return SignalShare.of(tallies, extent.voxels());
    }
  }
}
