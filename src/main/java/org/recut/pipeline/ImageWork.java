package org.recut.pipeline;

import org.recut.base.Job;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;

/** The work on the whole image, which this process may do or a cluster may have done. */
public interface ImageWork {
  /** The image, for the steps that look at parts of it. */
  InputImage image();

  /** The survey, and the settings' segmentation with all that depends on the whole image. */
  default Approach approach(Settings settings, Job job) {
    return Approach.of(image().volume(), settings, job);
  }

  /** What the dense pass finds, on the lattice that is traced. */
  default Pass.Found densePass(Approach approach, Job job) {
    return approach.pass(image().volume()).run(job);
  }
}
