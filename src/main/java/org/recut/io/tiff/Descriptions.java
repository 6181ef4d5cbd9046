package org.recut.io.tiff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.io.format.Calibration;
import org.recut.io.format.Limits;
import org.recut.io.text.Decimals;

/** Arranges the pages of one file by the description that ImageJ or tifffile gave it, if any. */
final class Descriptions {
  private Descriptions() {}

  static Hyperstack arrange(TiffFile file, List<String> warnings) {
    if (file.description().startsWith("ImageJ=")) {
      return imageJ(file, warnings);
    }
    if (file.description().startsWith("{")) {
      return shaped(file, warnings);
    }
    return plain(file, "TIFF", file.calibration());
  }

  private static Hyperstack plain(TiffFile file, String format, Calibration calibration) {
    return new Hyperstack(
        format, file.pages().size(), 1, 1, calibration, new Hyperstack.Strided(file, 1, 0, 0));
  }

  private static Hyperstack imageJ(TiffFile file, List<String> warnings) {
    Map<String, String> keys = new HashMap<>();
    for (String line : file.description().split("\n", -1)) {
      int equals = line.indexOf('=');
      if (equals > 0) {
        keys.put(line.substring(0, equals).strip(), line.substring(equals + 1).strip());
      }
    }
    int images = count(keys, "images", file);
    int channels = count(keys, "channels", file);
    int frames = count(keys, "frames", file);
    Calibration calibration = calibration(keys, file, images > 1, warnings);
    int samples = file.pages().get(0).samples();
    if (samples > 1 && channels == samples && images == (long) file.pages().size() * samples) {
      // These channels are the samples of each page.
      images /= samples;
      channels = 1;
    }
    long group = (long) channels * frames;
    if (!describes(file, images, warnings) || images % group != 0) {
      return plain(file, "ImageJ TIFF", calibration);
    }
    int depth = (int) (images / group);
    Hyperstack.Pages pages = new Hyperstack.Strided(file, channels, 1, channels * depth);
    return new Hyperstack("ImageJ TIFF", depth, channels, frames, calibration, pages);
  }

  private static int count(Map<String, String> keys, String key, TiffFile file) {
    long claimed = (long) Decimals.parse(keys.getOrDefault(key, "1"));
    return Limits.count(claimed, Limits.MAX_PLANES, key, file.location());
  }

  private static Calibration calibration(
      Map<String, String> keys, TiffFile file, boolean stack, List<String> warnings) {
    String unit = keys.get("unit");
    if (unit == null) {
      return file.calibration();
    }
    // ImageJ leaves out a spacing of exactly 1, and any spacing of a lone plane.
    double spacing = Math.abs(Decimals.parse(keys.getOrDefault("spacing", stack ? "1" : "")));
    Calibration stated =
        new Calibration(
            Calibration.micrometres(file.pixelX(), unit, warnings),
            Calibration.micrometres(file.pixelY(), keys.getOrDefault("yunit", unit), warnings),
            Calibration.micrometres(spacing, keys.getOrDefault("zunit", unit), warnings));
    return unit.startsWith("inch") ? TiffFile.unlessPrinted(stated) : stated;
  }

  /** False if the description was copied from another file, as tools that split stacks do. */
  private static boolean describes(TiffFile file, long promised, List<String> warnings) {
    int pages = file.pages().size();
    if (promised == pages || (pages == 1 && file.roomForPages() >= promised)) {
      return true;
    }
    if (pages == 1 && file.roomForPages() > 1) {
      throw file.truncated(promised);
    }
    if (promised > 1) {
      warnings.add(
          "The file's description speaks of "
              + promised
              + " planes, but it has "
              + pages
              + ", which are read as one stack.");
    }
    return false;
  }

  /** Read by pattern, since loading a JSON library would slow the commonest case's start. */
  private static Hyperstack shaped(TiffFile file, List<String> warnings) {
    List<Integer> shape = leadingShape(file);
    long promised = 1;
    for (int side : shape) {
      promised = Limits.count(promised * side, Limits.MAX_PLANES, "planes", file.location());
    }
    if (!describes(file, promised, warnings)) {
      return plain(file, "TIFF", file.calibration());
    }
    String axes = axes(file, shape, warnings);
    int[] sides = {1, 1, 1};
    int[] strides = new int[3];
    for (int i = shape.size() - 1, stride = 1; i >= 0; stride *= shape.get(i), i--) {
      int role = Math.max(0, "ZCT".indexOf(axes.charAt(i)));
      if (shape.get(i) > 1 && sides[role] > 1) {
        warnings.add("The file's axes, " + axes + ", are not known; its pages are one stack.");
        return plain(file, "TIFF", file.calibration());
      }
      if (shape.get(i) > 1) {
        sides[role] = shape.get(i);
        strides[role] = stride;
      }
    }
    Hyperstack.Pages pages = new Hyperstack.Strided(file, strides[0], strides[1], strides[2]);
    return new Hyperstack("TIFF", sides[0], sides[1], sides[2], file.calibration(), pages);
  }

  /** The sides of the array that tifffile saved, without those that lie within a page. */
  private static List<Integer> leadingShape(TiffFile file) {
    List<Integer> shape = new ArrayList<>();
    Matcher found = Pattern.compile("\"shape\": ?\\[([0-9, ]{1,99})]").matcher(file.description());
    if (found.find()) {
      for (String side : found.group(1).split(",", -1)) {
        long claimed = (long) Decimals.parse(side);
        shape.add(Limits.count(claimed, Limits.MAX_SIDE, "voxels a side", file.location()));
      }
    }
    TiffPage page = file.pages().get(0);
    for (long within = 1; within < page.size().voxels() * page.samples() && !shape.isEmpty(); ) {
      within *= shape.remove(shape.size() - 1);
    }
    return shape;
  }

  /** As stated; otherwise the longest axis is z, and the others are channels, then time. */
  private static String axes(TiffFile file, List<Integer> shape, List<String> warnings) {
    if (file.description().contains("\"axes\"")) {
      Matcher stated = Pattern.compile("\"axes\": ?\"(\\w+)\"").matcher(file.description());
      if (stated.find() && stated.group(1).length() >= shape.size()) {
        return stated.group(1).toUpperCase(Locale.ROOT);
      }
    }
    int longest = 0;
    for (int i = 0; i < shape.size(); i++) {
      longest = shape.get(i) >= shape.get(longest) ? i : longest;
    }
    StringBuilder axes = new StringBuilder();
    int others = 0;
    for (int i = shape.size() - 1; i >= 0; i--) {
      boolean other = i != longest && shape.get(i) > 1;
      axes.insert(0, !other ? 'Z' : others == 0 ? 'C' : 'T');
      others += other ? 1 : 0;
    }
    if (others > 0) {
      warnings.add(
          "The file does not name its axes; those of length "
              + shape
              + " are read as "
              + axes
              + ".");
    }
    return axes.toString();
  }
}
