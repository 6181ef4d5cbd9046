package org.recut.segment;

import java.util.function.BiConsumer;
import java.util.function.Predicate;
import org.recut.base.Job;
import org.recut.grid.Leaves;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/** A segmenter whose halo is too costly to compute for every block, so it divides work itself. */
public interface StreamingSegmenter extends Segmenter {
  /**
   * Hands on, from the job's threads, boxes that tile a region, each with its signal.
   *
   * @param done tells the boxes that an interrupted run has saved; they are handed on empty
   */
  void stream(Volume image, Box region, Predicate<Box> done, Job job, BiConsumer<Box, Leaves> out);
}
