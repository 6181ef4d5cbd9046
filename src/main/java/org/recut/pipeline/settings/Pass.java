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
  /** What a whole pass has found. */
  public record Found(Foreground foreground, Optional<Maxima> peaks) {}

  /** The whole pass, in this process. */
  public Found run(Job job) {
    return finish(piece(image.size().box(), job), job);
  }

  /** See {@link DensePass#piece}. */
  public FloatGrid piece(Box region, Job job) {
    return DensePass.piece(image, segmenter, region, job);
  }

  /** The result, from the raw signal of the whole image. */
  public Found finish(FloatGrid signal, Job job) {
    return new Found(DensePass.finish(signal, image, segmenter, job), peaks);
  }
}
