package org.recut.io.hdf5;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Group;
import io.jhdf.api.Link;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfBrokenLinkException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Logging;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;

/**
 * The groups and attributes of an HDF5 file, through jHDF, which is closed before voxels are read.
 */
final class Hdf5File {
  private final HdfFile file;
  private final Location location;

  private Hdf5File(HdfFile file, Location location) {
    this.file = file;
    this.location = location;
  }

  /** Opens a file for the length of one call, in which jHDF's faults become bad-input errors. */
  static <T> T with(Location location, Function<Hdf5File, T> use) {
    Logging.quiet();
    Path path =
        location
            .file()
            .orElseThrow(
                () ->
                    new BadInputException(
                        location,
                        "HDF5 is read only from a disk",
                        "Copy it to one, or convert it to N5 or OME-Zarr"));
    location.open().close();
    try (HdfFile file = new HdfFile(path.toAbsolutePath())) {
      if (file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress() > file.size()) {
        throw FileFaults.damaged(location, "it is truncated");
      }
      return use.apply(new Hdf5File(file, location));
    } catch (BadInputException e) {
      throw e;
    } catch (HdfBrokenLinkException e) {
      throw new BadInputException(
          location,
          "a link in it is broken (" + e.getMessage() + ")",
          "Put the file that it links to beside it",
          e);
    } catch (RuntimeException | StackOverflowError | OutOfMemoryError e) {
      // jHDF trusts the sizes and pointers that it reads, so damage shows as any of these.
      throw unreadable(location, e);
    }
  }

  private static BadInputException unreadable(Location location, Throwable fault) {
    for (Throwable cause = fault; cause != null; cause = cause.getCause()) {
      if (cause instanceof UnsupportedHdfException) {
        return new BadInputException(
            location,
            "it uses a part of HDF5 that is not supported (" + cause.getMessage() + ")",
            "Rewrite it with h5repack",
            fault);
      }
    }
    return new BadInputException(
        location,
        "the file is truncated or damaged: its HDF5 structure cannot be read",
        "Copy or export it again from its source",
        fault);
  }

  Location location() {
    return location;
  }

  Group root() {
    return file;
  }

  /** The node at a path, through any links. */
  Optional<Node> find(String path) {
    Node node = file;
    for (String name : path.split("/", -1)) {
      if (!name.isEmpty()) {
        node = node instanceof Group group ? group.getChild(name) : null;
        node = node instanceof Link link ? link.getTarget() : node;
      }
    }
    return Optional.ofNullable(node);
  }

  /** The node at a path, which must be there. */
  Node get(String path) {
    return find(path).orElseThrow(() -> FileFaults.damaged(location, "it lacks " + path));
  }

  /** An attribute's values as text, one for each element; none if it is absent. */
  static List<String> values(Node node, String name) {
    Attribute attribute = node.getAttribute(name);
    List<String> values = new ArrayList<>();
    if (attribute != null) {
      flatten(attribute.getData(), values);
    }
    return values;
  }

  /** A text attribute, which Imaris stores as an array of single bytes; empty if it is absent. */
  static String text(Node node, String name) {
    return String.join("", values(node, name)).strip();
  }

  static void flatten(@Nullable Object data, List<String> into) {
    if (data != null && data.getClass().isArray()) {
      for (int i = 0; i < Array.getLength(data); i++) {
        flatten(Array.get(data, i), into);
      }
    } else if (data != null) {
      into.add(data.toString());
    }
  }
}
