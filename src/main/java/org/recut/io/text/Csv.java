package org.recut.io.text;

import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.recut.io.store.AtomicFiles;

/**
 * Builds a CSV text. Floating-point cells get up to six decimals, and NaN an empty cell. Text is
 * quoted where it must be, and gets a leading apostrophe where a spreadsheet would run it as a
 * formula; so pass numbers as numbers.
 */
public final class Csv {
  private static final int PLACES = 6;

  private final StringBuilder text = new StringBuilder();
  private final int columns;

  public Csv(String... header) {
    this(Arrays.asList(header));
  }

  public Csv(List<String> header) {
    columns = header.size();
    append(header);
  }

  /** Adds a row with a cell for each column. */
  public Csv row(Object... cells) {
    return row(Arrays.asList(cells));
  }

  /** Adds a row with a cell for each column. */
  public Csv row(List<?> cells) {
    if (cells.size() != columns) {
      throw new IllegalArgumentException(cells + " does not fill " + columns + " columns");
    }
    append(cells);
    return this;
  }

  /** Writes this table with a row for each of some things, which are never all held as text. */
  public <T> void write(Path file, Iterable<T> things, Function<T, List<?>> cells) {
    AtomicFiles.stream(
        file,
        out -> {
          for (T thing : things) {
            out.write(text.toString().getBytes(StandardCharsets.UTF_8));
            text.setLength(0);
            row(cells.apply(thing));
          }
          out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        });
  }

  /** Writes the table atomically, as UTF-8. */
  public void write(Path file) {
    AtomicFiles.write(file, text);
  }

  @Override
  public String toString() {
    return text.toString();
  }

  private void append(List<?> cells) {
    String separator = "";
    for (Object cell : cells) {
      text.append(separator);
      separator = ",";
      if (cell instanceof Double || cell instanceof Float) {
        double value = ((Number) cell).doubleValue();
        if (!Double.isNaN(value)) {
          Decimals.append(text, value, PLACES);
        }
      } else {
        text.append(cell instanceof Number ? cell.toString() : escape(cell.toString()));
      }
    }
    text.append('\n');
  }

  private static String escape(String cell) {
    String start = cell.stripLeading();
    String safe = !start.isEmpty() && "=+-@".indexOf(start.charAt(0)) >= 0 ? "'" + cell : cell;
    for (int i = 0; i < safe.length(); i++) {
      if (",;\"\t\r\n".indexOf(safe.charAt(i)) >= 0) {
        return '"' + safe.replace("\"", "\"\"") + '"';
      }
    }
    return safe;
  }
}
