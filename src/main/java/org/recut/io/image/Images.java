package org.recut.io.image;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.io.tiff.Tiff;
import org.recut.io.vdb.VdbImage;

/**
 * Opens an image in the format that its content shows, whatever its name. Only headers are read,
 * and only the classes of that format are loaded.
 */
public final class Images {
  private static final int HEAD_BYTES = 4096;

  private Images() {}

  /** The chosen volume of a file or folder. The caller shows the warnings in its contents. */
  public static OpenImage open(Path path, Selection selection) {
    return open(Location.of(path), selection, List.of());
  }

  /** The chosen volume at a location in any store, trying the given formats before the built-in. */
  public static OpenImage open(Location location, Selection selection, List<ImageFormat> first) {
    for (ImageFormat format : first) {
      Optional<OpenImage> image = format.open(location, selection);
      if (image.isPresent()) {
        return image.get();
      }
    }
    return location.exists() ? openFile(location, selection) : openFolder(location, selection);
  }

  private static OpenImage openFile(Location file, Selection selection) {
    byte[] head;
    try (Blob blob = file.open()) {
      head = blob.bytes(0, (int) Math.min(HEAD_BYTES, blob.size()));
    }
    if (Tiff.isFile(head)) {
      return Tiff.openFile(file, selection);
    }
    if (VdbImage.isFile(head)) {
      return VdbImage.open(file, selection);
    }
    String text = new String(head, StandardCharsets.ISO_8859_1);
    if (text.contains("<OME")) {
      return Tiff.openCompanion(file, selection);
    }
    throw new BadInputException(
        file,
        head.length == 0 ? "the file is empty" : "it is not an image in a format that Recut reads",
        "Give a TIFF stack or a folder of planes");
  }

  private static OpenImage openFolder(Location folder, Selection selection) {
    List<String> entries = folder.list();
    if (Tiff.isFolder(entries)) {
      return Tiff.openFolder(folder, selection);
    }
    if (entries.isEmpty() && folder.file().filter(Files::isDirectory).isEmpty()) {
      throw FileFaults.missing(folder);
    }
    throw new BadInputException(
        folder, "the folder holds no TIFF planes", "Give the folder that has the planes in it");
  }
}
