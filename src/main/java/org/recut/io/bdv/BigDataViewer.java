package org.recut.io.bdv;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.recut.base.BadInputException;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.Limits;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.hdf5.Hdf5;
import org.recut.io.n5.N5;
import org.recut.io.store.FileFaults;
import org.recut.io.store.FileStore;
import org.recut.io.store.Location;
import org.recut.io.text.Decimals;
import org.recut.io.text.TextFiles;
import org.recut.io.text.Xml;

/**
 * Opens a SpimData XML file. Its setups are the channels, and its registrations are not applied.
 */
public final class BigDataViewer {
  private static final Pattern RANGE =
      Pattern.compile("(\\d{1,9})(?:-(\\d{1,9})(?::([1-9]\\d{0,8}))?)?");

  private BigDataViewer() {}

  public static OpenImage open(Location file, Selection selection) {
    selection.requireNoDataset(file);
    Xml root = Xml.parse(TextFiles.read(file), file);
    Xml sequence = root.child("SequenceDescription");
    // Version 0.1 lists its setups with no element around them.
    List<Xml> setups = sequence.find("ViewSetups").orElse(sequence).children("ViewSetup");
    if (setups.isEmpty()) {
      throw sequence.fault("has no <ViewSetup>");
    }
    Xml setup = setups.get(selection.channelOf(setups.size(), file));
    int[] timepoints = timepoints(sequence.child("Timepoints"), file);
    int timepoint = timepoints[selection.timepointOf(timepoints.length, file)];
    List<String> warnings = new ArrayList<>();
    Calibration finest =
        setup.find("voxelSize").map(v -> calibration(v, warnings)).orElse(Calibration.NONE);
    Location base =
        root.find("BasePath").map(path -> follow(file.parent(), path)).orElse(file.parent());
    Xml loader = sequence.child("ImageLoader");
    String format = loader.attribute("format").orElse("bdv.hdf5");
    Selection level = Selection.DEFAULT.withLevel(selection.level());
    int id = whole(setup.child("id"));
    OpenImage image =
        switch (format) {
          case "bdv.hdf5" ->
              Hdf5.openViewer(
                  file, follow(base, loader.child("hdf5")), id, timepoint, level, finest);
          case "bdv.n5" -> {
            Location view =
                follow(base, loader.child("n5")).resolve("setup" + id + "/timepoint" + timepoint);
            if (view.list().isEmpty()) {
              throw FileFaults.missing(view);
            }
            yield N5.open(file, view, level, Optional.of(finest));
          }
          default ->
              throw new BadInputException(
                  file,
                  "its image loader " + TextFiles.quote(format) + " is not supported",
                  "Resave it as HDF5 or N5, or open the image files that it points to");
        };
    warnings.addAll(image.contents().warnings());
    String name = "BigDataViewer " + image.contents().format();
    return new OpenImage(
        image.voxels(),
        new Contents(name, setups.size(), timepoints.length, image.contents().levels(), warnings));
  }

  private static Location follow(Location from, Xml path) {
    String text = path.text().replace('\\', '/');
    boolean absolute = text.startsWith("/") || text.matches("[A-Za-z]:/.*");
    return absolute && from.store() instanceof FileStore files
        ? Location.of(files.path(text))
        : from.resolve(text);
  }

  private static Calibration calibration(Xml voxelSize, List<String> warnings) {
    Xml size = voxelSize.child("size");
    double[] xyz =
        Arrays.stream(size.text().split("\\s+", -1)).mapToDouble(Decimals::parse).toArray();
    if (xyz.length != 3) {
      throw size.fault("does not hold three numbers");
    }
    return Calibration.of(
        xyz[0], xyz[1], xyz[2], voxelSize.find("unit").map(Xml::text).orElse(""), warnings);
  }

  /** The ids: a range, or a pattern such as {@code 0, 4-20:2}. */
  private static int[] timepoints(Xml element, Object file) {
    String pattern =
        element.find("first").isPresent()
            ? whole(element.child("first")) + "-" + whole(element.child("last"))
            : element.child("integerpattern").text();
    IntStream.Builder ids = IntStream.builder();
    long count = 0;
    for (String part : pattern.isEmpty() ? new String[] {"0"} : pattern.split(",", -1)) {
      Matcher range = RANGE.matcher(part.replace(" ", ""));
      if (!range.matches()) {
        throw element.fault("has the unknown pattern " + TextFiles.quote(pattern));
      }
      int first = Integer.parseInt(range.group(1));
      int last = range.group(2) == null ? first : Integer.parseInt(range.group(2));
      int step = range.group(3) == null ? 1 : Integer.parseInt(range.group(3));
      int more = Math.max(0, Math.floorDiv(last - first, step) + 1);
      count = Limits.count(count + more, Limits.MAX_PLANES, "time points", file);
      IntStream.range(0, more).forEach(i -> ids.add(first + i * step));
    }
    return ids.build().toArray();
  }

  private static int whole(Xml element) {
    if (!element.text().matches("\\d{1,9}")) {
      throw element.fault("does not hold a whole number");
    }
    return Integer.parseInt(element.text());
  }
}
