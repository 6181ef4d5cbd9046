package org.recut.io.text;

import java.util.ArrayList;
import java.util.List;

/**
 * One row of delimited text, its cells unquoted and stripped.
 *
 * @param line where it starts in its file, from 1
 */
public record CsvRow(int line, List<String> cells) {
  /** A cell; empty beyond the row's end. */
  public String cell(int column) {
    return column >= 0 && column < cells.size() ? cells.get(column) : "";
  }

  /**
   * The rows of a text that have any content, without their last empty cells. Quotes are RFC
   * 4180's, but one that is never closed is an ordinary letter, so it cannot swallow later rows.
   *
   * @param separator a blank stands for any run of blanks and tabs
   */
  public static List<CsvRow> split(String text, char separator) {
    String unified = text.replace("\r\n", "\n").replace('\r', '\n') + "\n";
    String data = separator == ' ' ? unified.replace('\t', ' ') : unified;
    List<CsvRow> rows = new ArrayList<>();
    List<String> cells = new ArrayList<>();
    int line = 1;
    int rowLine = 1;
    for (int at = 0; at < data.length(); ) {
      while (data.charAt(at) == ' ') {
        at++;
      }
      int close = data.charAt(at) == '"' ? closingQuote(data, at, separator) : -1;
      int end = Math.max(at, close);
      while (data.charAt(end) != separator && data.charAt(end) != '\n') {
        end++;
      }
      String cell = close < 0 ? data.substring(at, end) : data.substring(at + 1, close);
      line += close < 0 ? 0 : (int) cell.chars().filter(c -> c == '\n').count();
      cells.add((close < 0 ? cell : cell.replace("\"\"", "\"")).replace('\u00a0', ' ').strip());
      if (data.charAt(end) == '\n') {
        while (!cells.isEmpty() && cells.get(cells.size() - 1).isEmpty()) {
          cells.remove(cells.size() - 1);
        }
        if (!cells.isEmpty()) {
          rows.add(new CsvRow(rowLine, List.copyOf(cells)));
        }
        cells.clear();
        rowLine = ++line;
      }
      at = end + 1;
    }
    return rows;
  }

  /** The quote that ends the cell which opens at a position; -1 if none does. */
  private static int closingQuote(String data, int open, char separator) {
    int at = data.indexOf('"', open + 1);
    while (at >= 0 && data.charAt(at + 1) == '"') {
      at = data.indexOf('"', at + 2);
    }
    int after = at + 1;
    while (at >= 0 && separator != ' ' && data.charAt(after) == ' ') {
      after++;
    }
    return at >= 0 && (data.charAt(after) == separator || data.charAt(after) == '\n') ? at : -1;
  }
}
