package org.recut.segment.unet;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recut.base.BadInputException;
import org.recut.volume.Size;

/** An ONNX network whose shapes have been checked against its description, and tried once. */
final class OnnxModel implements PatchModel {
  /** Beyond this, a patch's features would fill a machine's memory many times over. */
  static final long MOST_PATCH_VOXELS = 1 << 26;

  private static final String REMEDY =
      "Use a 3D model of one grey channel, and state any other order of axes in an rdf.yaml beside it";

  private final String name;
  private final OnnxNetwork network;
  private final Description description;
  private final Size patch;

  /** The output's channels of neurite and, if it has one, soma. */
  private final int[] channels;

  OnnxModel(String name, OnnxNetwork network, Description description, Optional<Size> wanted) {
    this.name = name;
    this.network = network;
    this.description = description;
    String axes = description.inputAxes();
    long[] shape = network.inputShape();
    requireRank("input", shape, axes);
    if (Tensor.extent(shape, axes, 'c') > 1 || Tensor.extent(shape, axes, 'b') > 1) {
      throw mismatch("input", shape, axes, "one channel and a batch of one are");
    }
    patch = patch(shape, wanted);
    Tensor answer = network.run(Tensor.of(new float[(int) patch.voxels()], patch, axes));
    requireRank("output", answer.shape(), description.outputAxes());
    if (!answer.size(description.outputAxes()).equals(patch)) {
      String expected = "the input's " + patch + " voxels (x, y, z) are";
      throw mismatch("output", answer.shape(), description.outputAxes(), expected);
    }
    channels = channels(answer.shape());
  }

  private void requireRank(String role, long[] shape, String axes) {
    if (shape.length != axes.length()) {
      throw new BadInputException(
          name,
          String.format(
              Locale.ROOT,
              "its %s has rank %d (%s), but rank %d is expected (%s)",
              role,
              shape.length,
              Tensor.describe(shape),
              axes.length(),
              spelled(axes)),
          REMEDY);
    }
  }

  private BadInputException mismatch(String role, long[] shape, String axes, String expected) {
    String found = Tensor.describe(shape) + " (" + spelled(axes) + ")";
    return new BadInputException(
        name, "its " + role + " is " + found + ", but " + expected + " expected", REMEDY);
  }

  private static String spelled(String axes) {
    return String.join(", ", axes.split("", 0)).replace("c", "channel").replace("b", "batch");
  }

  /**
   * The extents that the graph fixes, and the wanted or described ones where it leaves them open.
   */
  private Size patch(long[] shape, Optional<Size> wanted) {
    Size open = wanted.or(description::patch).orElse(Description.USUAL_PATCH);
    int[] extents = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int fixed = Tensor.extent(shape, description.inputAxes(), "xyz".charAt(axis));
      extents[axis] = fixed > 0 ? fixed : open.along(axis);
    }
    Size size = new Size(extents[0], extents[1], extents[2]);
    if (wanted.isPresent() && !size.equals(open)) {
      throw new BadInputException(
          name, "it expects patches of " + size + " voxels, not " + open, "Leave out --patch");
    }
    double voxels = (double) size.x() * size.y() * size.z();
    if (voxels < 1 || voxels > MOST_PATCH_VOXELS) {
      throw new BadInputException(
          name,
          "a patch of " + size + " is empty or too large; at most 2^26 voxels are expected",
          "Give another --patch");
    }
    return size;
  }

  private int[] channels(long[] shape) {
    int count = Tensor.extent(shape, description.outputAxes(), 'c');
    List<String> names =
        description.channelNames().stream().map(text -> text.toLowerCase(Locale.ROOT)).toList();
    if (names.size() == count && names.contains("neurite")) {
      return IntStream.of(names.indexOf("neurite"), names.indexOf("soma"))
          .filter(channel -> channel >= 0)
          .toArray();
    }
    int[] kept =
        IntStream.range(0, count)
            .filter(channel -> names.size() != count || !names.get(channel).equals("background"))
            .toArray();
    if (kept.length < 1 || kept.length > 2) {
      throw new BadInputException(
          name,
          "its output has "
              + count
              + " channels, but 1 (neurite) or 2 (neurite, soma) are expected",
          "Name the channels to use neurite and soma in an rdf.yaml beside it");
    }
    return kept;
  }

  @Override
  public Size patch() {
    return patch;
  }

  @Override
  public int classes() {
    return channels.length;
  }

  @Override
  public float[][] predict(float[] voxels) {
    Tensor answer = network.run(Tensor.of(voxels, patch, description.inputAxes()));
    float[][] classes = new float[channels.length][];
    Arrays.setAll(classes, c -> answer.channel(channels[c], description.outputAxes()));
    if (description.logits()) {
      for (float[] values : classes) {
        for (int i = 0; i < values.length; i++) {
          values[i] = (float) (1 / (1 + StrictMath.exp(-values[i])));
        }
      }
    }
    return classes;
  }
}
