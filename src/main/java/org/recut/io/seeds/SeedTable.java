package org.recut.io.seeds;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.text.CsvRow;
import org.recut.io.text.CsvTable;
import org.recut.io.text.LengthUnit;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/** Seeds from a spreadsheet, or from the Results table of Fiji. */
final class SeedTable {
  private static final String HEADERS =
      "the header x,y,z (voxels from 0) or x_um,y_um,z_um, with an optional radius or radius_um";

  private SeedTable() {}

  static List<Soma> parse(String text, Object file, VoxelSize voxel, List<String> warnings) {
    CsvTable found =
        CsvTable.find(text, file, cells -> has(cells, 0) && has(cells, 1))
            .orElseThrow(
                () ->
                    new BadInputException(
                        file,
                        text.isBlank()
                            ? "the file is empty"
                            : "no header names the columns x, y and z, so their order and unit are unknown",
                        "Give a CSV file with " + HEADERS));
    List<String> header = found.header().cells();
    if (!has(header, 2)) {
      throw found.fault(found.header(), "names no column z", "Use " + HEADERS);
    }
    int[] columns = new int[4];
    String[] units = new String[4];
    for (int role = 0; role < 4; role++) {
      Optional<SeedColumn> column = SeedColumn.find(header, role);
      columns[role] = column.map(SeedColumn::index).orElse(-1);
      units[role] = column.map(SeedColumn::unit).orElse("");
    }
    List<String> names = header.stream().map(name -> name.toLowerCase(Locale.ROOT)).toList();
    if (names.containsAll(List.of("r", "g", "b"))
        && columns[SeedColumn.RADIUS] == names.indexOf("r")) {
      columns[SeedColumn.RADIUS] = names.indexOf("radius");
    }
    CsvTable table = takeUnitsFromCells(found, names.indexOf("unit"), columns, units);
    settleUnits(table, columns, units, voxel, warnings);
    double[][] numbers = table.numbers(columns);
    List<Soma> somas = new ArrayList<>();
    for (int i = 0; i < numbers.length; i++) {
      double[] um = new double[4];
      for (int role = 0; role < 4; role++) {
        um[role] = micrometres(numbers[i][role], units[role], voxel.along(role % 3));
        if (role < SeedColumn.RADIUS ? !Double.isFinite(um[role]) : um[role] < 0) {
          String fault = role < SeedColumn.RADIUS ? "has no value in column " : "has a negative ";
          throw table.fault(
              table.rows().get(i), fault + header.get(columns[role]), "Correct or remove that row");
        }
      }
      somas.add(new Soma(new Point(um[0], um[1], um[2]), Double.isFinite(um[3]) ? um[3] : 0));
    }
    return somas;
  }

  private static boolean has(List<String> header, int role) {
    return SeedColumn.find(header, role).isPresent();
  }

  /** Units may stand in a row below the header or, as Imaris has them, in a column of their own. */
  private static CsvTable takeUnitsFromCells(
      CsvTable table, int unitColumn, int[] columns, String[] units) {
    if (table.rows().isEmpty()) {
      return table;
    }
    CsvRow first = table.rows().get(0);
    boolean unitRow = SeedColumn.isUnit(bare(first.cell(columns[0])));
    for (int role = 0; role < units.length; role++) {
      String stated = bare(first.cell(unitRow ? columns[role] : unitColumn));
      if (units[role].isEmpty() && SeedColumn.isUnit(stated)) {
        units[role] = stated;
      }
    }
    List<CsvRow> data = table.rows().subList(unitRow ? 1 : 0, table.rows().size());
    return new CsvTable(table.file(), table.separator(), table.header(), data);
  }

  private static String bare(String unit) {
    return unit.replaceAll("[()\\[\\]]", "");
  }

  /** A column with no unit is in voxels; but say so where the table gives cause for doubt. */
  private static void settleUnits(
      CsvTable table, int[] columns, String[] units, VoxelSize voxel, List<String> warnings) {
    List<String> header = table.header().cells();
    List<String> doubts = new ArrayList<>();
    if (LengthUnit.named(units[0]).isPresent()) {
      for (int role = 1; role < units.length; role++) {
        if (columns[role] >= 0 && units[role].isEmpty()) {
          units[role] = role == SeedColumn.RADIUS ? units[0] : "";
          String taken = role == SeedColumn.RADIUS ? units[0] : "voxels";
          doubts.add(
              "The unit of column "
                  + header.get(columns[role])
                  + " is ambiguous; it is read in "
                  + taken
                  + ".");
        }
      }
    } else if (units[0].isEmpty()
        && (units[2].equals(SeedColumn.SLICE)
            || header.contains("Mean")
            || header.contains("Area"))) {
      doubts.add(
          "The unit of X and Y is ambiguous: they are read in voxels, but Fiji measures in the"
              + " image's unit if it has one. In that case rename them x_um and y_um.");
    }
    if (!voxel.equals(VoxelSize.UNIT)) {
      doubts.forEach(doubt -> warnings.add(table.file() + ": " + doubt));
    }
  }

  private static double micrometres(double value, String unit, double voxelUm) {
    return LengthUnit.named(unit)
        .map(length -> length.toMicrometres(value))
        .orElse((unit.equals(SeedColumn.SLICE) ? value - 1 : value) * voxelUm);
  }
}
