package org.recut.pipeline;

import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.input.InputImage;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Settings;
import org.recut.segment.DensePass;
import org.recut.volume.Volume;

/** The work on the whole image, which this process may do or a cluster may have done. */
public interface ImageWork {
  /** The image, for the steps that look at parts of it. */
  InputImage image();

  /** The survey, and the settings' segmentation with all that depends on the whole image. */
  default Approach approach(Settings settings, Job job) {
    return Approach.of(image().volume(), settings, job);
  }

  /** The foreground of the dense pass, on the lattice that is traced. */
  default Foreground densePass(Approach approach, Job job) {
    Volume volume = image().volume();
    return DensePass.run(approach.segmented(volume), approach.segmenter(volume.type()), job);
  }
}
