package org.recut.pipeline.settings;

import org.recut.pipeline.Segmentation;
import org.recut.pipeline.SegmenterPlugin;
import org.scijava.plugin.Plugin;

/**
 * The names of Recut's own segmenters. Their priorities give the order in which they are offered.
 */
public final class BuiltInSegmenters {
  private BuiltInSegmenters() {}

  /** {@code --segmenter auto}. */
  @Plugin(type = SegmenterPlugin.class, name = "auto", priority = 5)
  public static final class AutoPlugin implements SegmenterPlugin {
    @Override
    public Class<? extends Segmentation> settings() {
      return Segmentation.Auto.class;
    }
  }

  /** {@code --segmenter threshold}. */
  @Plugin(type = SegmenterPlugin.class, name = "threshold", priority = 4)
  public static final class ThresholdPlugin implements SegmenterPlugin {
    @Override
    public Class<? extends Segmentation> settings() {
      return Segmentation.Threshold.class;
    }
  }

  /** {@code --segmenter percent}. */
  @Plugin(type = SegmenterPlugin.class, name = "percent", priority = 3)
  public static final class PercentPlugin implements SegmenterPlugin {
    @Override
    public Class<? extends Segmentation> settings() {
      return Segmentation.Percent.class;
    }
  }

  /** {@code --segmenter ndnt}. */
  @Plugin(type = SegmenterPlugin.class, name = "ndnt", priority = 2)
  public static final class NdntPlugin implements SegmenterPlugin {
    @Override
    public Class<? extends Segmentation> settings() {
      return Segmentation.Ndnt.class;
    }
  }

  /** {@code --segmenter unet}. */
  @Plugin(type = SegmenterPlugin.class, name = "unet", priority = 1)
  public static final class UnetPlugin implements SegmenterPlugin {
    @Override
    public Class<? extends Segmentation> settings() {
      return Segmentation.Unet.class;
    }
  }
}
