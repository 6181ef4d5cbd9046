package org.recut.pipeline.folder;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvRow;
import org.recut.io.text.CsvTable;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/** {@code review.csv}. A place's neuron is a position in a list of names. */
public final class ReviewTable {
  private static final List<String> COLUMNS =
      List.of(
          "rank", "neuron", "reason", "x", "y", "z", "x_um", "y_um", "z_um", "priority", "detail");

  private ReviewTable() {}

  /** Writes places that are in order, worst first. */
  public static void write(
      Path file, List<ReviewPlace> places, List<String> neurons, ImageIdentity image) {
    Csv csv = new Csv(COLUMNS);
    int rank = 0;
    for (ReviewPlace place : places) {
      Point um = place.position();
      Point voxel = image.toVoxels(um);
      csv.row(
          ++rank,
          place.neuron() == ReviewPlace.NO_NEURON ? "" : neurons.get(place.neuron()),
          place.reason(),
          brief(voxel.x()),
          brief(voxel.y()),
          brief(voxel.z()),
          brief(um.x()),
          brief(um.y()),
          brief(um.z()),
          brief(place.priority()),
          place.detail());
    }
    csv.write(file);
  }

  /** A place as it would be read back. */
  static ReviewPlace asStored(ReviewPlace it) {
    Point um = it.position();
    Point at = new Point(brief(um.x()), brief(um.y()), brief(um.z()));
    return new ReviewPlace(at, it.neuron(), it.reason(), it.detail(), brief(it.priority()));
  }

  private static double brief(double value) {
    return Math.round(100 * value) / 100.0;
  }

  public static List<ReviewPlace> read(Path file, List<String> neurons) {
    CsvTable table = RunFiles.table(file, COLUMNS);
    Map<String, Integer> byName = new HashMap<>();
    for (int i = 0; i < neurons.size(); i++) {
      byName.putIfAbsent(neurons.get(i), i);
    }
    List<ReviewPlace> places = new ArrayList<>();
    for (double[] numbers : table.numbers(6, 7, 8, 9)) {
      CsvRow row = table.rows().get(places.size());
      if (Double.isNaN(numbers[0] + numbers[1] + numbers[2] + numbers[3])) {
        throw table.fault(row, "lacks a position or a priority", "Correct or remove that row");
      }
      places.add(
          new ReviewPlace(
              new Point(numbers[0], numbers[1], numbers[2]),
              byName.getOrDefault(row.cell(1), ReviewPlace.NO_NEURON),
              row.cell(2),
              row.cell(10),
              numbers[3]));
    }
    return places;
  }
}
