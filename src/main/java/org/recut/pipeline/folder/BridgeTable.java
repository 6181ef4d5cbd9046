package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.recut.grid.Voxel;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvTable;
import org.recut.trace.gaps.Bridge;
import org.recut.volume.Box;

/** {@code bridges.csv}: the gaps that were joined, in voxels of the whole image. */
public final class BridgeTable {
  private static final List<String> COLUMNS =
      List.of("from_x", "from_y", "from_z", "to_x", "to_y", "to_z", "support");

  private BridgeTable() {}

  /** The bridges as they will be read back. */
  public static List<Bridge> rounded(List<Bridge> bridges) {
    return bridges.stream()
        .map(
            it ->
                new Bridge(
                    it.from(),
                    it.to(),
                    (float) SomaTable.rounded(it.support()),
                    it.probability(),
                    it.via()))
        .toList();
  }

  /** Writes bridges that count from a region's corner. */
  static void write(Path file, List<Bridge> bridges, Box region) {
    Csv csv = new Csv(COLUMNS);
    for (Bridge bridge : bridges) {
      Voxel from = bridge.from().plus(region.x0(), region.y0(), region.z0());
      Voxel to = bridge.to().plus(region.x0(), region.y0(), region.z0());
      csv.row(from.x(), from.y(), from.z(), to.x(), to.y(), to.z(), bridge.support());
    }
    csv.write(file);
  }

  /** The bridges, counting from a region's corner; none if the user has removed the file. */
  static List<Bridge> read(Path file, Box region) {
    if (!Files.exists(file)) {
      return List.of();
    }
    CsvTable table = RunFiles.table(file, COLUMNS);
    List<Bridge> bridges = new ArrayList<>();
    for (double[] row : table.numbers(0, 1, 2, 3, 4, 5, 6)) {
      if (!holds(region, row, 0) || !holds(region, row, 3) || !(row[6] >= 0 && row[6] <= 1)) {
        throw table.fault(
            table.rows().get(bridges.size()),
            "has an end outside the image, or a support that is not from 0 to 1",
            "Correct or remove that row");
      }
      bridges.add(
          new Bridge(voxel(row, 0, region), voxel(row, 3, region), (float) row[6], 1, List.of()));
    }
    return bridges;
  }

  private static boolean holds(Box region, double[] row, int at) {
    return !Double.isNaN(row[at] + row[at + 1] + row[at + 2])
        && region.contains((int) row[at], (int) row[at + 1], (int) row[at + 2]);
  }

  private static Voxel voxel(double[] row, int at, Box region) {
    return new Voxel((int) row[at], (int) row[at + 1], (int) row[at + 2])
        .plus(-region.x0(), -region.y0(), -region.z0());
  }
}
