package org.recut.pipeline.report;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.recut.analysis.Bar;
import org.recut.analysis.Barcode;
import org.recut.analysis.Filtration;
import org.recut.analysis.Origin;
import org.recut.analysis.Sholl;
import org.recut.base.Job;
import org.recut.plot.Charts;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.plot.Figure;
import org.recut.plot.NeuronCharts;
import org.recut.plot.Page;
import org.recut.tree.Forest;

/** What the report says of the neurons as a whole, of which there is at least one. */
record Cohort(Inventory inventory) {
  private static final int MOST_SAMPLED = 1000;
  private static final int BARS = 3000;
  private static final int SHOLL_SPHERES = 60;
  private static final double[] QUANTILES = {0, 0.05, 0.5, 0.95, 1};

  private record Outline(List<Bar> bars, Sholl sholl) {}

  /** Adds a table of how the main measures spread. */
  void spread(Page page) {
    List<List<Object>> rows = new ArrayList<>();
    spread(rows, "Cable (µm)", it -> it.measures().cable());
    spread(rows, "Longest path (µm)", it -> it.measures().longestPath());
    spread(rows, "Tips", it -> it.measures().tips());
    spread(rows, "Stems", it -> it.measures().stems());
    spread(rows, "Confidence (%)", it -> 100 * it.confidence());
    page.table(List.of("Of all neurons", "Least", "5 %", "Median", "95 %", "Most"), rows);
  }

  private void spread(List<List<Object>> rows, String name, ToDoubleFunction<NeuronFacts> figure) {
    double[] sorted =
        Arrays.stream(inventory.each(figure)).filter(Double::isFinite).sorted().toArray();
    if (sorted.length > 0) {
      List<Object> row = new ArrayList<>(List.of(name));
      for (double share : QUANTILES) {
        row.add(sorted[(int) Math.round(share * (sorted.length - 1))]);
      }
      rows.add(row);
    }
  }

  /** Adds the plots. Those that need the trees are of an even sample of them. */
  void plots(Page page, double voxelUm, Job job) {
    List<NeuronFacts> all = inventory.all();
    int count = Math.min(MOST_SAMPLED, all.size());
    List<NeuronFacts> sample =
        IntStream.range(0, count)
            .mapToObj(i -> all.get((int) ((long) i * all.size() / count)))
            .toList();
    long tips = 0;
    double reachUm = voxelUm;
    for (NeuronFacts neuron : sample) {
      tips += neuron.measures().tips();
      reachUm = Math.max(reachUm, neuron.measures().bounds().extent().length());
    }
    int stride = (int) Math.max(1, tips / BARS);
    double stepUm = Digits.roundStep(reachUm / 2 / SHOLL_SPHERES);
    List<Outline> outlines =
        job.map(count, i -> outline(inventory.tree(sample.get(i)), i % stride, stride, stepUm));
    List<Bar> bars = outlines.stream().flatMap(it -> it.bars().stream()).toList();
    List<Charts.Series> points = List.of(NeuronCharts.points("", Colours.BLUE, bars));
    Figure third =
        all.size() == 1
            ? NeuronCharts.barcode("Barcode", barcode(inventory.tree(all.get(0))), Filtration.PATH)
            : Charts.histogram(
                "Cable of each neuron",
                "Cable (µm)",
                "Neurons",
                inventory.each(it -> it.measures().cable()));
    if (count < all.size()) {
      page.paragraph(
          "The first two plots are of "
              + Digits.counted(count, "neuron")
              + ", taken at even steps through the list.");
    }
    page.figures(
        List.of(
            NeuronCharts.diagram("Persistence diagram", points, Filtration.PATH),
            NeuronCharts.sholl(outlines.stream().map(Outline::sholl).toList()),
            third));
  }

  static Barcode barcode(Forest tree) {
    return Barcode.of(tree, Filtration.PATH, Origin.SOMA);
  }

  /** The longest bar comes first, so each neuron's share begins at another. */
  private static Outline outline(Forest tree, int first, int stride, double stepUm) {
    List<Bar> all = barcode(tree).bars();
    List<Bar> bars = new ArrayList<>();
    for (int i = first; i < all.size(); i += stride) {
      bars.add(all.get(i));
    }
    return new Outline(bars, Sholl.of(tree, stepUm));
  }
}
