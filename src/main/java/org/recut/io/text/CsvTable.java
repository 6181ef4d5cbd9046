package org.recut.io.text;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;

/**
 * A table as a spreadsheet saves it: with any separator, a title above its header, and numbers in
 * the writer's locale.
 *
 * @param file what messages call it
 * @param rows those below the header, but for comments and repeats of the header
 */
public record CsvTable(Object file, char separator, CsvRow header, List<CsvRow> rows) {
  /** A mark before exactly three digits may be a decimal mark or may group thousands. */
  private static final Pattern EITHER = Pattern.compile("[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}");

  private static final Pattern GROUPED =
      Pattern.compile(
          "[-+]?[1-9][0-9]{0,2}([.,' \u2019])[0-9]{3}(\\1[0-9]{3}){0,5}((?!\\1)[.,][0-9]*)?");

  /** The table under the first row that passes for its header; empty if no row does. */
  public static Optional<CsvTable> find(
      String text, Object file, Predicate<List<String>> isHeader) {
    for (char separator : ",;\t ".toCharArray()) {
      List<CsvRow> all = CsvRow.split(text, separator);
      for (int i = 0; i < all.size(); i++) {
        CsvRow header = all.get(i);
        if (isHeader.test(header.cells())) {
          List<CsvRow> rows = new ArrayList<>(all.subList(i + 1, all.size()));
          rows.removeIf(row -> isRemark(row) || row.cells().equals(header.cells()));
          return Optional.of(new CsvTable(file, separator, header, rows));
        }
      }
    }
    return Optional.empty();
  }

  /** A comment or a code fence; "#N/A" and "#DIV/0!" are a spreadsheet's errors, and so data. */
  private static boolean isRemark(CsvRow row) {
    String first = row.cell(0);
    return first.startsWith("```")
        || (first.startsWith("#") && !first.matches("#+|#[0-9]+|#N/A|#[A-Z/0]+[!?]"));
  }

  /**
   * The numbers of some columns, by row and then in the order asked for. An empty cell gives NaN.
   * Whether a comma or a point is the decimal mark is told from all these cells together.
   */
  public double[][] numbers(int... columns) {
    boolean comma = false;
    boolean point = false;
    for (CsvRow row : rows) {
      if (separator == ',' && row.cells().size() > header.cells().size()) {
        throw fault(
            row,
            "has more cells than the header, as when decimal commas are not quoted",
            "Use decimal points or semicolons between cells, and name every column");
      }
      for (int column : columns) {
        String cell = plain(row.cell(column));
        int mark = Math.max(cell.lastIndexOf(','), cell.lastIndexOf('.'));
        if (mark >= 0
            && !EITHER.matcher(cell).matches()
            && cell.indexOf(cell.charAt(mark)) == mark) {
          comma |= cell.charAt(mark) == ',';
          point |= cell.charAt(mark) == '.';
        }
      }
    }
    // With no telling cell, go by custom: semicolons are used where commas are decimal.
    boolean commaIsDecimal = !point && (comma || separator == ';');
    double[][] numbers = new double[rows.size()][columns.length];
    for (int i = 0; i < rows.size(); i++) {
      for (int j = 0; j < columns.length; j++) {
        numbers[i][j] = number(rows.get(i), columns[j], commaIsDecimal, !comma);
      }
    }
    return numbers;
  }

  private static String plain(String cell) {
    return Normalizer.normalize(cell, Normalizer.Form.NFKC);
  }

  private double number(CsvRow row, int column, boolean commaIsDecimal, boolean pointIsDecimal) {
    String cell = plain(row.cell(column));
    if (cell.isEmpty()) {
      return Double.NaN;
    }
    String what =
        "has " + TextFiles.quote(cell) + " in column " + TextFiles.quote(header.cell(column));
    Matcher grouped = GROUPED.matcher(cell);
    if (EITHER.matcher(cell).matches()) {
      if (!(cell.contains(",") ? commaIsDecimal : pointIsDecimal)) {
        throw fault(
            row,
            what + ", where the mark may be a decimal or a thousands separator",
            "Save the numbers with one kind of decimal mark and no thousands separators");
      }
    } else if (grouped.matches()) {
      cell = cell.replace(grouped.group(1), "");
    }
    double value = Decimals.parse(cell.replace(',', '.'));
    if (Double.isNaN(value)) {
      throw fault(row, what + ", which is not a number", "Correct or remove that row");
    }
    return value;
  }

  /** The refusal of a row, for a clause that follows its line number. */
  public BadInputException fault(CsvRow row, String clause, String remedy) {
    return new BadInputException(file, "line " + row.line() + " " + clause, remedy);
  }
}
