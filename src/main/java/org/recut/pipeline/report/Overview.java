package org.recut.pipeline.report;

import java.util.List;
import org.recut.analysis.Bounds;
import org.recut.base.Job;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.plot.Markup;
import org.recut.plot.View;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/** The three projections with the trees and the places to review over them, as one SVG. */
final class Overview {
  /** The id of the XY projection, which the cards show again. */
  static final String BACKDROP = "image-XY";

  /**
   * About so many points draw all trees in XY. The cards enlarge that view; the others get less.
   */
  private static final double POINTS = 400_000;

  private static final double SIDE_VIEW_POINTS = 80_000;
  private static final int MOST_RINGS = 50;

  private final RunSummary run;
  private final Projections projections;
  private final Layout layout;
  private final List<NeuronCard> cards;

  /** The neurons that have no card. They share one path, so that their number costs nothing. */
  private final Forest others;

  private final double cableUm;

  Overview(RunSummary run, Projections projections, List<NeuronCard> all, int withCard) {
    this.run = run;
    cards = all.subList(0, withCard);
    Forest.Builder rest = new Forest.Builder();
    for (NeuronCard card : all.subList(withCard, all.size())) {
      rest.addAll(card.cell().forest());
    }
    others = rest.build();
    this.projections = projections;
    Bounds space = projections.bounds();
    double cable = run.unassigned().cable();
    for (NeuronCard card : all) {
      space = space.union(card.bounds());
      cable += card.measures().cable();
    }
    cableUm = cable;
    layout = Layout.of(space);
  }

  Layout layout() {
    return layout;
  }

  /** The id of a neuron's path in a view. */
  static String treeId(int neuron, View view) {
    return view.name() + "-" + neuron;
  }

  Markup markup(Job job) {
    Markup out = new Markup().open("div", "class", "map").open("div", "class", "tools");
    toggle(out, "image", "Foreground");
    toggle(out, "trees", "Neurons");
    toggle(out, "unassigned", "Unassigned cable");
    toggle(out, "rings", "Places to review");
    out.element("span", "Ctrl + wheel or double-click zooms, dragging moves", "class", "hint");
    out.element("button", "+", "data-zoom", "0.5", "aria-label", "Zoom in");
    out.element("button", "−", "data-zoom", "2", "aria-label", "Zoom out");
    out.element("button", "Fit", "data-zoom", "Infinity").close();
    String box = "0 0 " + Digits.plain(layout.width(), 1) + " " + Digits.plain(layout.height(), 1);
    out.open("svg", "id", "map", "viewBox", box, "aria-label", "Projections with the trees");
    List<View> views = List.of(View.values());
    for (Markup panel : job.map(views.size(), i -> panel(views.get(i)))) {
      out.append(panel);
    }
    scaleBar(out);
    return out.close().close();
  }

  private static void toggle(Markup out, String layer, String label) {
    out.open("label").empty("input", "type", "checkbox", "checked", "", "data-layer", layer);
    out.text(label).close();
  }

  private Markup panel(View view) {
    Markup out = new Markup();
    Point low = layout.space().low();
    Point extent = layout.space().extent().times(layout.scale());
    double left = layout.x(view, low);
    double top = layout.y(view, low);
    out.empty(
        "rect", "x", left, "y", top, "width", view.across(extent), "height", view.down(extent));
    out.element("text", view.name(), "x", left, "y", top - 7);

    Bounds image = projections.bounds();
    Point size = image.extent().times(layout.scale());
    out.open("g", "class", "image").open("g", "id", "image-" + view.name());
    out.image(
        projections.raster(view),
        layout.x(view, image.low()),
        layout.y(view, image.low()),
        view.across(size),
        view.down(size));
    out.close().close();

    double detailUm =
        Math.max(
            run.foreground().voxelSize().finest(),
            cableUm / (view == View.XY ? POINTS : SIDE_VIEW_POINTS));
    out.open("g", "class", "unassigned");
    out.append(layout.path(run.unassigned(), view, detailUm, view.name() + "-unassigned")).close();
    out.open("g", "class", "trees", "stroke", Colours.hex(Colours.bright(0)));
    out.append(layout.path(others, view, detailUm, view.name() + "-others"));
    for (NeuronCard card : cards) {
      tree(out, card, view, detailUm);
    }
    rings(out.close(), view);
    return out;
  }

  private void tree(Markup out, NeuronCard card, View view, double detailUm) {
    Forest tree = card.cell().forest();
    String colour = Colours.hex(Colours.bright(card.index()));
    out.open("a", "href", "#" + NeuronCard.id(card.index()), "stroke", colour, "tabindex", -1);
    out.element("title", card.cell().name());
    out.append(layout.path(tree, view, detailUm, treeId(card.index(), view)));
    if (card.hasSoma()) {
      double x = layout.x(view, tree.position(0));
      double y = layout.y(view, tree.position(0));
      out.empty("circle", "cx", x, "cy", y, "r", layout.scale() * tree.radius(0));
    }
    out.close();
  }

  private void rings(Markup out, View view) {
    out.open("g", "class", "rings");
    for (int i = 0; i < Math.min(MOST_RINGS, run.review().size()); i++) {
      ReviewPlace place = run.review().get(i);
      double x = layout.x(view, place.position());
      out.open("circle", "cx", x, "cy", layout.y(view, place.position()), "r", 4);
      out.element("title", (i + 1) + ". " + place.reason() + ": " + place.detail()).close();
    }
    out.close();
  }

  private void scaleBar(Markup out) {
    double um = Digits.roundStep(layout.width() / layout.scale() / 14);
    double y = layout.height() - Layout.GAP;
    out.open("g", "class", "scale");
    out.empty("rect", "x", Layout.GAP, "y", y - 3, "width", um * layout.scale(), "height", 3);
    double x = Layout.GAP + um * layout.scale() + 8;
    out.element("text", Digits.readable(um) + " µm", "x", x, "y", y + 3).close();
  }
}
