package org.recut.command.shared;

import java.io.File;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.command.framework.Topic;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.segment.unet.Blend;
import org.recut.segment.unet.UNetSettings;
import org.recut.volume.Size;
import org.scijava.plugin.Parameter;

/** A command that may run a U-Net over its image. */
public abstract class UNetCommand extends ImageCommand {
  static final String WITH_UNET = "segmenter=unet";

  @Parameter(
      label = "Network file",
      description = "U-Net: an ONNX file, or a bioimage.io rdf.yaml. Default: the shipped model.",
      required = false,
      persist = false)
  @Usage(dialog = true, topic = Topic.SIGNAL, when = WITH_UNET)
  private @Nullable File model;

  @Parameter(
      label = "Run the network on",
      description = "U-Net: where it runs; auto takes CUDA if the GPU runtime is installed.",
      choices = {"cpu", "cuda", "auto"},
      persist = false)
  @Usage(topic = Topic.SIGNAL, when = WITH_UNET)
  private String device = "cpu";

  @Parameter(
      label = "Patch size (voxels)",
      description = "U-Net: the size of a patch in the model's voxels. Default: the model's.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", topic = Topic.SIGNAL, when = WITH_UNET)
  private String patch = "";

  @Parameter(
      label = "Overlap of patches (voxels)",
      description =
          "U-Net: the least overlap of patches in the model's voxels. Default: the model's, or else"
              + " a quarter of a patch for bump and half for hann.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", topic = Topic.SIGNAL, when = WITH_UNET)
  private String overlap = "";

  @Parameter(
      label = "Blending of patches",
      description = "U-Net: the window that weighs overlapping patches.",
      choices = {"bump", "hann"},
      persist = false)
  @Usage(topic = Topic.SIGNAL, when = WITH_UNET)
  private String blend = "bump";

  @Parameter(
      label = "Network's voxel size (um)",
      description = "U-Net: the voxel size in um to resample patches to. Default: the model's.",
      required = false,
      persist = false)
  @Usage(value = "X,Y,Z", topic = Topic.SIGNAL, when = WITH_UNET)
  private String model_voxel_size = "";

  @Parameter(
      label = "Clip the extremes (%)",
      description = "U-Net: first clip this percentage of the voxels at each end, such as 0.01.",
      min = "0",
      max = "49",
      stepSize = "0.01",
      persist = false)
  @Usage(topic = Topic.SIGNAL, when = WITH_UNET)
  private double clip_percent;

  @Parameter(
      label = "Median filter first",
      description = "U-Net: first filter by a median of 3 x 3 x 3 voxels.",
      persist = false)
  @Usage(topic = Topic.SIGNAL, when = WITH_UNET)
  private boolean median_filter;

  @Parameter(
      label = "Scale to 0-1 first",
      description = "U-Net: first scale the grey levels to run from 0 to 1.",
      persist = false)
  @Usage(topic = Topic.SIGNAL, when = WITH_UNET)
  private boolean scale_to_unit;

  @Parameter(
      label = "Skip patches below (deviations)",
      description =
          "U-Net: skip patches where nothing stands this many deviations above the noise; 0 skips"
              + " only patches of zeros. Default: the model's, which is 6 if shipped, or else 0.",
      required = false,
      persist = false)
  @Usage(value = "N", topic = Topic.SIGNAL, when = WITH_UNET)
  private String skip_below = "";

  /** What the parameters say. It loads nothing. */
  protected final UNetSettings unetSettings() {
    return new UNetSettings(
        Values.optionalPath(model).map(path -> path.toAbsolutePath().normalize() + "").orElse(""),
        Values.choice(UNetSettings.Device.class, device),
        given(patch).map(text -> Values.size("--patch", text)),
        given(overlap).map(UNetCommand::overlap),
        Values.choice(Blend.class, blend),
        Values.voxelSize("--model-voxel-size", model_voxel_size),
        new UNetSettings.Preprocessing(clip_percent, median_filter, scale_to_unit),
        given(skip_below).map(UNetCommand::deviations));
  }

  private static Optional<String> given(String text) {
    return text.isBlank() ? Optional.empty() : Optional.of(text);
  }

  private static Size overlap(String text) {
    int[] voxels =
        Values.words("--overlap", text, "X,Y,Z").stream()
            .mapToInt(word -> Values.index("--overlap", word))
            .toArray();
    return new Size(voxels[0], voxels[1], voxels[2]);
  }

  private static double deviations(String text) {
    double deviations = Values.number("--skip-below", text);
    if (deviations < 0) {
      throw new BadInputException("--skip-below", text + " is below 0", "Give 0 or more");
    }
    return deviations;
  }
}
