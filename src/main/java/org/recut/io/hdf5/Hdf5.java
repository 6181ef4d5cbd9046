package org.recut.io.hdf5;

import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.dataset.DatasetBase;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.recut.io.chunked.Axes;
import org.recut.io.chunked.ChunkedArray;
import org.recut.io.chunked.ChunkedSource;
import org.recut.io.chunked.Folders;
import org.recut.io.format.Calibration;
import org.recut.io.format.Contents;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;
import org.recut.io.text.Decimals;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Opens an Imaris file, a volume of BigDataViewer's, or any dataset of an HDF5 file. */
public final class Hdf5 {
  /** How a file starts, or goes on after a user block of 512 bytes or a multiple. */
  public static final String SIGNATURE = "\211HDF\r\n\032\n";

  private static final Pattern AXIS_TAG = Pattern.compile("\"key\":\\s*\"(\\w)\"");

  private Hdf5() {}

  public static OpenImage open(Location location, Selection selection) {
    return Hdf5File.with(
        location,
        file ->
            selection.dataset().isEmpty() && file.find(Imaris.FIRST_LEVEL).isPresent()
                ? Imaris.open(file, selection)
                : openPlain(file, selection));
  }

  /** One setup and time point, by their ids, of a file in BigDataViewer's layout. */
  public static OpenImage openViewer(
      Object name,
      Location location,
      int setup,
      int timepoint,
      Selection selection,
      Calibration finest) {
    return Hdf5File.with(
        location,
        file -> {
          List<String> factors = new ArrayList<>();
          if (file.get(String.format(Locale.ROOT, "s%02d/resolutions", setup))
              instanceof Dataset table) {
            Hdf5File.flatten(table.getData(), factors);
          }
          int levels = factors.size() / 3;
          int level = selection.levelOf(levels, name);
          double[] by =
              factors.subList(3 * level, 3 * level + 3).stream()
                  .mapToDouble(Decimals::parse)
                  .toArray();
          String path = String.format(Locale.ROOT, "t%05d/s%02d/%d/cells", timepoint, setup, level);
          Hdf5Array array = withViewerType(file, path, Hdf5Array.of(file.get(path), name));
          if (array.shape().length != 3) {
            throw FileFaults.damaged(location, path + " does not have three axes");
          }
          return open(
              array,
              new Axes("zyx"),
              Selection.DEFAULT,
              finest.times(by[0], by[1], by[2]),
              levels,
              new ArrayList<>());
        });
  }

  /** BigDataViewer stores unsigned values as signed; with no word on it, 16 bits are unsigned. */
  private static Hdf5Array withViewerType(Hdf5File file, String path, Hdf5Array array) {
    if (!path.matches("t\\d+/s\\d+/\\d+/cells")) {
      return array;
    }
    String stated =
        file.find(path.split("/", -1)[1]).map(s -> Hdf5File.text(s, "dataType")).orElse("");
    VoxelType type =
        !stated.isEmpty()
            ? ChunkedArray.type(stated, file.location())
            : array.type() == VoxelType.INT16 ? VoxelType.UINT16 : array.type();
    return type.bytes() == array.type().bytes() && type.isInteger() == array.type().isInteger()
        ? array.as(type)
        : array;
  }

  private static OpenImage openPlain(Hdf5File file, Selection selection) {
    Location name = file.location();
    selection.levelOf(1, name);
    String path = selection.datasetPath();
    if (!(file.find(path).orElse(null) instanceof Dataset)) {
      List<String> found = new ArrayList<>();
      findImages(file, "", file.root(), new HashSet<>(), found);
      found.sort(null);
      path = selection.datasetOf(found, name);
    }
    Node node = file.get(path);
    Hdf5Array array = withViewerType(file, path, Hdf5Array.of(node, name));
    List<String> warnings = new ArrayList<>();
    // HDF5's own labels, or those of ilastik.
    List<String> names = Hdf5File.values(node, "DIMENSION_LABELS");
    if (names.isEmpty()) {
      names =
          AXIS_TAG
              .matcher(Hdf5File.text(node, "axistags"))
              .results()
              .map(tag -> tag.group(1))
              .toList();
    }
    Axes axes = Axes.slowestFirst(names, array.shape(), name, warnings);
    double[] um =
        Hdf5File.values(node, "element_size_um").stream().mapToDouble(Decimals::parse).toArray();
    Calibration calibration =
        um.length == 3
            ? new Calibration(um[2], um[1], um[0])
            : um.length == 2 ? new Calibration(um[1], um[0], Double.NaN) : Calibration.NONE;
    return open(array, axes, selection, calibration, 1, warnings);
  }

  private static OpenImage open(
      Hdf5Array array,
      Axes axes,
      Selection selection,
      Calibration calibration,
      int levels,
      List<String> warnings) {
    Size size = ChunkedSource.sizeOf(array.shape(), axes, array.name());
    Optional<VoxelSize> voxelSize = calibration.voxelSize(size.z(), warnings);
    int channels = (int) axes.along('c', array.shape());
    int timepoints = (int) axes.along('t', array.shape());
    return new OpenImage(
        array.open(axes, selection, size, voxelSize),
        new Contents("HDF5", channels, timepoints, levels, warnings));
  }

  /** Collects the datasets of numbers with at least two axes. Links may form loops. */
  private static void findImages(
      Hdf5File file, String under, Group group, Set<String> seen, List<String> found) {
    if (!seen.add(group.getFileAsPath().normalize() + ":" + group.getAddress())) {
      return;
    }
    if (seen.size() > Folders.MAX_GROUPS || under.split("/", 0).length > Folders.MAX_DEPTH) {
      throw Folders.tooManyGroups(file.location());
    }
    for (String name : group.getChildren().keySet()) {
      Node node = file.get(under + name);
      if (node instanceof Group child) {
        findImages(file, under + name + "/", child, seen, found);
      } else if (node instanceof DatasetBase dataset
          && dataset.getDimensionsAsLong().length > 1
          && Hdf5Array.isNumeric(dataset)) {
        found.add(under + name);
      }
    }
  }
}
