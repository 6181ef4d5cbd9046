package org.recut.segment.unet;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.segment.unet.Description.VoxelRange;
import org.recut.segment.unet.UNetSettings.Preprocessing;
import org.recut.volume.Size;
import org.recut.volume.Volume;

/**
 * A loaded network with its settings. {@link #measure} is the only step that looks at the whole
 * image; with its four numbers, any machine can compute any part of the same prediction.
 */
public final class UNet implements AutoCloseable {
  private static final String JAR = "com.microsoft.onnxruntime:onnxruntime:1.28.0";

  /** A voxel size within this share of the model's is not worth the blur of resampling. */
  private static final double NEAR_ENOUGH = 0.1;

  private final UNetSettings settings;
  private final OnnxNetwork network;
  private final Description description;
  private final PatchModel model;
  private final Size overlap;

  private UNet(UNetSettings settings, ModelFile file, OnnxNetwork network) {
    this.settings = settings;
    this.network = network;
    Description own = Description.of(file.name(), network.metadata());
    description = file.rdf().map(rdf -> rdf.description(own.skipBelow())).orElse(own);
    model = new OnnxModel(file.name(), network, description, settings.patch());
    overlap = overlap(model.patch());
  }

  /** Loads and checks the model. */
  public static UNet open(UNetSettings settings, Monitor monitor) {
    ModelFile file = ModelFile.find(settings.model());
    OnnxNetwork network = start(file, settings, monitor);
    try {
      return new UNet(settings, file, network);
    } catch (BadInputException e) {
      network.close();
      throw e;
    }
  }

  private static OnnxNetwork start(ModelFile file, UNetSettings settings, Monitor monitor) {
    try {
      Class.forName("ai.onnxruntime.OrtEnvironment", false, UNet.class.getClassLoader());
      return OnnxNetwork.open(file, settings.device(), monitor);
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          "ONNX Runtime",
          "the U-Net needs it, and it is not installed",
          "Put onnxruntime-1.28.0.jar ("
              + JAR
              + " on Maven Central) in Fiji's jars folder, as scripts/install --with-onnx does, and restart Fiji",
          e);
    } catch (LinkageError e) {
      throw new BadInputException(
          "ONNX Runtime",
          "its native library does not load on this system (" + e.getMessage() + ")",
          "Use Linux, 64-bit Windows or a Mac with Apple silicon, or another --segmenter",
          e);
    }
  }

  private Size overlap(Size patch) {
    if (settings.overlap().isEmpty()) {
      int parts = settings.blend() == Blend.HANN ? 2 : 4;
      Size usual = new Size(patch.x() / parts, patch.y() / parts, patch.z() / parts);
      return description.overlap().filter(own -> fits(own, patch)).orElse(usual);
    }
    Size given = settings.overlap().get();
    if (!fits(given, patch)) {
      throw new BadInputException(
          "--overlap",
          given + " is over three quarters of a patch of " + patch,
          "Give a smaller overlap; half a patch is plenty");
    }
    return given;
  }

  private static boolean fits(Size overlap, Size patch) {
    return 4L * overlap.x() <= 3L * patch.x()
        && 4L * overlap.y() <= 3L * patch.y()
        && 4L * overlap.z() <= 3L * patch.z();
  }

  /** Changes when the model's weights or its description do. */
  public static String checksum(UNetSettings settings) {
    return ModelFile.find(settings.model()).checksum();
  }

  /** The network alone, at its own voxel size. */
  public PatchModel model() {
    return model;
  }

  /** The change of grey levels that the settings and the model ask for. Most ask for no reading. */
  public Levels measure(Volume image, Job job) {
    Preprocessing asked = settings.preprocessing();
    List<Normalisation> steps = new ArrayList<>();
    if (asked.clipPercent() > 0) {
      steps.add(Normalisation.clipPercentiles(asked.clipPercent(), 100 - asked.clipPercent()));
    }
    if (asked.scale()) {
      steps.add(Normalisation.range(0, 100, 0));
      // A large image is only sampled, and may hold levels beyond the sample's.
      steps.add(Normalisation.clip(0, 1));
    }
    steps.addAll(description.normalisation());
    Levels levels = Levels.RAW;
    for (Normalisation step : steps) {
      levels = step.after(levels, image, job);
    }
    return levels;
  }

  /** How its patches of an image are prepared and blended. */
  public Inference.Plan plan(Volume image, Levels levels) {
    Size patch = inImage(model.patch(), image, 1);
    Size shared = inImage(overlap, image, 0);
    return new Inference.Plan(
        new Size(
            Math.min(shared.x(), patch.x() - 1),
            Math.min(shared.y(), patch.y() - 1),
            Math.min(shared.z(), patch.z() - 1)),
        settings.blend(),
        levels,
        settings.preprocessing().median(),
        settings.skipBelow().orElse(description.skipBelow()));
  }

  /** This network over an image, with the levels that {@link #measure} gave for it. */
  public Inference over(Volume image, Levels levels) {
    Size patch = inImage(model.patch(), image, 1);
    if ((double) patch.x() * patch.y() * patch.z() > OnnxModel.MOST_PATCH_VOXELS) {
      throw new BadInputException(
          image.name(),
          String.format(
              Locale.ROOT,
              "its voxels of %.3g um are so much finer than the model's that one patch covers %s",
              image.voxelSize().finest(),
              patch),
          "Check --voxel-size, or take a coarser --level");
    }
    PatchModel fitted = patch.equals(model.patch()) ? model : new Resampled(model, patch);
    return new Inference(image, fitted, plan(image, levels));
  }

  /** So many of the model's voxels, counted in the image's. */
  private Size inImage(Size size, Volume image, int least) {
    Optional<VoxelRange> known =
        settings.modelVoxelUm().map(um -> new VoxelRange(um, um)).or(description::voxels);
    int[] extents = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      double scale = known.isEmpty() ? 1 : known.get().scale(image.voxelSize(), axis);
      double extent = size.along(axis) * (Math.abs(scale - 1) < NEAR_ENOUGH ? 1 : scale);
      extents[axis] = Math.max(least, (int) Math.rint(extent));
    }
    return new Size(extents[0], extents[1], extents[2]);
  }

  @Override
  public void close() {
    network.close();
  }
}
