package org.recut.pipeline.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recut.analysis.Bar;
import org.recut.analysis.Barcode;
import org.recut.analysis.Bounds;
import org.recut.analysis.Morphometry;
import org.recut.plot.Digits;
import org.recut.plot.Markup;
import org.recut.plot.NeuronCharts;
import org.recut.plot.Strokes;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/**
 * One neuron in the report: its picture, measures, barcode and warnings.
 *
 * @param places its rows of the review list
 */
record NeuronCard(NeuronFacts neuron, Barcode barcode, List<ReviewPlace> places) {
  private static final int MOST_BARS = 40;
  private static final int BARCODE_WIDTH = 280;
  private static final int BARCODE_HEIGHT = 56;

  /** The picture's width over its height, as in the style sheet. */
  private static final double ASPECT = 4 / 3.0;

  Markup markup(Layout layout, boolean backdrop) {
    Morphometry measures = neuron.measures();
    double confidence = neuron.confidence();
    Object[] attributes = {
      "id", neuron.id(),
      "data-order", -neuron.index(),
      "data-cable", measures.cable(),
      "data-doubt", neuron.doubt(),
      "style", "--tree:" + neuron.colour()
    };
    Markup out = new Markup().open("article", attributes);
    picture(out, layout, backdrop);
    out.element("h3", neuron.name());
    if (!Double.isNaN(confidence)) {
      out.element("p", "Confidence " + Math.round(100 * confidence) + " %", "class", "confidence");
    }
    out.open("dl");
    Point extent = measures.bounds().extent();
    measure(out, "Cable", measures.cable(), " µm");
    measure(out, "Tips", measures.tips(), "");
    measure(out, "Forks", measures.forks(), "");
    measure(out, "Volume", measures.volume(), " µm³");
    measure(out, "Stems", measures.stems(), "");
    measure(out, "Order", measures.branchOrder(), "");
    out.open("div", "class", "wide").element("dt", "Extent");
    out.open("dd").text(Digits.readable(extent.x()) + " × " + Digits.readable(extent.y()));
    out.text(" × " + Digits.readable(extent.z()) + " µm").close().close().close();
    bars(out);
    out.open("ul");
    for (String warning : warnings()) {
      out.element("li", warning);
    }
    return out.close().close();
  }

  private static void measure(Markup out, String name, double value, String unit) {
    out.open("div").element("dt", name).element("dd", Digits.readable(value) + unit).close();
  }

  /** The map's own image and path, seen through a closer window. */
  private void picture(Markup out, Layout layout, boolean backdrop) {
    double somaUm = neuron.soma().map(Soma::radiusUm).orElse(0.0);
    Bounds bounds = neuron.measures().bounds();
    Point extent = bounds.grown(somaUm).extent();
    double widthUm = 1.12 * Math.max(Math.max(extent.x(), ASPECT * extent.y()), 1 / layout.scale());
    double width = widthUm * layout.scale();
    Point centre = bounds.low().toward(bounds.high(), 0.5);
    String box =
        String.join(
            " ",
            Digits.plain(layout.x(View.XY, centre) - width / 2, 2),
            Digits.plain(layout.y(View.XY, centre) - width / ASPECT / 2, 2),
            Digits.plain(width, 2),
            Digits.plain(width / ASPECT, 2));
    out.open("a", "href", "#map", "data-box", box, "title", "Show in the projections");
    out.open("svg", "viewBox", box);
    if (backdrop) {
      out.empty("use", "href", "#" + Overview.BACKDROP, "class", "backdrop");
    }
    out.empty("use", "href", "#" + Overview.treeId(neuron, View.XY));
    if (neuron.soma().isPresent()) {
      Point soma = neuron.soma().get().centre();
      double x = layout.x(View.XY, soma);
      out.empty("circle", "cx", x, "cy", layout.y(View.XY, soma), "r", somaUm * layout.scale());
    }
    double barUm = Digits.roundStep(widthUm / 8);
    String style = "width:" + Digits.plain(100 * barUm / widthUm, 2) + "%";
    out.close().element("span", Digits.readable(barUm) + " µm", "style", style).close();
  }

  private void bars(Markup out) {
    Morphometry measures = neuron.measures();
    List<Bar> bars = NeuronCharts.sample(barcode.bars(), MOST_BARS);
    double unit = measures.longestPath() == 0 ? 0 : BARCODE_WIDTH / measures.longestPath();
    double row = Math.min(4, BARCODE_HEIGHT / (bars.size() + 1.0));
    Strokes strokes = new Strokes();
    for (int i = 0; i < bars.size(); i++) {
      double y = (i + 1) * row;
      strokes.moveTo(unit * bars.get(i).death(), y).lineTo(unit * bars.get(i).birth(), y);
    }
    out.open("figure")
        .open("svg", "viewBox", "0 0 " + 5 * BARCODE_WIDTH + " " + 5 * BARCODE_HEIGHT);
    out.path(strokes, 0.2, 0, 0, "stroke-width", 3 * row).close();
    out.open("figcaption").element("span", "0").element("span", "path barcode");
    out.element("span", Digits.readable(measures.longestPath()) + " µm").close().close();
  }

  private List<String> warnings() {
    List<String> warnings = new ArrayList<>();
    Morphometry measures = neuron.measures();
    if (neuron.soma().isEmpty()) {
      warnings.add("no soma");
    }
    if (measures.forks() == 0) {
      warnings.add(measures.stems() == 0 ? "no neurite" : "no fork");
    }

    Map<String, Integer> reasons = new LinkedHashMap<>();
    for (ReviewPlace place : places) {
      reasons.put(place.reason(), reasons.getOrDefault(place.reason(), 0) + 1);
    }
    for (Map.Entry<String, Integer> reason : reasons.entrySet()) {
      warnings.add(reason.getKey() + (reason.getValue() > 1 ? " × " + reason.getValue() : ""));
    }
    return warnings;
  }
}
