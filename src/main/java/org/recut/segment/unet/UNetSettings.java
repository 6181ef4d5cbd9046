package org.recut.segment.unet;

import java.util.Optional;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * Which network to run, and how. What is empty is left to the model.
 *
 * @param model the path of an ONNX file or of a bioimage.io description; empty for the shipped one
 * @param patch in the model's voxels, as is the overlap
 * @param modelVoxelUm the voxel size that the model was trained at
 * @param skipBelow in deviations of noise; at 0 only patches that are all zeros are skipped
 */
public record UNetSettings(
    String model,
    Device device,
    Optional<Size> patch,
    Optional<Size> overlap,
    Blend blend,
    Optional<VoxelSize> modelVoxelUm,
    Preprocessing preprocessing,
    Optional<Double> skipBelow) {
  /** The shipped model on the processor. */
  public static final UNetSettings DEFAULT = of("");

  /** Where the network runs. */
  public enum Device {
    CPU,
    CUDA,
    /** CUDA where it works, and otherwise the processor. */
    AUTO
  }

  /**
   * What is done to the image before the model's own normalisation, in this order.
   *
   * @param clipPercent how much of the voxels to clip at each end of the grey levels
   * @param median whether to filter by a median of 3 x 3 x 3 voxels
   * @param scale whether to take the lowest grey level to 0 and the highest to 1
   */
  public record Preprocessing(double clipPercent, boolean median, boolean scale) {
    public static final Preprocessing NONE = new Preprocessing(0, false, false);
  }

  /** A model with its own defaults. */
  public static UNetSettings of(String model) {
    return new UNetSettings(
        model,
        Device.CPU,
        Optional.empty(),
        Optional.empty(),
        Blend.BUMP,
        Optional.empty(),
        Preprocessing.NONE,
        Optional.empty());
  }
}
