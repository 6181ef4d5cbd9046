package org.recut.command.analyze;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.recut.analysis.Barcode;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.analysis.Comparison;
import org.recut.analysis.Comparison.Group;
import org.recut.analysis.Filtration;
import org.recut.analysis.Metric;
import org.recut.analysis.PersistenceImage;
import org.recut.base.Job;
import org.recut.command.framework.Table;
import org.recut.plot.Axis;
import org.recut.plot.Charts;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.plot.Figure;
import org.recut.plot.NeuronCharts;
import org.recut.plot.Page;
import org.recut.plot.View;
import org.recut.tree.Forest;

/** A comparison as tables, plots and a page. */
record ComparisonWriter(
    Comparison comparison, int rejected, String nameA, String nameB, Filtration filtration) {
  static final List<String> NAMES =
      List.of(
          "summary.csv",
          "pairs.csv",
          "images.csv",
          "distances.csv",
          "compare.html",
          "images",
          "diagram",
          "cable",
          "distances");

  private static final List<String> CABLE_COLUMNS =
      List.of("precision", "recall", "f1", "esa_um", "dsa_um", "pds");

  void write(Outputs outputs, Metric metric, Job job) {
    Table summary = summary();
    outputs.show("summary.csv", summary);
    Page page = new Page("Comparison", "A is " + nameA + ". B, the reference, is " + nameB + ".");
    page.facts(headline());

    PersistenceImage a = comparison.a().image();
    PersistenceImage b = comparison.b().image();
    List<Figure> images =
        List.of(
            NeuronCharts.image("A: " + nameA, a, filtration, false),
            NeuronCharts.image("B: " + nameB, b, filtration, false),
            NeuronCharts.image("B minus A: red where B has more", b.minus(a), filtration, true));
    outputs.show("images", Figure.row("Mean persistence images", images));
    outputs.save(
        "images.csv", ImageTable.of(List.of("a", "b", "b_minus_a"), List.of(a, b, b.minus(a))));
    page.section("Mean persistence images").figures(images);

    if (comparison.cable().isPresent()) {
      List<Forest> all = Cell.forests(cells());
      List<Figure> views =
          Stream.of(View.XY, View.XZ)
              .map(view -> NeuronCharts.missedAndAdded(all, comparison.cable().get(), view))
              .toList();
      outputs.show("cable", Figure.row("Missed and added cable", views));
      Table pairs = pairs();
      outputs.save("pairs.csv", pairs);
      page.section("Cable").paragraph("Missed cable is in B alone, added cable in A alone.");
      page.figures(views).table(pairs.columns(), pairs.rows());
    }

    Figure diagram =
        NeuronCharts.diagram(
            "Persistence diagrams",
            List.of(
                points("A: " + nameA, Colours.BLUE, comparison.a()),
                points("B: " + nameB, Colours.RED, comparison.b())),
            filtration);
    outputs.show("diagram", diagram);
    if (outputs.saved()) {
      page.section("Cells").figures(List.of(diagram, distances(outputs, metric, job)));
      page.section("All figures").table(summary.columns(), summary.rows());
      outputs.save("compare.html", page::html);
    }
  }

  private Map<String, String> headline() {
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put(
        "Cells in A / B", comparison.a().cells().size() + " / " + comparison.b().cells().size());
    facts.put("Image distance", Digits.readable(comparison.imageDistance()));
    facts.put("Bottleneck", Digits.readable(comparison.matching().bottleneck()) + " µm");
    facts.put("Wasserstein", Digits.readable(comparison.matching().wasserstein()) + " µm");
    if (comparison.cable().isPresent()) {
      facts.put("Precision", Digits.readable(comparison.cable().get().precision()));
      facts.put("Recall", Digits.readable(comparison.cable().get().recall()));
      facts.put("F1", Digits.readable(comparison.cable().get().f1()));
    }
    return facts;
  }

  private Table summary() {
    List<List<?>> rows = new ArrayList<>();
    rows.add(List.of("cells_a", comparison.a().cells().size()));
    rows.add(List.of("cells_b", comparison.b().cells().size()));
    if (rejected > 0) {
      rows.add(List.of("rejected_cells", rejected));
    }
    rows.add(List.of("image_distance", comparison.imageDistance()));
    rows.add(List.of("bottleneck_um", comparison.matching().bottleneck()));
    rows.add(List.of("wasserstein_um", comparison.matching().wasserstein()));
    if (comparison.cable().isPresent()) {
      CableScore cable = comparison.cable().get();
      rows.add(List.of("paired_cells", comparison.pairs().size()));
      for (int i = 0; i < CABLE_COLUMNS.size(); i++) {
        rows.add(List.of(CABLE_COLUMNS.get(i), figures(cable).get(i)));
      }
      rows.add(List.of("missed_um", cable.reference().stray().cable()));
      rows.add(List.of("added_um", cable.test().stray().cable()));
      // Cable that went to the wrong cell agrees in the figures above, but not in this one.
      double sum = comparison.pairs().stream().mapToDouble(pair -> pair.cable().f1()).sum();
      rows.add(List.of("f1_per_cell", sum / (comparison.b().cells().size() + rejected)));
    }
    return new Table(
        "Comparison of " + nameA + " with " + nameB, List.of("measure", "value"), rows);
  }

  private static List<Double> figures(CableScore cable) {
    return List.of(
        cable.precision(), cable.recall(), cable.f1(), cable.esa(), cable.dsa(), cable.pds());
  }

  /** A row a pair, then one for each cell that has no partner. */
  private Table pairs() {
    List<String> columns = new ArrayList<>(List.of("a", "b", "soma_distance_um"));
    columns.addAll(CABLE_COLUMNS);
    Collections.addAll(columns, "image_distance", "bottleneck_um", "wasserstein_um");
    List<String> namesA = names(comparison.a().cells());
    List<String> namesB = names(comparison.b().cells());
    List<List<Object>> rows = new ArrayList<>();
    for (Comparison.Pair pair : comparison.pairs()) {
      List<Object> row = new ArrayList<>();
      row.add(namesA.set(pair.somas().first(), ""));
      row.add(namesB.set(pair.somas().second(), ""));
      row.add(pair.somas().distance());
      row.addAll(figures(pair.cable()));
      Collections.addAll(
          row, pair.imageDistance(), pair.matching().bottleneck(), pair.matching().wasserstein());
      rows.add(row);
    }
    List<List<String>> sides = List.of(namesA, namesB);
    for (int side = 0; side < sides.size(); side++) {
      for (String unpaired : sides.get(side)) {
        if (!unpaired.isEmpty()) {
          rows.add(new ArrayList<>(Collections.nCopies(columns.size(), "")));
          rows.get(rows.size() - 1).set(side, unpaired);
        }
      }
    }
    return new Table("Paired cells", columns, rows);
  }

  /** Saves the matrix of all cells, A's first, and returns its plot. */
  private Figure distances(Outputs outputs, Metric metric, Job job) {
    List<Barcode> barcodes = new ArrayList<>(comparison.a().barcodes());
    barcodes.addAll(comparison.b().barcodes());
    double[][] matrix = metric.matrix(barcodes, job);
    List<String> columns = new ArrayList<>(List.of("cell"));
    comparison.a().cells().forEach(cell -> columns.add("A:" + cell.name()));
    comparison.b().cells().forEach(cell -> columns.add("B:" + cell.name()));
    List<List<Object>> rows = new ArrayList<>();
    for (double[] distances : matrix) {
      List<Object> row = new ArrayList<>(List.of(columns.get(rows.size() + 1)));
      Arrays.stream(distances).forEach(row::add);
      rows.add(row);
    }
    outputs.save("distances.csv", new Table("Distances", columns, rows));
    String label = "Cell: A's " + comparison.a().cells().size() + ", then B's";
    Axis cells = new Axis(label, 0.5, matrix.length + 0.5, true);
    String title = "Pairwise " + metric.name().toLowerCase(Locale.ROOT) + " distances";
    Figure figure = Charts.heatMap(title, cells, cells, matrix, false);
    outputs.show("distances", figure);
    return figure;
  }

  private List<Cell> cells() {
    return Stream.concat(comparison.a().cells().stream(), comparison.b().cells().stream()).toList();
  }

  private static List<String> names(List<Cell> cells) {
    return new ArrayList<>(cells.stream().map(Cell::name).toList());
  }

  private static Charts.Series points(String name, int colour, Group group) {
    return NeuronCharts.points(name, colour, Barcode.pooled(group.barcodes()).bars());
  }
}
