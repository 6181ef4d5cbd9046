package org.recut.pipeline.report;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.analysis.Bounds;
import org.recut.base.Job;
import org.recut.pipeline.folder.Picture;
import org.recut.plot.Digits;
import org.recut.plot.Markup;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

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

  private static final int DENSITY_COLOUR = 0x3DDC84;
  private static final int UNASSIGNED_COLOUR = 0xFF3B30;

  private final RunSummary run;
  private final Inventory inventory;
  private final Optional<Projections> projections;
  private final Layout layout;
  private final Forest unassigned;

  /** Of all that is drawn as lines. */
  private final double cableUm;

  /** A neuron with its lines, in the order of the layout's views. */
  record Drawn(NeuronFacts neuron, List<Markup> paths) {}

  Overview(RunSummary run, Inventory inventory, List<NeuronFacts> shown) {
    this.run = run;
    this.inventory = inventory;
    projections = inventory.projections();
    unassigned = inventory.strays().trees();
    Bounds space = inventory.space();
    double cable = unassigned.cable();
    for (NeuronFacts neuron : shown) {
      space = space.union(neuron.measures().bounds());
      cable += neuron.measures().cable();
    }
    cableUm = cable;
    layout = Layout.of(space, run.scene().size().z() == 1);
  }

  private Optional<Picture> picture() {
    return run.scene().picture();
  }

  Layout layout() {
    return layout;
  }

  /** The id of a neuron's path in a view. */
  static String treeId(NeuronFacts neuron, View view) {
    return view.name() + "-" + neuron.index();
  }

  /** Draws one of the neurons that are shown, so that its tree need not be kept. */
  Drawn draw(NeuronFacts neuron, Forest tree) {
    List<Markup> paths = new ArrayList<>();
    for (View view : layout.views()) {
      paths.add(layout.path(tree, view, detailUm(view), treeId(neuron, view)));
    }
    return new Drawn(neuron, paths);
  }

  private double detailUm(View view) {
    return Math.max(
        run.scene().voxelSize().finest(), cableUm / (view == View.XY ? POINTS : SIDE_VIEW_POINTS));
  }

  Markup markup(List<Drawn> neurons, Job job) {
    Markup out = new Markup().open("div", "class", "map").open("div", "class", "tools");
    if (picture().isPresent()) {
      toggle(out, "image", "Image", true);
    }
    if (projections.isPresent()) {
      toggle(out, "foreground", "Foreground", showsForeground());
    }
    if (inventory.density().isPresent()) {
      toggle(out, "all", "All neurons", true);
    }
    toggle(out, "trees", inventory.density().isPresent() ? "With a card" : "Neurons", true);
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
    for (Markup panel : job.map(views.size(), i -> panel(views.get(i), neurons))) {
      out.append(panel);
    }
    scaleBar(out);
    return out.close().close();
  }

  /** Where the picture has every voxel, the foreground would only hide it. */
  private boolean showsForeground() {
    return picture().map(Picture::isCoarse).orElse(true);
  }

  /** What the picture is, for the reader. */
  String caption() {
    return greyCaption()
        + (inventory.density().isPresent()
            ? " Here only the neurons with a card are lines, and the green is the cable of all, brighter where there is more."
            : "");
  }

  private String greyCaption() {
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

  private Markup panel(View view, List<Drawn> neurons) {
    Markup out = new Markup();
    Point low = layout.space().low();
    Point extent = layout.space().extent().times(layout.scale());
    double left = layout.x(view, low);
    double top = layout.y(view, low);
    out.empty(
        "rect", "x", left, "y", top, "width", view.across(extent), "height", view.down(extent));
    out.element("text", view.name(), "x", left, "y", top - 7);

    backdrop(out, view);

    density(out, inventory.density(), "all", DENSITY_COLOUR, view);
    density(out, inventory.strays().density(), "unassigned", UNASSIGNED_COLOUR, view);
    out.open("g", "class", "unassigned");
    out.append(layout.path(unassigned, view, detailUm(view), view.name() + "-unassigned")).close();
    out.open("g", "class", "trees");
    for (Drawn drawn : neurons) {
      NeuronFacts neuron = drawn.neuron();
      out.open("a", "href", "#" + neuron.id(), "stroke", neuron.colour(), "tabindex", -1);
      out.element("title", neuron.name());
      out.append(drawn.paths().get(layout.views().indexOf(view))).close();
    }
    out.close().open("g", "class", "somas");
    neurons.forEach(drawn -> soma(out, drawn.neuron(), view));
    places(out.close(), view);
    return out;
  }

  private void density(Markup out, Optional<Density> cable, String layer, int colour, View view) {
    if (cable.isPresent()) {
      out.open("g", "class", "density " + layer);
      image(out, cable.get().raster(view, colour), cable.get().bounds(), view);
      out.close();
    }
  }

  private void soma(Markup out, NeuronFacts neuron, View view) {
    if (neuron.soma().isPresent()) {
      Soma soma = neuron.soma().get();
      double x = layout.x(view, soma.centre());
      double y = layout.y(view, soma.centre());
      double radius = layout.scale() * soma.radiusUm();
      out.empty("circle", "cx", x, "cy", y, "r", radius, "color", neuron.colour());
    }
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
