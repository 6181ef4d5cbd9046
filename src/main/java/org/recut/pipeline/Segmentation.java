package org.recut.pipeline;

import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.segment.AutoSegmenter;
import org.recut.segment.Percentile;
import org.recut.segment.Segmenter;
import org.recut.segment.ThresholdSegmenter;
import org.recut.volume.Volume;

/**
 * How foreground is told from background: a record for each {@code --segmenter}. It is stored under
 * its class's name in lower case, with its components, so neither may be renamed.
 */
public sealed interface Segmentation {
  /**
   * These settings with all that depends on the whole image worked out. Processes that build their
   * segmenters from the result agree on every voxel.
   */
  default Segmentation resolve(Volume image, Job job) {
    return this;
  }

  /** The segmenter, for settings that have been {@link #resolve resolved}. */
  Segmenter segmenter();

  /** The figures that {@link #resolve} may have worked out, for {@code run.json}. */
  default Map<String, Number> figures() {
    return Map.of();
  }

  /** Signal is what stands out from the local background and noise. */
  record Auto() implements Segmentation {
    @Override
    public Segmenter segmenter() {
      return new AutoSegmenter();
    }
  }

  /** Signal is what lies above a grey level. */
  record Threshold(double threshold) implements Segmentation {
    public Threshold {
      if (!Double.isFinite(threshold)) {
        throw new BadInputException(
            "--threshold", threshold + " is no grey level", "Give a number");
      }
    }

    @Override
    public Segmenter segmenter() {
      return new ThresholdSegmenter(threshold);
    }

    @Override
    public Map<String, Number> figures() {
      return Map.of("threshold", threshold);
    }
  }

  /** Signal is the brightest share of the voxels. */
  record Percent(double fgPercent) implements Segmentation {
    public Percent {
      if (!(fgPercent > 0 && fgPercent < 100)) {
        throw new BadInputException(
            "--fg-percent",
            fgPercent + " is out of range",
            "Give a percentage above 0 and below 100");
      }
    }

    @Override
    public Segmentation resolve(Volume image, Job job) {
      return new Threshold(Percentile.threshold(image, fgPercent, job));
    }

    @Override
    public Segmenter segmenter() {
      throw new IllegalStateException("a percentage has to be resolved on an image first");
    }
  }
}
