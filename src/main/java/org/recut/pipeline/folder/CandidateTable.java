package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvTable;
import org.recut.trace.somas.SomaCandidate;
import org.recut.trace.somas.SomaShape;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/** {@code soma-candidates.csv}: the bodies that may be somas, in micrometres of the whole image. */
public final class CandidateTable {
  private static final List<String> FIRST =
      List.of("x_um", "y_um", "z_um", "probability", "half_depth_um");

  /** The outline follows, as its reach at each angle in degrees. */
  private static final List<String> COLUMNS =
      Stream.concat(
              FIRST.stream(),
              IntStream.range(0, SomaShape.RAYS)
                  .mapToObj(ray -> "reach_" + 360 * ray / SomaShape.RAYS + "_um"))
          .toList();

  /** No body that is found reaches so far, and laying one that did would exhaust the memory. */
  private static final int MOST_VOXELS = 10_000;

  private CandidateTable() {}

  /** The candidates in other coordinates, as they will be read back. */
  public static List<SomaCandidate> moved(List<SomaCandidate> candidates, UnaryOperator<Point> to) {
    List<SomaCandidate> moved = new ArrayList<>();
    for (SomaCandidate it : candidates) {
      Point at = to.apply(it.shape().centre());
      Point rounded =
          new Point(
              SomaTable.rounded(at.x()), SomaTable.rounded(at.y()), SomaTable.rounded(at.z()));
      moved.add(new SomaCandidate(it.shape().at(rounded), it.probability()));
    }
    return moved;
  }

  static void write(Path file, List<SomaCandidate> candidates) {
    Csv csv = new Csv(COLUMNS);
    for (SomaCandidate it : candidates) {
      Point at = it.shape().centre();
      List<Double> row =
          new ArrayList<>(
              List.of(at.x(), at.y(), at.z(), it.probability(), it.shape().halfDepthUm()));
      row.addAll(it.shape().reachesUm());
      csv.row(row);
    }
    csv.write(file);
  }

  /** The candidates; empty if there is no such file, as in a run of version 0.1. */
  static Optional<List<SomaCandidate>> read(Path file, VoxelSize voxel) {
    if (!Files.exists(file)) {
      return Optional.empty();
    }
    double mostUm = MOST_VOXELS * voxel.coarsest();
    CsvTable table = RunFiles.table(file, COLUMNS);
    List<SomaCandidate> candidates = new ArrayList<>();
    for (double[] row : table.numbers(IntStream.range(0, COLUMNS.size()).toArray())) {
      boolean sized = Arrays.stream(row, 4, row.length).allMatch(um -> um > 0 && um <= mostUm);
      if (!sized || !(row[3] >= 0 && row[3] <= 1) || !Double.isFinite(row[0] + row[1] + row[2])) {
        throw table.fault(
            table.rows().get(candidates.size()),
            "has an empty cell, an impossible size, or a probability that is not from 0 to 1",
            "Correct or remove that row");
      }
      List<Double> reaches = Arrays.stream(row, FIRST.size(), row.length).boxed().toList();
      Point centre = new Point(row[0], row[1], row[2]);
      candidates.add(new SomaCandidate(new SomaShape(centre, reaches, row[4]), row[3]));
    }
    return Optional.of(candidates);
  }
}
