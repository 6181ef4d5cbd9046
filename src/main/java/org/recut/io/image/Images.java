package org.recut.io.image;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Plugins;
import org.recut.io.format.Candidate;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;

/**
 * Opens an image in the format that its content shows, whatever its name. Only headers are read,
 * and only the classes of that format are loaded.
 */
public final class Images {
  private static final String FORMATS =
      "Give a TIFF stack, a folder of TIFF planes, or an image in N5, Zarr, precomputed, Imaris,"
          + " HDF5, BigDataViewer, Vaa3D or VDB format; Fiji can save others as TIFF";

  private Images() {}

  /** The chosen volume of a file or folder. The caller shows the warnings in its contents. */
  public static OpenImage open(Path path, Selection selection) {
    return open(Location.of(path), selection, List.of());
  }

  /** The chosen volume at a location in any store, trying the given formats before the plugins. */
  public static OpenImage open(Location location, Selection selection, List<ImageFormat> first) {
    Candidate candidate = new Candidate(location);
    for (ImageFormat format : first) {
      Optional<OpenImage> image = format.open(candidate, selection);
      if (image.isPresent()) {
        return image.get();
      }
    }
    for (Plugins.Entry<ImageFormat> plugin : Plugins.of(ImageFormat.class)) {
      Optional<OpenImage> image = plugin.create().open(candidate, selection);
      if (image.isPresent()) {
        return image.get();
      }
    }
    throw candidate.isFile() ? unknownFile(candidate) : unknownFolder(candidate);
  }

  private static BadInputException unknownFile(Candidate file) {
    String name = file.location().name();
    String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String despiteName =
        switch (ending) {
          case "ims", "h5", "hdf5" -> " (despite its name it is not HDF5)";
          case "tif", "tiff" -> " (despite its name it is not TIFF)";
          default -> "";
        };
    return new BadInputException(
        file.location(),
        file.head().length == 0
            ? "the file is empty"
            : "it is not an image in a format that Recut reads" + despiteName,
        FORMATS);
  }

  private static BadInputException unknownFolder(Candidate folder) {
    if (!BuiltInFormats.isFolder(folder)) {
      return FileFaults.missing(folder.location());
    }
    return new BadInputException(
        folder.location(),
        folder.entries().isEmpty()
            ? "the folder is empty"
            : "the folder holds no TIFF planes and no chunked image",
        FORMATS);
  }
}
