package org.recut.io.image;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.bdv.BigDataViewer;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.hdf5.Hdf5;
import org.recut.io.n5.N5;
import org.recut.io.precomputed.Precomputed;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.io.tiff.Tiff;
import org.recut.io.vaa3d.Vaa3d;
import org.recut.io.vdb.VdbImage;
import org.recut.io.zarr.Zarr;

/**
 * Opens an image in the format that its content shows, whatever its name. Only headers are read,
 * and only the classes of that format are loaded.
 */
public final class Images {
  private static final int HEAD_BYTES = 16 << 10;
  private static final List<String> ZARR_FILES =
      List.of("zarr.json", ".zarray", ".zgroup", ".zattrs");
  private static final String FORMATS =
      "Give a TIFF stack, a folder of TIFF planes, or an image in N5, Zarr, precomputed, Imaris,"
          + " HDF5, BigDataViewer, Vaa3D or VDB format; Fiji can save others as TIFF";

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
    if (text.indexOf(Hdf5.SIGNATURE) % 512 == 0) {
      return Hdf5.open(file, selection);
    }
    if (text.startsWith(Vaa3d.RAW_KEY) || text.startsWith(Vaa3d.PACKED_KEY)) {
      return Vaa3d.open(file, selection);
    }
    String name = file.name();
    if (ZARR_FILES.contains(name) || name.equals(N5.ATTRIBUTES) || name.equals(Precomputed.INFO)) {
      // A dialog that picks files cannot pick the folder itself.
      return openFolder(file.parent(), selection);
    }
    if (text.replace("\0", "").contains("<SpimData")) {
      return BigDataViewer.open(file, selection);
    }
    if (text.contains("<OME") || text.contains(":OME ")) {
      return Tiff.openCompanion(file, selection);
    }
    String ending = name.substring(name.lastIndexOf('.') + 1).toLowerCase(Locale.ROOT);
    String despiteName =
        switch (ending) {
          case "ims", "h5", "hdf5" -> " (despite its name it is not HDF5)";
          case "tif", "tiff" -> " (despite its name it is not TIFF)";
          default -> "";
        };
    throw new BadInputException(
        file,
        head.length == 0
            ? "the file is empty"
            : "it is not an image in a format that Recut reads" + despiteName,
        FORMATS);
  }

  /** Looks for metadata before listing, since an array's folder may hold millions of chunks. */
  private static OpenImage openFolder(Location folder, Selection selection) {
    if (folder.resolve(N5.ATTRIBUTES).exists()) {
      return N5.open(folder, selection);
    }
    for (String name : ZARR_FILES) {
      if (folder.resolve(name).exists()) {
        return Zarr.open(folder, selection);
      }
    }
    if (folder.resolve(Precomputed.INFO).exists()) {
      return Precomputed.open(folder, selection);
    }
    List<String> entries = folder.list();
    if (Tiff.isFolder(entries)) {
      return Tiff.openFolder(folder, selection);
    }
    if (entries.isEmpty() && folder.file().filter(Files::isDirectory).isEmpty()) {
      throw FileFaults.missing(folder);
    }
    // A group need have no metadata of its own.
    String name = folder.name().toLowerCase(Locale.ROOT);
    if (name.endsWith(".n5") || folder.resolve("s0/" + N5.ATTRIBUTES).exists()) {
      return N5.open(folder, selection);
    }
    if (name.endsWith(".zarr")) {
      return Zarr.open(folder, selection);
    }
    throw new BadInputException(
        folder,
        entries.isEmpty()
            ? "the folder is empty"
            : "the folder holds no TIFF planes and no chunked image",
        FORMATS);
  }
}
