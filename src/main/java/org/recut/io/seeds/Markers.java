package org.recut.io.seeds;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.recut.base.BadInputException;
import org.recut.io.text.CsvRow;
import org.recut.io.text.Decimals;
import org.recut.io.text.TextFiles;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/**
 * Seeds in fixed columns, under comment lines: Vaa3D's and the original Recut's.
 *
 * @param columns those of x, y, z and the radius; -1 for none
 * @param origin the number of the first voxel
 */
record Markers(List<Integer> columns, int origin) {
  static final Markers MARKER = new Markers(List.of(0, 1, 2, 3), 1);

  /** Its size column is left out: Vaa3D fills that with a default. */
  static final Markers APO = new Markers(List.of(5, 6, 4, -1), 0);

  private static final Markers ORIGINAL = new Markers(List.of(0, 1, 2, 3), 0);

  /** A file of the original Recut, which is in voxels unless its comment says otherwise. */
  static List<Soma> parseOriginal(String text, Object file, VoxelSize voxel) {
    String lower = text.toLowerCase(Locale.ROOT);
    boolean inUm = lower.contains(" in um") || lower.contains("x_um");
    double radiusUnitUm = inUm || lower.contains("radius_um") ? 1 : voxel.x();
    return ORIGINAL.parse(text, file, inUm ? VoxelSize.UNIT : voxel, radiusUnitUm);
  }

  List<Soma> parse(String text, Object file, VoxelSize step, double radiusUnitUm) {
    if (text.isBlank()) {
      throw new BadInputException(file, "the file is empty", "Save it again");
    }
    List<Soma> somas = new ArrayList<>();
    for (CsvRow row : CsvRow.split(text, ',')) {
      String x = row.cell(columns.get(0));
      if (row.cell(0).startsWith("#") || x.equalsIgnoreCase("x")) {
        continue;
      }
      Point centre =
          new Point(
              (number(row, 0, file) - origin) * step.x(),
              (number(row, 1, file) - origin) * step.y(),
              (number(row, 2, file) - origin) * step.z());
      double radius = row.cell(columns.get(3)).isEmpty() ? 0 : number(row, 3, file);
      somas.add(new Soma(centre, Math.max(0, radius) * radiusUnitUm));
    }
    return somas;
  }

  private double number(CsvRow row, int role, Object file) {
    String cell = row.cell(columns.get(role));
    double value = Decimals.parse(cell);
    if (!(Math.abs(value) < 1e18)) {
      throw new BadInputException(
          file,
          "line "
              + row.line()
              + " has "
              + TextFiles.quote(cell)
              + " in column "
              + (columns.get(role) + 1)
              + ", which is not a number",
          "Correct that line: cells are separated by commas, and numbers have decimal points");
    }
    return value;
  }
}
