package org.recut.io.tiff;

import java.util.ArrayList;
import java.util.List;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.Limits;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;

/** Opens a TIFF file, a folder of planes, or the companion of an OME-TIFF set. */
public final class Tiff {
  private static final int MAX_LEVELS = 32;

  private Tiff() {}

  /** Whether these are the first bytes of a TIFF or BigTIFF file. */
  public static boolean isFile(byte[] head) {
    return Directory.isTiff(head);
  }

  /** Whether a folder with these entries holds planes. */
  public static boolean isFolder(List<String> entries) {
    return entries.stream().anyMatch(PlaneFolder::isTiffName);
  }

  public static OpenImage openFile(Location file, Selection selection) {
    List<String> warnings = new ArrayList<>();
    return open(file, arrange(TiffFile.read(file), selection, warnings), selection, warnings);
  }

  public static OpenImage openFolder(Location folder, Selection selection) {
    List<String> warnings = new ArrayList<>();
    return open(folder, PlaneFolder.arrange(folder, selection, warnings), selection, warnings);
  }

  public static OpenImage openCompanion(Location file, Selection selection) {
    List<String> warnings = new ArrayList<>();
    return open(file, OmeXml.companion(file, selection, warnings), selection, warnings);
  }

  static boolean isOme(TiffFile file) {
    String text = file.description();
    return text.stripLeading().startsWith("<") && (text.contains("<OME") || text.contains(":OME"));
  }

  static Hyperstack arrange(TiffFile file, Selection selection, List<String> warnings) {
    if (isOme(file)) {
      return OmeXml.arrange(file, selection, warnings);
    }
    selection.requireNoDataset(file.location());
    return Descriptions.arrange(file, warnings);
  }

  private static OpenImage open(
      Location location, Hyperstack stack, Selection selection, List<String> warnings) {
    String name = location.toString();
    int timepoint = selection.timepointOf(stack.timepoints(), name);
    TiffPage first = stack.pages().at(0, 0, timepoint).page();
    int channels =
        Limits.count(
            (long) stack.channels() * first.samples(), Limits.MAX_PLANES, "channels", name);
    int channel = selection.channelOf(channels, name);
    TiffField coarser = first.levels();
    int levels =
        coarser == null ? 1 : 1 + Limits.count(coarser.count(), MAX_LEVELS, "levels", name);
    int level = selection.levelOf(levels, name);
    List<Plane> planes = new ArrayList<>();
    for (int z = 0; z < stack.depth(); z++) {
      Plane plane = stack.pages().at(z, channel / first.samples(), timepoint);
      planes.add(level == 0 ? plane : coarser(plane, level));
    }
    int sample =
        first.colour() && selection.channel() == Selection.UNSTATED
            ? ColourChannel.withSignal(name, planes, warnings)
            : channel % first.samples();
    TiffPage page = planes.get(0).page();
    if (page.samples() != first.samples()) {
      throw FileFaults.damaged(name, "its pages differ in their number of samples");
    }
    Calibration calibration = stack.calibration().reduced(first.size(), page.size());
    TiffSource source =
        TiffSource.of(name, sample(planes, sample), calibration.voxelSize(stack.depth(), warnings));
    return new OpenImage(
        source, new Contents(stack.format(), channels, stack.timepoints(), levels, warnings));
  }

  static List<Plane> sample(List<Plane> planes, int sample) {
    List<Plane> chosen = new ArrayList<>(planes.size());
    for (Plane plane : planes) {
      chosen.add(new Plane(plane.file(), plane.page(), sample));
    }
    return chosen;
  }

  /** A plane's version at a coarser level, which OME-TIFF keeps in a subdirectory. */
  private static Plane coarser(Plane plane, int level) {
    TiffField levels = plane.page().levels();
    if (levels == null) {
      throw FileFaults.damaged(plane.file(), "a plane lacks resolution level " + level);
    }
    try (Blob blob = plane.file().open()) {
      Directory directory = Directory.first(blob).at(levels.value(blob, level - 1));
      return new Plane(plane.file(), TiffPage.of(directory), 0);
    }
  }
}
