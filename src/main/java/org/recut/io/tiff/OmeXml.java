package org.recut.io.tiff;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
import org.recut.base.BadInputException;
import org.recut.io.format.Calibration;
import org.recut.io.format.Limits;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.io.text.TextFiles;
import org.recut.io.text.Xml;

/** Arranges the pages of one file or of many by OME-XML. Only files that are needed are read. */
final class OmeXml implements Hyperstack.Pages {
  private final Location home;
  private final Xml root;
  private final Map<String, TiffFile> files = new HashMap<>();

  /** How far apart planes are along z, channel and time, in the stated dimension order. */
  private final int[] strides = new int[3];

  /** Each TiffData element under the first plane that it places. */
  private final NavigableMap<Long, Xml> runs = new TreeMap<>();

  private OmeXml(Location home, Xml root) {
    this.home = home;
    this.root = root;
  }

  /** The volume that a file's own description gives, or that of the companion which it names. */
  static Hyperstack arrange(TiffFile file, Selection selection, List<String> warnings) {
    Xml root = Xml.parse(file.description(), file.location());
    Optional<String> companion = root.find("BinaryOnly").flatMap(e -> e.attribute("MetadataFile"));
    if (companion.isEmpty()) {
      OmeXml ome = new OmeXml(file.location(), root);
      ome.files.put("", file);
      return ome.arrange(selection, warnings);
    }
    Location metadata = file.location().parent().resolve(companion.get());
    if (!metadata.exists()) {
      warnings.add("The metadata file " + metadata + " is missing; this file is read alone.");
      return Descriptions.arrange(file, warnings);
    }
    return companion(metadata, selection, warnings);
  }

  /** The volume that a metadata file gives: plain XML, or one TIFF file that speaks for all. */
  static Hyperstack companion(Location file, Selection selection, List<String> warnings) {
    String xml =
        PlaneFolder.isTiffName(file.name())
            ? TiffFile.read(file).description()
            : TextFiles.read(file);
    return new OmeXml(file, Xml.parse(xml, file)).arrange(selection, warnings);
  }

  private Hyperstack arrange(Selection selection, List<String> warnings) {
    Xml pixels = series(selection).child("Pixels");
    int samples = pixels.find("Channel").map(c -> c.count("SamplesPerPixel", 0)).orElse(0);
    if (samples == 0) {
      samples = files.containsKey("") ? file("").pages().get(0).samples() : 1;
    }
    int[] sides = {
      pixels.count("SizeZ", 1),
      Math.max(1, pixels.count("SizeC", 1) / samples),
      pixels.count("SizeT", 1)
    };
    String order = pixels.attribute("DimensionOrder").orElse("XYZCT");
    if (!order.matches("XY(ZCT|ZTC|CZT|CTZ|TZC|TCZ)")) {
      throw pixels.fault("has the unknown DimensionOrder " + TextFiles.quote(order));
    }
    int planes = 1;
    for (int i = 2; i < order.length(); i++) {
      int axis = "ZCT".indexOf(order.charAt(i));
      strides[axis] = planes;
      planes = Limits.count((long) planes * sides[axis], Limits.MAX_PLANES, "planes", home);
    }
    for (Xml run : pixels.children("TiffData")) {
      runs.put(index(run.count("FirstZ", 0), run.count("FirstC", 0), run.count("FirstT", 0)), run);
    }
    Calibration calibration =
        new Calibration(
            spacing(pixels, "X", warnings),
            spacing(pixels, "Y", warnings),
            spacing(pixels, "Z", warnings));
    return new Hyperstack("OME-TIFF", sides[0], sides[1], sides[2], calibration, this);
  }

  /** A series goes by its name where names tell them apart, and always by its number. */
  private Xml series(Selection selection) {
    List<Xml> images = root.children("Image");
    List<String> numbers = new ArrayList<>();
    List<String> names = new ArrayList<>();
    for (Xml image : images) {
      numbers.add(Integer.toString(numbers.size()));
      names.add(image.attribute("Name").orElse(""));
    }
    boolean distinct = names.stream().filter(n -> !n.isEmpty()).distinct().count() == names.size();
    List<String> choices = distinct && !numbers.contains(selection.dataset()) ? names : numbers;
    return images.get(choices.indexOf(selection.datasetOf(choices, home)));
  }

  private static double spacing(Xml pixels, String axis, List<String> warnings) {
    String unit = pixels.attribute("PhysicalSize" + axis + "Unit").orElse("um");
    return Calibration.micrometres(
        pixels.number("PhysicalSize" + axis, Double.NaN), unit, warnings);
  }

  private long index(long z, long channel, long timepoint) {
    return z * strides[0] + channel * strides[1] + timepoint * strides[2];
  }

  @Override
  public Plane at(int z, int channel, int timepoint) {
    long index = index(z, channel, timepoint);
    if (runs.isEmpty()) {
      return file("").plane((int) index);
    }
    Map.Entry<Long, Xml> entry = runs.floorEntry(index);
    if (entry != null) {
      Xml run = entry.getValue();
      int count = run.count("PlaneCount", run.attribute("IFD").isPresent() ? 1 : Integer.MAX_VALUE);
      long step = index - entry.getKey();
      if (step < count) {
        return file(fileName(run)).plane((int) (run.count("IFD", 0) + step));
      }
    }
    throw new BadInputException(
        home,
        "its OME metadata has no page for plane "
            + z
            + " of channel "
            + channel
            + " at time point "
            + timepoint,
        "Choose another channel or time point, or export the image again");
  }

  /** Empty for the file that holds the metadata, which may have been renamed since. */
  private String fileName(Xml run) {
    Optional<Xml> uuid = run.find("UUID");
    if (uuid.isEmpty() || root.attribute("UUID").equals(Optional.of(uuid.get().text()))) {
      return "";
    }
    return uuid.get().attribute("FileName").orElse("");
  }

  private TiffFile file(String name) {
    return files.computeIfAbsent(
        name, n -> TiffFile.read(n.isEmpty() ? home : home.parent().resolve(n)).pagesOnly());
  }
}
