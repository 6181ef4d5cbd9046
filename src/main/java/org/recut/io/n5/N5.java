package org.recut.io.n5;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import org.recut.io.chunked.Axes;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.ChunkedSource;
import org.recut.io.chunked.Chunks;
import org.recut.io.chunked.Folders;
import org.recut.io.format.Calibration;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.io.text.Json;

/**
 * Opens an N5 dataset, or a group whose datasets {@code s0}, {@code s1} and so on are its levels.
 * N5 itself has no calibration, so the attributes of its common writers are all read.
 */
public final class N5 {
  /** The file that holds a group's or a dataset's metadata. */
  public static final String ATTRIBUTES = "attributes.json";

  private static final int MAX_LEVELS = 64;

  private N5() {}

  public static OpenImage open(Location root, Selection selection) {
    return open(root, selection, N5Chunks::of);
  }

  /** As the other, with another library's reader for the chunks of the chosen dataset. */
  public static OpenImage open(
      Location root, Selection selection, BiFunction<Location, ChunkedArray, Chunks> reader) {
    Location image =
        Folders.chosen(root, selection, at -> isDataset(at) || isDataset(at.resolve("s0")));
    return open(root, image, selection, Optional.empty(), reader);
  }

  /**
   * Opens the dataset or pyramid at {@code image}.
   *
   * @param finest the calibration of level 0, where something outside the container states it
   */
  public static OpenImage open(
      Object name, Location image, Selection selection, Optional<Calibration> finest) {
    return open(name, image, selection, finest, N5Chunks::of);
  }

  private static OpenImage open(
      Object name,
      Location image,
      Selection selection,
      Optional<Calibration> finest,
      BiFunction<Location, ChunkedArray, Chunks> reader) {
    boolean single = isDataset(image);
    int levels = 1;
    while (!single && levels < MAX_LEVELS && isDataset(image.resolve("s" + levels))) {
      levels++;
    }
    int level = selection.levelOf(levels, name);
    Location dataset = single ? image : image.resolve("s" + level);
    Json own = attributes(dataset);
    ChunkedArray array = N5Chunks.arrayOf(dataset, own);
    // A level that is opened alone still belongs to its pyramid.
    boolean inPyramid = dataset.name().matches("s[0-9]{1,2}");
    int index = inPyramid ? Integer.parseInt(dataset.name().substring(1)) : 0;
    Json group = inPyramid ? attributes(dataset.parent()) : own;
    Json first = index > 0 ? attributes(dataset.parent().resolve("s0")) : own;

    List<String> warnings = new ArrayList<>();
    long[] shape = array.shape();
    Axes axes = Axes.fastestFirst(axisNames(own, group, shape.length), shape, dataset, warnings);
    Calibration calibration =
        finest.isPresent() ? Calibration.NONE : ofThisLevel(own, axes, warnings);
    if (!calibration.isStated()) {
      calibration = finest.orElseGet(() -> ofFinestLevel(own, group, first, axes, warnings));
      Json factors =
          own.get("downsamplingFactors")
              .or(group.get("downsamplingFactors").or(group.get("scales")).get(index));
      if (factors.isList() && !factors.get(0).isList()) {
        calibration =
            calibration.times(
                factor(factors, axes, 'x'), factor(factors, axes, 'y'), factor(factors, axes, 'z'));
      } else if (index > 0 && first.has("dimensions")) {
        long[] full = first.get("dimensions").wholes(shape.length);
        calibration =
            calibration.reduced(
                ChunkedSource.sizeOf(full, axes, name), ChunkedSource.sizeOf(shape, axes, name));
      }
    }
    return ChunkedSource.open(
        name,
        array,
        reader.apply(dataset, array),
        axes,
        selection,
        calibration,
        "N5",
        levels,
        warnings);
  }

  private static Json attributes(Location folder) {
    return Json.read(folder.resolve(ATTRIBUTES));
  }

  private static boolean isDataset(Location folder) {
    return attributes(folder).has("dimensions");
  }

  private static double factor(Json factors, Axes axes, char role) {
    Json factor = factors.get(axes.of(role) < 0 ? Integer.MAX_VALUE : axes.of(role));
    return factor.isPresent() ? factor.number() : 1;
  }

  private static List<String> axisNames(Json own, Json group, int rank) {
    if (own.get("transform").has("axes")) {
      return reversed(own.get("transform").get("axes").texts());
    }
    if (own.has("pixelWidth") && rank > 2) {
      // Fiji's export leaves out each axis that has length 1.
      List<String> names = new ArrayList<>(List.of("x", "y"));
      List<String> counts = List.of("numChannels", "numSlices", "numFrames");
      for (int i = 0; i < counts.size(); i++) {
        if (own.has(counts.get(i)) && own.get(counts.get(i)).number() > 1) {
          names.add("czt".substring(i, i + 1));
        }
      }
      return names;
    }
    return own.get("axes").or(group.get("axes")).list().stream()
        .map(axis -> axis.isObject() ? axis.get("name").text("") : axis.text(""))
        .toList();
  }

  /** The attributes of COSEM, of Fiji's export and of Neuroglancer give the level's own spacing. */
  private static Calibration ofThisLevel(Json own, Axes axes, List<String> warnings) {
    Json transform = own.get("transform");
    if (transform.has("scale") && transform.has("units")) {
      double[] scale =
          reversed(transform.get("scale").list()).stream().mapToDouble(Json::number).toArray();
      return axes.calibration(scale, reversed(transform.get("units").texts()), warnings);
    }
    if (own.has("pixelWidth")) {
      return Calibration.of(
          own.get("pixelWidth").number(),
          own.get("pixelHeight").number(),
          own.has("pixelDepth") ? own.get("pixelDepth").number() : Double.NaN,
          own.get("pixelUnit").or(own.get("unit")).text(""),
          warnings);
    }
    return own.has("downsamplingFactors") ? Calibration.NONE : byResolution(own, axes, warnings);
  }

  /** N5 Viewer's {@code pixelResolution} is that of level 0 wherever it stands. */
  private static Calibration ofFinestLevel(
      Json own, Json group, Json first, Axes axes, List<String> warnings) {
    for (Json attributes : List.of(own, group, first)) {
      Json stated = attributes.get("pixelResolution");
      if (stated.isPresent()) {
        double[] spacings = numbers(stated.isList() ? stated : stated.get("dimensions"));
        String unit = stated.isList() ? "um" : stated.get("unit").text("");
        return axes.calibration(spacings, Collections.nCopies(spacings.length, unit), warnings);
      }
      Calibration calibration = byResolution(attributes, axes, warnings);
      if (calibration.isStated()) {
        return calibration;
      }
    }
    return Calibration.NONE;
  }

  private static Calibration byResolution(Json attributes, Axes axes, List<String> warnings) {
    if (!attributes.get("resolution").isList()) {
      return Calibration.NONE;
    }
    double[] spacings = numbers(attributes.get("resolution"));
    Json units = attributes.get("units").or(attributes.get("unit"));
    List<String> names =
        units.isList() ? units.texts() : Collections.nCopies(spacings.length, units.text(""));
    return axes.calibration(spacings, names, warnings);
  }

  private static double[] numbers(Json list) {
    return list.numbers(list.list().size());
  }

  private static <T> List<T> reversed(List<T> list) {
    List<T> copy = new ArrayList<>(list);
    Collections.reverse(copy);
    return copy;
  }
}
