package org.recut.pipeline.settings;

import java.util.Optional;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.segment.DensePass;
import org.recut.segment.Maxima;
import org.recut.segment.Segmenter;
import org.recut.volume.Box;
import org.recut.volume.Volume;

/**
 * What one dense pass works with.
 *
 * @param image as the segmenter is to read it
 * @param peaks where the segmenter, if it can, notes how far each leaf rises above its background
 */
public record Pass(Volume image, Segmenter segmenter, Optional<Maxima> peaks) {
  /** See {@link DensePass#piece}. */
  public FloatGrid piece(Box region, Job job) {
    return DensePass.piece(image, segmenter, region, job);
  }

  /** The foreground of a tile or of the whole image, from its raw signal. */
  public Foreground finish(FloatGrid signal, Job job) {
    return DensePass.finish(signal, image, segmenter, job);
  }
}
