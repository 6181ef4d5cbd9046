package org.recut.analysis;

import java.util.Arrays;

/**
 * The exact bottleneck and Wasserstein distances. A bar is matched to a bar of the other barcode at
 * the cost max(|db|, |dd|), or to the diagonal at half its length.
 *
 * <p>Both add the bars of one side, the rows, one at a time along a best augmenting path. The path
 * ends at a free bar of the other side, a column, or by sending a row to the diagonal. Costs are
 * computed as they are needed, so memory is linear in the number of bars.
 */
public final class BarMatching {
  private static final int FREE = -1;

  private final Side rows;
  private final Side columns;
  private final int[] rowOf;
  private final int[] columnOf;

  /** For the search under way: the best cost of reaching each column, and from which row. */
  private final double[] reach;

  private final int[] reachedFrom;

  /** The columns, with those that the search has settled first. */
  private final int[] order;

  private BarMatching(Barcode rows, Barcode columns) {
    this.rows = Side.of(rows);
    this.columns = Side.of(columns);
    rowOf = new int[columns.size()];
    columnOf = new int[rows.size()];
    Arrays.fill(rowOf, FREE);
    Arrays.fill(columnOf, FREE);
    reach = new double[columns.size()];
    reachedFrom = new int[columns.size()];
    order = new int[columns.size()];
    Arrays.setAll(order, i -> i);
  }

  /** The least, over all matchings, of the greatest cost. */
  public static double bottleneck(Barcode a, Barcode b) {
    // If one matching covers the long bars of a and another those of b, a third covers both
    // (Mendelsohn and Dulmage), so the sides can be taken one after the other.
    return new BarMatching(b, a).coverRows(new BarMatching(a, b).coverRows(0));
  }

  /** The least, over all matchings, of the summed cost: the Wasserstein distance of order 1. */
  public static double wasserstein(Barcode a, Barcode b) {
    BarMatching matching = a.size() <= b.size() ? new BarMatching(a, b) : new BarMatching(b, a);
    double[] prices = new double[matching.order.length];
    for (int row = 0; row < matching.columnOf.length; row++) {
      matching.addCheapest(row, prices);
    }
    return matching.totalCost();
  }

  /** A quick figure that {@link #wasserstein} is never below: that of the bars' lengths alone. */
  static double wassersteinFloor(Barcode a, Barcode b) {
    double sum = 0;
    for (int i = 0; i < Math.max(a.size(), b.size()); i++) {
      double first = i < a.size() ? a.bars().get(i).length() : 0;
      double second = i < b.size() ? b.bars().get(i).length() : 0;
      sum += Math.abs(first - second);
    }
    return sum / 2;
  }

  /** The least cost, not below a floor, at which every row has a column or the diagonal. */
  private double coverRows(double floor) {
    double level = floor;
    for (int start = 0; start < columnOf.length && rows.diagonal[start] > level; start++) {
      Arrays.fill(reach, Double.POSITIVE_INFINITY);
      int leaving = start;
      int row = start;
      for (int settled = 0; row != FREE; settled++) {
        leaving = rows.diagonal[row] < rows.diagonal[leaving] ? row : leaving;
        for (int i = settled; i < order.length; i++) {
          offer(order[i], row, Math.max(level, cost(row, order[i])));
        }
        int column = settle(settled);
        if (column == FREE || rows.diagonal[leaving] <= reach[column]) {
          level = Math.max(level, rows.diagonal[leaving]);
          sendToDiagonal(leaving);
          break;
        }
        level = Math.max(level, reach[column]);
        row = rowOf[column];
        if (row == FREE) {
          augment(column);
        }
      }
    }
    return level;
  }

  /**
   * Dijkstra's search of Jonker and Volgenant. Every column starts on the diagonal, so taking one
   * earns that cost back; the prices keep all other steps from being negative.
   */
  private void addCheapest(int start, double[] prices) {
    Arrays.fill(reach, Double.POSITIVE_INFINITY);
    int leaving = start;
    double best = rows.diagonal[start];
    int end = FREE;
    int settled = 0;
    int row = start;
    double base = 0;
    while (true) {
      for (int i = settled; i < order.length; i++) {
        offer(order[i], row, base + netCost(row, order[i]) + prices[order[i]]);
      }
      int column = settle(settled);
      if (column == FREE || best <= reach[column]) {
        break;
      }
      if (rowOf[column] == FREE) {
        best = reach[column];
        end = column;
        break;
      }
      settled++;
      row = rowOf[column];
      base = reach[column] - netCost(row, column) - prices[column];
      if (base + rows.diagonal[row] < best) {
        best = base + rows.diagonal[row];
        leaving = row;
      }
    }
    for (int i = 0; i < settled; i++) {
      prices[order[i]] += best - reach[order[i]];
    }
    if (end == FREE) {
      sendToDiagonal(leaving);
    } else {
      augment(end);
    }
  }

  private void offer(int column, int row, double cost) {
    if (cost < reach[column]) {
      reach[column] = cost;
      reachedFrom[column] = row;
    }
  }

  /** Moves the cheapest open column, a free one among equals, to the settled ones. */
  private int settle(int settled) {
    if (settled == order.length) {
      return FREE;
    }
    int best = settled;
    double least = reach[order[best]];
    for (int i = settled + 1; i < order.length; i++) {
      if (reach[order[i]] < least || reach[order[i]] == least && rowOf[order[i]] == FREE) {
        best = i;
        least = reach[order[i]];
      }
    }
    int column = order[best];
    order[best] = order[settled];
    order[settled] = column;
    return column;
  }

  private void sendToDiagonal(int row) {
    int column = columnOf[row];
    columnOf[row] = FREE;
    augment(column);
  }

  /** Gives each column on the search's path, from its end back, to the row that reached it. */
  private void augment(int end) {
    for (int column = end; column != FREE; ) {
      int row = reachedFrom[column];
      int givenUp = columnOf[row];
      columnOf[row] = column;
      rowOf[column] = row;
      column = givenUp;
    }
  }

  private double totalCost() {
    double sum = 0;
    for (int row = 0; row < columnOf.length; row++) {
      sum += columnOf[row] == FREE ? rows.diagonal[row] : cost(row, columnOf[row]);
    }
    for (int column = 0; column < rowOf.length; column++) {
      sum += rowOf[column] == FREE ? columns.diagonal[column] : 0;
    }
    return sum;
  }

  private double cost(int row, int column) {
    return Math.max(
        Math.abs(rows.births[row] - columns.births[column]),
        Math.abs(rows.deaths[row] - columns.deaths[column]));
  }

  private double netCost(int row, int column) {
    return cost(row, column) - columns.diagonal[column];
  }

  /** A barcode in flat arrays, longest bar first, with each bar's cost to the diagonal. */
  private record Side(double[] births, double[] deaths, double[] diagonal) {
    static Side of(Barcode barcode) {
      int size = barcode.size();
      Side side = new Side(new double[size], new double[size], new double[size]);
      for (int i = 0; i < size; i++) {
        Bar bar = barcode.bars().get(i);
        side.births[i] = bar.birth();
        side.deaths[i] = bar.death();
        side.diagonal[i] = bar.length() / 2;
      }
      return side;
    }
  }
}
