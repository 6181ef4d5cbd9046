package org.recut.io.swc;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.LongStream;
import org.recut.base.BadInputException;
import org.recut.base.IntList;
import org.recut.io.format.NodeTable;
import org.recut.io.format.TreeFile;
import org.recut.io.text.Decimals;
import org.recut.io.text.LengthUnit;
import org.recut.io.text.TextFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Reads SWC and ESWC as programs and people write them, and says what it had to mend. */
public final class SwcReader {
  private static final Pattern UNIT =
      Pattern.compile("\\bunits?\\b[\\s:=\"]*+(?:in )?([\\p{L}]+)", Pattern.CASE_INSENSITIVE);
  private static final List<String> NAMES =
      List.of("id", "type", "x", "y", "z", "radius", "parent");
  private static final String MEND = "Correct that line, or export the file again";

  private final Object file;
  private final NodeTable table = new NodeTable();
  private final LongStream.Builder ids = LongStream.builder();
  private final LongStream.Builder parentIds = LongStream.builder();

  /** The lines on which each kind of repair was made. */
  private final Map<String, IntList> repairs = new LinkedHashMap<>();

  private String unit = "";
  private int line;

  private SwcReader(Object file) {
    this.file = file;
  }

  /** The trees of a text; {@code file} is what messages call it. */
  public static TreeFile parse(String text, Object file) {
    SwcReader reader = new SwcReader(file);
    for (Iterator<String> lines = text.lines().iterator(); lines.hasNext(); ) {
      reader.line++;
      reader.read(lines.next());
    }
    if (reader.table.size() == 0) {
      throw new BadInputException(
          file,
          text.isBlank() ? "the file is empty" : "it holds no SWC nodes",
          "Give an SWC, ESWC or SNT .traces file");
    }
    int missingParents = reader.link();
    Forest forest = reader.table.toForest(file);
    return new TreeFile(forest, reader.unit, Optional.empty(), missingParents, reader.report());
  }

  private void read(String text) {
    List<String> fields = SwcLine.fields(text);
    if (fields.isEmpty()) {
      readComment(text);
    } else if (table.size() == 0 && isHeading(fields)) {
      int x = fields.stream().map(f -> f.toLowerCase(Locale.ROOT)).toList().indexOf("x");
      if (x >= 0 && x != NAMES.indexOf("x")) {
        throw fault("names columns that are not SWC's: " + String.join(" ", NAMES));
      }
      repaired("Text above the first node was skipped", line);
    } else if (fields.size() < SwcLine.COLUMNS) {
      throw fault("has " + fields.size() + " columns where SWC has 7: " + TextFiles.quote(text));
    } else {
      readNode(fields);
    }
  }

  /** Words, as opposed to a node with a faulty field. */
  private static boolean isHeading(List<String> fields) {
    long numbers = fields.stream().filter(field -> !Double.isNaN(Decimals.parse(field))).count();
    return Double.isNaN(Decimals.parse(fields.get(0))) && numbers < SwcLine.COLUMNS - 2;
  }

  private void readComment(String text) {
    Matcher stated = UNIT.matcher(text);
    if (unit.isEmpty() && stated.find()) {
      String name = stated.group(1);
      Optional<LengthUnit> length = LengthUnit.named(name).filter(u -> u != LengthUnit.INCH);
      if (LengthUnit.isVoxel(name)) {
        unit = TreeFile.VOXELS;
      } else if (length.isPresent()) {
        unit = length.get() == LengthUnit.MICROMETRE ? TreeFile.MICROMETRES : name;
      }
    }
    if (text.startsWith("# OFFSET ") && text.chars().anyMatch(c -> c >= '1' && c <= '9')) {
      repaired("The OFFSET in the header was not added to the coordinates", line);
    }
  }

  private void readNode(List<String> fields) {
    ids.add(whole(fields, 0));
    long type = whole(fields, 1);
    if (type < 0 || type > Integer.MAX_VALUE) {
      repaired("A type that SWC does not allow was read as 0, undefined", line);
      type = Forest.UNDEFINED;
    }
    Point position = new Point(number(fields, 2), number(fields, 3), number(fields, 4));
    // R writes NA for a radius that was never measured.
    double radius = fields.get(5).equals("NA") ? -1 : number(fields, 5);
    if (radius < 0) {
      repaired("A negative or absent radius was read as 0", line);
    }
    parentIds.add(whole(fields, 6));
    table.add((int) type, position, Math.max(0, radius), line);
  }

  private double number(List<String> fields, int column) {
    double value = Decimals.parse(fields.get(column));
    if (!(Math.abs(value) < 1e18)) {
      throw badField(fields, column, Double.isNaN(value) ? "not a number" : "out of range");
    }
    return value;
  }

  private long whole(List<String> fields, int column) {
    String field = fields.get(column);
    if (field.length() > 15 && field.matches("[0-9]{1,18}")) {
      // Ids from databases can be too long for a double.
      return Long.parseLong(field);
    }
    double value = number(fields, column);
    if (value != Math.rint(value)) {
      throw badField(fields, column, "not a whole number");
    }
    return (long) value;
  }

  /** Joins each node to its parent, and returns how many name one that is not there. */
  private int link() {
    long[] own = ids.build().toArray();
    long[] parents = parentIds.build().toArray();
    long[] sorted = own.clone();
    Arrays.sort(sorted);
    int[] rows = new int[own.length];
    Arrays.fill(rows, -1);
    for (int row = 0; row < own.length; row++) {
      int rank = Arrays.binarySearch(sorted, own[row]);
      if (rows[rank] >= 0) {
        line = table.line(row);
        throw fault(
            "has a repeated id: " + own[row] + " is also on line " + table.line(rows[rank]));
      }
      rows[rank] = row;
    }
    int missing = 0;
    for (int row = 0; row < own.length; row++) {
      int rank = parents[row] < 0 ? -1 : Arrays.binarySearch(sorted, parents[row]);
      if (parents[row] >= 0 && parents[row] == own[row]) {
        repaired("A node that is its own parent was read as a root", table.line(row));
      } else if (rank >= 0) {
        table.link(row, rows[rank]);
        if (rows[rank] > row) {
          repaired("A node that comes before its parent was moved after it", table.line(row));
        }
      } else if (parents[row] == 0) {
        repaired("A node with parent 0 was read as a root", table.line(row));
      } else if (parents[row] > 0) {
        repaired("A node whose parent is missing starts a tree of its own", table.line(row));
        missing++;
      }
    }
    return missing;
  }

  private void repaired(String kind, int at) {
    repairs.computeIfAbsent(kind, unused -> new IntList()).add(at);
  }

  private List<String> report() {
    List<String> sentences = new ArrayList<>();
    repairs.forEach(
        (kind, lines) -> {
          String more = lines.size() > 1 ? " and " + (lines.size() - 1) + " more" : "";
          sentences.add(file + ": " + kind + " (line " + lines.get(0) + more + ").");
        });
    return sentences;
  }

  private BadInputException badField(List<String> fields, int column, String what) {
    return fault(
        "has "
            + TextFiles.quote(fields.get(column))
            + " for "
            + NAMES.get(column)
            + ", which is "
            + what);
  }

  private BadInputException fault(String clause) {
    return new BadInputException(file, "line " + line + " " + clause, MEND);
  }
}
