package org.recut.segment.unet;

import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.recut.segment.unet.Description.VoxelRange;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * A bioimage.io model description. Up to format 0.4 a tensor's axes are a word and its shape is
 * apart; from 0.5 on each axis describes itself. What cannot be honoured is refused, not ignored.
 */
record Rdf(YamlNode root) {
  private static final String SPACE = "xyz";
  private static final Map<String, Double> MICROMETRES =
      Map.of("nanometer", 1e-3, "micrometer", 1.0, "millimeter", 1e3, "meter", 1e6);

  static Rdf read(Path file) {
    return new Rdf(YamlNode.read(file));
  }

  /** The ONNX file that it names, if that is in its folder. An address is never fetched. */
  Optional<Path> weights() {
    String source = root.get("weights").get("onnx").get("source").text();
    String local = source.contains("://") ? source.substring(source.lastIndexOf('/') + 1) : source;
    try {
      return Optional.of(root.file().toAbsolutePath().resolveSibling(local).normalize())
          .filter(Files::isRegularFile);
    } catch (InvalidPathException e) {
      return Optional.empty();
    }
  }

  Description description(double skipBelow) {
    if (!root.get("format_version").text().matches("0\\.[345](\\..*)?")) {
      throw root.get("format_version").unexpected("0.3, 0.4 or 0.5");
    }
    YamlNode input = root.get("inputs").get(0);
    YamlNode output = root.get("outputs").get(0);
    String inputAxes = axes(input);
    List<Normalisation> steps = new ArrayList<>();
    for (YamlNode step : significant(input.get("preprocessing"))) {
      steps.add(normalisation(step));
    }
    List<YamlNode> after = significant(output.get("postprocessing"));
    for (YamlNode step : after) {
      if (!name(step).text().equals("sigmoid")) {
        throw name(step).unexpected("sigmoid");
      }
    }
    Size overlap = size(axis -> 2 * halo(output, SPACE.charAt(axis)));
    return new Description(
        inputAxes,
        axes(output),
        Optional.of(size(axis -> extent(input, axis))),
        Optional.of(overlap).filter(size -> !size.equals(Size.ZERO)),
        voxels(input),
        steps,
        !after.isEmpty(),
        axis(output, 'c').get("channel_names").items().stream().map(YamlNode::text).toList(),
        skipBelow);
  }

  private static Size size(IntUnaryOperator along) {
    return new Size(along.applyAsInt(0), along.applyAsInt(1), along.applyAsInt(2));
  }

  private static String axes(YamlNode tensor) {
    YamlNode axes = tensor.get("axes");
    String letters =
        axes.items().isEmpty()
            ? axes.text()
            : axes.items().stream().map(Rdf::letter).collect(Collectors.joining());
    boolean distinct = letters.chars().distinct().count() == letters.length();
    if (!distinct || !letters.replaceAll("[bc]", "").matches("[xyz]{3}")) {
      throw new YamlNode(axes.file(), axes.place(), letters.isEmpty() ? null : letters)
          .unexpected("each of x, y and z, with at most a batch and a channel axis,");
    }
    return letters;
  }

  private static String letter(YamlNode axis) {
    return switch (axis.get("type").text()) {
      case "batch" -> "b";
      case "channel" -> "c";
      case "space" -> axis.get("id").exists() ? axis.get("id").text() : "x";
      default -> "?";
    };
  }

  private static YamlNode axis(YamlNode tensor, char letter) {
    return tensor.get("axes").get(axes(tensor).indexOf(letter));
  }

  /** A fixed extent, or of the allowed ones the first that reaches the usual patch's. */
  private static int extent(YamlNode input, int axis) {
    int index = axes(input).indexOf(SPACE.charAt(axis));
    YamlNode shape = input.get("shape");
    YamlNode size = input.get("axes").get(index).get("size");
    if (size.get("axis_id").exists()) {
      int other = SPACE.indexOf(size.get("axis_id").text());
      if (other < 0 || axis(input, SPACE.charAt(other)).get("size").get("axis_id").exists()) {
        throw size.unexpected("a reference to a space axis with a size of its own");
      }
      return Math.max(1, extent(input, other) + (int) size.get("offset").number(0));
    }
    YamlNode least = shape.get("min").get(index).or(shape.get(index)).or(size.get("min")).or(size);
    int step = (int) shape.get("step").get(index).or(size.get("step")).number(0);
    int extent = (int) least.number();
    if (extent < 1) {
      throw least.unexpected("1 or more");
    }
    int lacking = Math.max(0, Description.USUAL_PATCH.along(axis) - extent);
    return step <= 0 ? extent : extent + (lacking + step - 1) / step * step;
  }

  private static int halo(YamlNode output, char letter) {
    YamlNode listed = output.get("halo").get(axes(output).indexOf(letter));
    return (int)
        Math.max(0, Math.min(1 << 20, listed.or(axis(output, letter).get("halo")).number(0)));
  }

  private static Optional<VoxelRange> voxels(YamlNode input) {
    List<YamlNode> axes =
        IntStream.range(0, 3).mapToObj(i -> axis(input, SPACE.charAt(i))).toList();
    if (!axes.stream().allMatch(axis -> axis.get("unit").exists())) {
      return Optional.empty();
    }
    VoxelSize voxel = new VoxelSize(um(axes.get(0)), um(axes.get(1)), um(axes.get(2)));
    return Optional.of(new VoxelRange(voxel, voxel));
  }

  private static double um(YamlNode axis) {
    Double unit = MICROMETRES.get(axis.get("unit").text());
    if (unit == null) {
      throw axis.get("unit").unexpected("nanometer, micrometer, millimeter or meter");
    }
    if (axis.get("scale").number(1) <= 0) {
      throw axis.get("scale").unexpected("a length above 0");
    }
    return unit * axis.get("scale").number(1);
  }

  private static YamlNode name(YamlNode step) {
    return step.get("name").or(step.get("id"));
  }

  /** The steps but for casts to floats, which all voxels already are. */
  private static List<YamlNode> significant(YamlNode steps) {
    return steps.items().stream()
        .filter(
            step ->
                !name(step).text().equals("ensure_dtype")
                    || !step.get("kwargs").get("dtype").text().startsWith("float"))
        .toList();
  }

  private static Normalisation normalisation(YamlNode step) {
    YamlNode given = step.get("kwargs");
    double epsilon = given.get("eps").number(1e-6);
    return switch (name(step).text()) {
      case "scale_linear" ->
          Normalisation.linear(given.get("gain").number(1), given.get("offset").number(0));
      case "fixed_zero_mean_unit_variance" -> fixed(given, 0);
      case "zero_mean_unit_variance" ->
          given.get("mean").exists()
              ? fixed(given, epsilon)
              : overAllAxes(given, Normalisation.standard(epsilon));
      case "scale_range" ->
          overAllAxes(
              given, Normalisation.range(percent(given, "min"), percent(given, "max"), epsilon));
      case "clip" -> clip(given);
      default ->
          throw name(step)
              .unexpected(
                  "clip, scale_linear, scale_range, zero_mean_unit_variance or"
                      + " fixed_zero_mean_unit_variance");
    };
  }

  private static Normalisation fixed(YamlNode given, double epsilon) {
    double deviation = given.get("std").number() + epsilon;
    if (deviation <= 0) {
      throw given.get("std").unexpected("a number above 0");
    }
    return Normalisation.linear(1 / deviation, -given.get("mean").number() / deviation);
  }

  private static Normalisation clip(YamlNode given) {
    Normalisation limits =
        Normalisation.clip(
            given.get("min").number(-Float.MAX_VALUE), given.get("max").number(Float.MAX_VALUE));
    if (!given.get("min_percentile").or(given.get("max_percentile")).exists()) {
      return limits;
    }
    Normalisation shares =
        overAllAxes(
            given, Normalisation.clipPercentiles(percent(given, "min"), percent(given, "max")));
    return (before, image, job) -> limits.after(shares.after(before, image, job), image, job);
  }

  private static double percent(YamlNode given, String end) {
    YamlNode node = given.get(end + "_percentile");
    double percent = node.number(end.equals("min") ? 0 : 100);
    if (percent < 0 || percent > 100) {
      throw node.unexpected("0 to 100");
    }
    return percent;
  }

  /** Statistics are of the whole image, not plane by plane. */
  private static Normalisation overAllAxes(YamlNode given, Normalisation step) {
    YamlNode axes = given.get("axes");
    if (axes.exists() && !SPACE.chars().allMatch(letter -> axes.text().indexOf(letter) >= 0)) {
      throw axes.unexpected("all of x, y and z");
    }
    return step;
  }
}
