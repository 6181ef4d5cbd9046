package org.recut.io.tiff;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recut.base.BadInputException;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;

/**
 * A folder with one TIFF file a plane.
 *
 * @param names by time point, channel and plane
 * @param inner how the first file arranges its own pages, which may be channels
 */
record PlaneFolder(Location folder, List<List<List<String>>> names, Hyperstack inner)
    implements Hyperstack.Pages {
  /** Hidden files do not count: macOS puts a "._" twin beside each file that it copies. */
  static boolean isTiffName(String name) {
    String lower = name.toLowerCase(Locale.ROOT);
    return !name.startsWith(".")
        && (lower.endsWith(".tif") || lower.endsWith(".tiff") || lower.endsWith(".btf"));
  }

  static Hyperstack arrange(Location folder, Selection selection, List<String> warnings) {
    List<String> files = folder.list().stream().filter(PlaneFolder::isTiffName).toList();
    List<String> aboutNames = new ArrayList<>();
    List<List<List<String>>> names = PlaneNames.arrange(files, folder, aboutNames);
    TiffFile first = TiffFile.read(folder.resolve(names.get(0).get(0).get(0)));
    List<String> aboutFirst = new ArrayList<>();
    Hyperstack inner = Tiff.arrange(first, selection, aboutFirst);
    long described = (long) inner.depth() * inner.channels() * inner.timepoints();
    if (files.size() == 1 || (Tiff.isOme(first) && described > first.pages().size())) {
      // The first file's metadata speaks for the whole set.
      warnings.addAll(aboutFirst);
      return inner;
    }
    if (inner.depth() > 1) {
      throw notPlane(first);
    }
    warnings.addAll(aboutNames);
    return new Hyperstack(
        "folder of TIFF planes",
        names.get(0).get(0).size(),
        names.get(0).size() * inner.channels(),
        names.size() * inner.timepoints(),
        inner.calibration(),
        new PlaneFolder(folder, names, inner));
  }

  @Override
  public Plane at(int z, int channel, int timepoint) {
    String name = names.get(timepoint / inner.timepoints()).get(channel / inner.channels()).get(z);
    TiffFile file = TiffFile.read(folder.resolve(name));
    if (file.pages().size() > inner.channels() * inner.timepoints()) {
      throw notPlane(file);
    }
    return file.plane(
        channel % inner.channels() + timepoint % inner.timepoints() * inner.channels());
  }

  private static BadInputException notPlane(TiffFile file) {
    return new BadInputException(
        file.location(),
        "it is a stack, but a folder is read as one file a plane",
        "Name one stack in place of the folder, or move the stacks out of it");
  }
}
