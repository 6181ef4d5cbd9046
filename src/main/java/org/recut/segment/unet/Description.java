package org.recut.segment.unet;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * What a model's author says of how to run it.
 *
 * @param inputAxes a letter for each dimension, as {@link Tensor} takes them
 * @param voxels the voxel sizes that it knows; others are resampled to the nearest of these
 * @param logits whether its output still needs a sigmoid
 * @param channelNames of the output; none if they are not known
 */
record Description(
    String inputAxes,
    String outputAxes,
    Optional<Size> patch,
    Optional<Size> overlap,
    Optional<VoxelRange> voxels,
    List<Normalisation> normalisation,
    boolean logits,
    List<String> channelNames,
    double skipBelow) {
  /** For a model that takes any size: a multiple of 16, as most U-Nets need. */
  static final Size USUAL_PATCH = new Size(96, 96, 48);

  /** The voxel sizes between two, axis by axis. */
  record VoxelRange(VoxelSize finest, VoxelSize coarsest) {
    /** How many of an image's voxels make one of the model's, along an axis. */
    double scale(VoxelSize image, int axis) {
      double um = image.along(axis);
      return Math.max(finest.along(axis), Math.min(coarsest.along(axis), um)) / um;
    }
  }

  /** From the keys that the training script stores in an ONNX file; any may be absent. */
  static Description of(String name, Map<String, String> metadata) {
    String format = metadata.getOrDefault("recut.format", "1");
    if (!format.equals("1")) {
      throw new BadInputException(
          name, "its recut.format is " + format + ", but 1 is expected", "Update Recut");
    }
    try {
      Optional<VoxelSize> finest = voxel(metadata, "recut.finest_voxel_um");
      Optional<VoxelSize> coarsest = voxel(metadata, "recut.coarsest_voxel_um");
      return new Description(
          "bczyx",
          "bczyx",
          size(metadata, "recut.patch"),
          size(metadata, "recut.overlap"),
          finest.map(least -> new VoxelRange(least, coarsest.orElse(least))),
          List.of(),
          false,
          List.of(),
          Double.parseDouble(metadata.getOrDefault("recut.skip_below", "0")));
    } catch (IllegalArgumentException e) {
      throw new BadInputException(
          name,
          "its recut.* metadata are not the expected numbers (" + e.getMessage() + ")",
          "Export it again",
          e);
    }
  }

  private static Optional<Size> size(Map<String, String> metadata, String key) {
    return triple(metadata, key).map(v -> new Size((int) v[0], (int) v[1], (int) v[2]));
  }

  private static Optional<VoxelSize> voxel(Map<String, String> metadata, String key) {
    return triple(metadata, key).map(v -> new VoxelSize(v[0], v[1], v[2]));
  }

  private static Optional<double[]> triple(Map<String, String> metadata, String key) {
    String text = metadata.get(key);
    if (text == null) {
      return Optional.empty();
    }
    double[] values = Arrays.stream(text.split(",", -1)).mapToDouble(Double::parseDouble).toArray();
    if (values.length != 3) {
      throw new IllegalArgumentException(key + " is not X,Y,Z");
    }
    return Optional.of(values);
  }
}
