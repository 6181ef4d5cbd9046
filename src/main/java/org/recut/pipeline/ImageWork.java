package org.recut.pipeline;

import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Settings;
import org.recut.segment.DensePass;

/** The work on the whole image, which this process may do or a cluster may have done. */
public interface ImageWork {
  /** The image, for the steps that look at parts of it. */
  InputImage image();

  /** The settings' segmentation with all that depends on the whole image worked out. */
  default Segmentation resolve(Settings settings, Job job) {
    return settings.get(Settings.SEGMENTATION).resolve(image().volume(), job);
  }

  /** The foreground of the dense pass. */
  default Foreground densePass(Segmentation resolved, Job job) {
    return DensePass.run(image().volume(), resolved.segmenter(), job);
  }
}
