package org.recut.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.Foreground;
import org.recut.segment.Segmenter;
import org.recut.segment.auto.AutoSegmenter;
import org.recut.segment.ndnt.Filter;
import org.recut.segment.ndnt.NdntSegmenter;
import org.recut.segment.ndnt.NdntSettings;
import org.recut.segment.threshold.Percentile;
import org.recut.segment.threshold.ThresholdSegmenter;
import org.recut.segment.unet.Levels;
import org.recut.segment.unet.UNet;
import org.recut.segment.unet.UNetSegmenter;
import org.recut.segment.unet.UNetSettings;
import org.recut.survey.Polarity;
import org.recut.survey.Survey;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * How foreground is told from background: a record for each {@code --segmenter}. It is stored under
 * the name of its {@link SegmenterPlugin}, with its components, so neither may be renamed.
 */
public interface Segmentation {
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

  /** The part of its foreground that the segmenter itself takes for somas, if it marks any. */
  default Optional<Foreground> markedSomas(Foreground found, Job job) {
    return Optional.empty();
  }

  /** Signal is what stands out from the local background and noise. */
  record Auto() implements Segmentation {
    @Override
    public Segmenter segmenter() {
      return new AutoSegmenter(Survey.NONE);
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

  /**
   * Signal is what differs from the mean of a box around it, after a Wiener filter.
   *
   * @param threshold the share of that mean by which it must differ
   * @param noiseFloor the standard deviations of the noise by which it must differ as well
   * @param window in voxels; an even edge is made one longer, to have a middle
   */
  record Ndnt(Polarity structures, double threshold, double noiseFloor, Size window)
      implements Segmentation {
    /** The paper's window. Neurites are faint, so the noise decides rather than the share. */
    public static final Ndnt DEFAULT = new Ndnt(Polarity.BRIGHT, 0.02, 5, new Size(65, 65, 11));

    public Ndnt {
      NdntSettings.check(structures, threshold);
    }

    @Override
    public Segmenter segmenter() {
      Size radius = new Size(window.x() / 2, window.y() / 2, window.z() / 2);
      return new NdntSegmenter(
          new NdntSettings(
              structures,
              List.of(Filter.WIENER),
              radius,
              OptionalDouble.of(threshold),
              noiseFloor));
    }
  }

  /**
   * Signal is what a U-Net takes for neurite or soma.
   *
   * @param checksum of the model, so that no run mixes the answers of two
   * @param levels empty until resolved
   */
  record Unet(UNetSettings network, double probability, String checksum, Optional<Levels> levels)
      implements Segmentation {
    public Unet {
      if (!(probability > 0 && probability < 1)) {
        throw new BadInputException(
            "--probability", probability + " is out of range", "Give one above 0 and below 1");
      }
    }

    /** Tries the model, so that a bad one is refused before a run starts. */
    public static Unet of(UNetSettings network, double probability) {
      UNet.open(network, Monitor.SILENT).close();
      return new Unet(network, probability, UNet.checksum(network), Optional.empty());
    }

    @Override
    public Segmentation resolve(Volume image, Job job) {
      if (levels.isPresent()) {
        return this;
      }
      try (UNet unet = UNet.open(network, job.monitor())) {
        return new Unet(network, probability, checksum, Optional.of(unet.measure(image, job)));
      }
    }

    @Override
    public Segmenter segmenter() {
      if (!UNet.checksum(network).equals(checksum)) {
        throw new BadInputException(
            network.model().isEmpty() ? "the shipped U-Net" : network.model(),
            "it is not the model that this run began with",
            "Restore that one, or start the run again");
      }
      return new UNetSegmenter(network, levels.orElseThrow(), probability);
    }

    @Override
    public Optional<Foreground> markedSomas(Foreground found, Job job) {
      return Optional.of(UNetSegmenter.somas(found, job)).filter(it -> it.grid().voxelCount() > 0);
    }

    @Override
    public Map<String, Number> figures() {
      return levels
          .filter(it -> !it.equals(Levels.RAW))
          .map(
              it ->
                  Map.<String, Number>of(
                      "clip_low",
                      it.low(),
                      "clip_high",
                      it.high(),
                      "gain",
                      it.gain(),
                      "offset",
                      it.offset()))
          .orElse(Map.of());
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
