package org.recut.io.zarr;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.recut.io.chunked.Axes;
import org.recut.io.chunked.ChunkedSource;
import org.recut.io.chunked.Folders;
import org.recut.io.format.Calibration;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.io.text.Json;

/** Opens an OME-Zarr image or a plain Zarr array, wherever it is in its container. */
public final class Zarr {
  /** How many folders above an array its pyramid's metadata is looked for. */
  private static final int LEVEL_DEPTH = 2;

  private Zarr() {}

  public static OpenImage open(Location root, Selection selection) {
    ZarrNode node = ZarrNode.read(Folders.chosen(root, selection, Zarr::isImage));
    if (!node.isArray()) {
      List<Json> levels = node.multiscale().get("datasets").list();
      Json level = levels.get(selection.levelOf(levels.size(), root));
      ZarrNode array = ZarrNode.read(node.folder().resolve(level.get("path").text()));
      return openOme(root, array, node.multiscale(), level, levels.size(), selection);
    }
    selection.levelOf(1, root);
    // A level that is opened alone still belongs to its pyramid.
    Location above = node.folder();
    String path = "";
    for (int up = 0; up < LEVEL_DEPTH; up++) {
      path = above.name() + (up == 0 ? "" : "/" + path);
      above = above.parent();
      Json multiscale = ZarrNode.read(above).multiscale();
      for (Json level : multiscale.get("datasets").list()) {
        if (level.get("path").text("").equals(path)) {
          return openOme(root, node, multiscale, level, 1, selection);
        }
      }
    }
    return openPlain(root, node, selection);
  }

  private static boolean isImage(Location folder) {
    ZarrNode node = ZarrNode.read(folder);
    return node.isArray() || node.multiscale().isPresent();
  }

  private static OpenImage openPlain(Location root, ZarrNode node, Selection selection) {
    ZarrChunks chunks = node.chunks();
    List<String> warnings = new ArrayList<>();
    Axes axes = Axes.slowestFirst(node.axisNames(), chunks.array().shape(), root, warnings);
    Json spacing = node.attributes().get("element_size_um");
    Calibration calibration = Calibration.NONE;
    if (spacing.isList() && spacing.list().size() == 3) {
      double[] zyx = spacing.numbers(3);
      calibration = new Calibration(zyx[2], zyx[1], zyx[0]);
    }
    return ChunkedSource.open(
        root,
        chunks.array(),
        chunks,
        axes,
        selection,
        calibration,
        "Zarr " + node.version(),
        1,
        warnings);
  }

  private static OpenImage openOme(
      Location root, ZarrNode node, Json multiscale, Json level, int levels, Selection selection) {
    ZarrChunks chunks = node.chunks();
    int rank = chunks.array().shape().length;
    List<String> names = new ArrayList<>();
    List<String> units = new ArrayList<>();
    for (Json axis : multiscale.get("axes").list()) {
      // Version 0.3 lists bare names. Later, the type says what an axis is, whatever its name.
      String type = axis.get("type").text("");
      String name = axis.isObject() ? axis.get("name").text() : axis.text();
      names.add(type.equals("channel") || type.equals("time") ? type : name);
      units.add(axis.get("unit").text(""));
    }
    if (names.isEmpty() && rank == 5) {
      names.addAll(List.of("t", "c", "z", "y", "x"));
    } else if (!names.isEmpty() && names.size() != rank) {
      throw multiscale.get("axes").expected("a list of the array's " + rank + " axes");
    }
    List<String> warnings = new ArrayList<>();
    Axes axes = Axes.slowestFirst(names, chunks.array().shape(), root, warnings);
    double[] scale = new double[rank];
    Arrays.fill(scale, 1);
    boolean scaled = multiply(scale, level);
    multiply(scale, multiscale);
    Calibration calibration =
        axes.calibration(scale, scaled ? units : Collections.emptyList(), warnings);
    return ChunkedSource.open(
        root, chunks.array(), chunks, axes, selection, calibration, "OME-Zarr", levels, warnings);
  }

  /** Applies the scales of a level or of the whole pyramid, and says whether there was one. */
  private static boolean multiply(double[] scale, Json owner) {
    boolean found = false;
    for (Json transformation : owner.get("coordinateTransformations").list()) {
      if (transformation.has("scale")) {
        double[] factors = transformation.get("scale").numbers(scale.length);
        Arrays.setAll(scale, axis -> scale[axis] * factors[axis]);
        found = true;
      }
    }
    return found;
  }
}
