package org.recut.pipeline.report;

import java.util.List;
import java.util.Optional;
import org.recut.analysis.Bounds;
import org.recut.base.Job;
import org.recut.pipeline.folder.Picture;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.plot.Markup;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/**
 * The projections of the image as one SVG. Over them, neurons are coloured lines, somas discs,
 * unassigned cable is dashed, and places to review are diamonds.
 */
final class Overview {
  /** The id of the XY projection, which the cards show again. */
  static final String BACKDROP = "image-XY";

  /**
   * About so many points draw all trees in XY. The cards enlarge that view; the others get less.
   */
  private static final double POINTS = 400_000;

  private static final double SIDE_VIEW_POINTS = 80_000;
  private static final int MOST_PLACES = 50;

  private final RunSummary run;
  private final Optional<Projections> projections;
  private final Layout layout;
  private final List<NeuronCard> cards;

  /** The neurons that have no card. They share one path, so that their number costs nothing. */
  private final Forest others;

  private final double cableUm;

  Overview(RunSummary run, Optional<Projections> projections, List<NeuronCard> all, int withCard) {
    this.run = run;
    cards = all.subList(0, withCard);
    Forest.Builder rest = new Forest.Builder();
    for (NeuronCard card : all.subList(withCard, all.size())) {
      rest.addAll(card.cell().forest());
    }
    others = rest.build();
    this.projections = projections;
    Bounds space =
        picture()
            .map(Picture::bounds)
            .or(() -> projections.map(Projections::bounds))
            .orElseGet(this::wholeImage);
    double cable = run.unassigned().cable();
    for (NeuronCard card : all) {
      space = space.union(card.bounds());
      cable += card.measures().cable();
    }
    cableUm = cable;
    layout = Layout.of(space, run.scene().size().z() == 1);
  }

  private Optional<Picture> picture() {
    return run.scene().picture();
  }

  private Bounds wholeImage() {
    Size size = run.scene().size();
    VoxelSize um = run.scene().voxelSize();
    return new Bounds(
        Point.ORIGIN, new Point(size.x() * um.x(), size.y() * um.y(), size.z() * um.z()));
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
    if (picture().isPresent()) {
      toggle(out, "image", "Image", true);
    }
    if (projections.isPresent()) {
      toggle(out, "foreground", "Foreground", showsForeground());
    }
    toggle(out, "trees", "Neurons", true);
    toggle(out, "somas", "Somas", true);
    toggle(out, "unassigned", "Unassigned cable", true);
    toggle(out, "places", "Places to review", true);
    out.element("span", "Ctrl + wheel zooms, dragging moves", "class", "hint");
    out.element("button", "+", "data-zoom", "0.5", "aria-label", "Zoom in");
    out.element("button", "−", "data-zoom", "2", "aria-label", "Zoom out");
    out.element("button", "Fit", "data-zoom", "Infinity").close();
    String box = "0 0 " + Digits.plain(layout.width(), 1) + " " + Digits.plain(layout.height(), 1);
    out.open("svg", "id", "map", "viewBox", box, "aria-label", "Projections with the trees");
    List<View> views = layout.views();
    for (Markup panel : job.map(views.size(), i -> panel(views.get(i)))) {
      out.append(panel);
    }
    scaleBar(out);
    return out.close().close();
  }

  /** Where the picture has every voxel, the foreground would only hide it. */
  private boolean showsForeground() {
    return picture().map(Picture::isCoarse).orElse(true);
  }

  /** What the grey picture is, for the reader. */
  String caption() {
    if (picture().isEmpty()) {
      return projections.isEmpty()
          ? "This run has no picture of its image, so the trees are drawn on black. What was missed is not shown."
          : "This run has no picture of its image, so the grey is only what was taken for foreground. What was missed is not shown.";
    }
    return showsForeground()
        ? "The image is large, so it is shown coarsely, as the brightness above its background"
            + (projections.isPresent() ? ", under the foreground" : "")
            + ". What is bright and has no line over it was missed."
        : "The grey is the image itself. What is bright and has no line over it was missed.";
  }

  private static void toggle(Markup out, String layer, String label, boolean on) {
    out.open("label");
    if (on) {
      out.empty("input", "type", "checkbox", "checked", "", "data-layer", layer);
    } else {
      out.empty("input", "type", "checkbox", "data-layer", layer);
    }
    out.element("i", "", "class", "key-" + layer).text(label).close();
  }

  private void image(Markup out, Raster raster, Bounds bounds, View view) {
    Point size = bounds.extent().times(layout.scale());
    Point low = bounds.low();
    out.image(raster, layout.x(view, low), layout.y(view, low), view.across(size), view.down(size));
  }

  private void backdrop(Markup out, View view) {
    out.open("g", "class", "backdrop").open("g", "id", "image-" + view.name());
    picture()
        .ifPresent(
            picture -> {
              image(out.open("g", "class", "image"), picture.raster(view), picture.bounds(), view);
              out.close();
            });
    projections.ifPresent(
        it -> {
          out.open("g", "class", showsForeground() ? "foreground" : "foreground off");
          image(out, it.raster(view), it.bounds(), view);
          out.close();
        });
    out.close().close();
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

    backdrop(out, view);

    double detailUm =
        Math.max(
            run.scene().voxelSize().finest(),
            cableUm / (view == View.XY ? POINTS : SIDE_VIEW_POINTS));
    out.open("g", "class", "unassigned");
    out.append(layout.path(run.unassigned(), view, detailUm, view.name() + "-unassigned")).close();
    out.open("g", "class", "trees", "stroke", Colours.hex(Colours.bright(0)));
    out.append(layout.path(others, view, detailUm, view.name() + "-others"));
    for (NeuronCard card : cards) {
      tree(out, card, view, detailUm);
    }
    somas(out.close(), view);
    places(out, view);
    return out;
  }

  private void tree(Markup out, NeuronCard card, View view, double detailUm) {
    Forest tree = card.cell().forest();
    String colour = Colours.hex(Colours.bright(card.index()));
    out.open("a", "href", "#" + NeuronCard.id(card.index()), "stroke", colour, "tabindex", -1);
    out.element("title", card.cell().name());
    out.append(layout.path(tree, view, detailUm, treeId(card.index(), view)));
    out.close();
  }

  private void somas(Markup out, View view) {
    out.open("g", "class", "somas");
    for (NeuronCard card : cards) {
      if (card.hasSoma()) {
        Forest tree = card.cell().forest();
        double x = layout.x(view, tree.position(0));
        double y = layout.y(view, tree.position(0));
        double radius = layout.scale() * tree.radius(0);
        String colour = Colours.hex(Colours.bright(card.index()));
        out.empty("circle", "cx", x, "cy", y, "r", radius, "color", colour);
      }
    }
    out.close();
  }

  private void places(Markup out, View view) {
    out.open("g", "class", "places");
    for (int i = 0; i < Math.min(MOST_PLACES, run.review().size()); i++) {
      ReviewPlace place = run.review().get(i);
      double x = layout.x(view, place.position());
      double y = layout.y(view, place.position());
      out.open("rect", "x", x - 4, "y", y - 4, "width", 8, "height", 8);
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
