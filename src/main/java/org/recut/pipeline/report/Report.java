package org.recut.pipeline.report;

import static org.recut.plot.Digits.counted;
import static org.recut.plot.Digits.readable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.StringJoiner;
import org.recut.analysis.Bar;
import org.recut.analysis.Cell;
import org.recut.analysis.Filtration;
import org.recut.analysis.Sholl;
import org.recut.base.Job;
import org.recut.pipeline.report.RunSummary.StageCost;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.plot.Charts;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.plot.Figure;
import org.recut.plot.Markup;
import org.recut.plot.NeuronCharts;
import org.recut.plot.Page;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.VoxelSize;

/** Puts a run's page together, section by section. */
public final class Report {
  private static final int MOST_CARDS = 1000;
  private static final int MOST_REVIEW_ROWS = 300;
  private static final int MOST_WARNINGS = 20;

  /** With more cards, showing the image again in each makes a browser slow to open the page. */
  private static final int MOST_BACKDROPS = 100;

  /** How much is shown around a place to review. */
  private static final double SPOT_UM = 60;

  private static final int SHOLL_SPHERES = 60;
  private static final double MEBIBYTE = 1 << 20;

  private final RunSummary run;
  private final Job job;
  private final List<NeuronCard> cards;
  private final List<NeuronCard> shown;
  private final Overview overview;
  private final Page page;

  private Report(RunSummary run, Job job) {
    this.run = run;
    this.job = job;
    List<List<ReviewPlace>> places = new ArrayList<>();
    for (int i = 0; i < run.neurons().size(); i++) {
      places.add(new ArrayList<>());
    }
    for (ReviewPlace place : run.review()) {
      if (place.neuron() != ReviewPlace.NO_NEURON) {
        places.get(place.neuron()).add(place);
      }
    }
    Optional<Projections> projections = run.scene().foreground().map(Projections::new);
    NeuronCard[] measured = new NeuronCard[places.size()];
    // The one long task goes first, so that the other threads measure the neurons meanwhile.
    job.forEach(
        measured.length + 1,
        task -> {
          int i = task - 1;
          if (task == 0) {
            projections.ifPresent(Projections::fill);
          } else {
            Cell cell = run.neurons().get(i);
            double confidence = run.trust().confidence().getOrDefault(cell.name(), Double.NaN);
            measured[i] = NeuronCard.of(i, cell, confidence, places.get(i));
          }
        });
    if (measured.length > MOST_CARDS) {
      Arrays.sort(measured, Comparator.comparingDouble(NeuronCard::doubt).reversed());
    }
    cards = List.of(measured);
    shown = cards.subList(0, Math.min(MOST_CARDS, cards.size()));
    overview = new Overview(run, projections, cards, shown.size());
    page = new Page(run.title(), describe(run.scene()));
  }

  /** The whole page. */
  public static String html(RunSummary run, Job job) {
    Report report = new Report(run, job);
    report.page.style(Report.class, "report.css").script(Report.class, "report.js");
    run.trust().verdict().ifPresent(report::verdict);
    report.headline();
    report
        .page
        .section("Projections")
        .paragraph(report.overview.caption())
        .add(report.overview.markup(job));
    report.neurons();
    report.review();
    report.morphology();
    report.stages();
    return report.page.section("Settings").settings(run.settings()).html();
  }

  private static String describe(RunSummary.Scene scene) {
    VoxelSize voxel = scene.voxelSize();
    String size = String.join(" × ", readable(voxel.x()), readable(voxel.y()), readable(voxel.z()));
    return scene.size().toString().replace('x', '×') + " voxels of " + size + " µm";
  }

  private void verdict(Verdict verdict) {
    Markup out = new Markup().open("div", "class", "verdict " + verdict);
    out.element("b", "Verdict: " + verdict);
    if (verdict == Verdict.GOOD) {
      out.element(
          "p",
          "Nothing speaks against this result. Recut cannot tell what it has not seen at all, so look at the projections.");
    }
    for (Doubt reason : run.trust().reasons()) {
      out.open("p").element("strong", reason.finding()).text(" " + reason.advice()).close();
    }
    page.add(out.close());
  }

  private void headline() {
    double cableUm = 0;
    for (NeuronCard card : cards) {
      cableUm += card.measures().cable();
    }
    double seconds = 0;
    for (StageCost stage : run.stages()) {
      seconds += stage.seconds();
    }
    long voxels = Math.max(1, run.scene().size().voxels());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Neurons", readable(cards.size()));
    facts.put("Cable", length(cableUm));
    facts.put("Unassigned cable", length(run.unassigned().cable()));
    facts.put("Places to review", readable(run.review().size()));
    facts.put("Foreground", readable(100.0 * run.scene().activeVoxels() / voxels) + " %");
    facts.put("Time", seconds < 600 ? readable(seconds) + " s" : readable(seconds / 60) + " min");
    page.facts(facts);
    List<String> warnings = new ArrayList<>(run.warnings());
    warnings.removeAll(run.trust().reasons().stream().map(Doubt::text).toList());
    for (String warning : warnings.subList(0, Math.min(MOST_WARNINGS, warnings.size()))) {
      page.warning(warning);
    }
    if (warnings.size() > MOST_WARNINGS) {
      page.warning(
          "run.json has " + counted(warnings.size() - MOST_WARNINGS, "more warning") + ".");
    }
  }

  private static String length(double um) {
    return um < 10_000 ? readable(um) + " µm" : readable(um / 1000) + " mm";
  }

  private void neurons() {
    page.section("Neurons");
    if (cards.isEmpty()) {
      page.paragraph("No neuron was found.");
      return;
    }
    if (shown.size() < cards.size()) {
      page.paragraph(
          "The "
              + readable(MOST_CARDS)
              + " neurons that most need review have a card. The measure command lists all.");
    }
    Markup out = new Markup();
    if (shown.size() > 1) {
      out.open("div", "class", "finder");
      out.empty("input", "id", "find", "type", "search", "placeholder", "Find a name or warning");
      out.open("select", "id", "sort", "aria-label", "Order of the cards");
      out.element("option", "By name", "value", "order");
      out.element("option", "Most cable first", "value", "cable");
      out.element("option", "Most to review first", "value", "doubt").close().close();
    }
    out.open("div", "id", "cards");
    for (NeuronCard card : shown) {
      out.append(card.markup(overview.layout(), shown.size() <= MOST_BACKDROPS));
    }
    page.add(out.close());
  }

  private void review() {
    page.section("Review");
    List<ReviewPlace> places = run.review();
    if (places.isEmpty()) {
      page.paragraph("No place was marked for review.");
      return;
    }
    List<List<Object>> rows = new ArrayList<>();
    for (ReviewPlace place : places.subList(0, Math.min(MOST_REVIEW_ROWS, places.size()))) {
      Point at = place.position();
      Markup neuron = new Markup();
      if (place.neuron() != ReviewPlace.NO_NEURON) {
        String name = run.neurons().get(place.neuron()).name();
        neuron.element("a", name, "href", "#" + NeuronCard.id(place.neuron()));
      }
      Layout layout = overview.layout();
      String spot =
          String.join(
              " ",
              Digits.plain(layout.x(View.XY, at), 2),
              Digits.plain(layout.y(View.XY, at), 2),
              Digits.plain(SPOT_UM * layout.scale(), 2));
      Markup show = new Markup().element("a", "show", "href", "#map", "data-spot", spot);
      rows.add(
          List.of(
              rows.size() + 1,
              neuron,
              place.reason(),
              place.detail(),
              place.priority(),
              at.x(),
              at.y(),
              at.z(),
              show));
    }
    page.paragraph(
        "Worst first. The priority is roughly the micrometres of cable that may be wrong."
            + (rows.size() < places.size()
                ? " review.csv has all " + counted(places.size(), "place") + "."
                : ""));
    page.table(
        List.of("#", "Neuron", "Reason", "Detail", "Priority", "x (µm)", "y (µm)", "z (µm)", ""),
        rows);
  }

  private void morphology() {
    if (cards.isEmpty()) {
      return;
    }
    List<Bar> bars = new ArrayList<>();
    double[] cablesUm = new double[cards.size()];
    double reachUm = run.scene().voxelSize().finest();
    for (NeuronCard card : cards) {
      bars.addAll(card.barcode().bars());
      cablesUm[card.index()] = card.measures().cable();
      reachUm = Math.max(reachUm, card.bounds().extent().length());
    }
    double stepUm = Digits.roundStep(reachUm / 2 / SHOLL_SPHERES);
    List<Figure> figures = new ArrayList<>();
    List<Charts.Series> points = List.of(NeuronCharts.points("", Colours.BLUE, bars));
    figures.add(NeuronCharts.diagram("Persistence diagram", points, Filtration.PATH));
    figures.add(
        NeuronCharts.sholl(
            job.map(cards.size(), i -> Sholl.of(cards.get(i).cell().forest(), stepUm))));
    figures.add(
        cards.size() == 1
            ? NeuronCharts.barcode("Barcode", cards.get(0).barcode(), Filtration.PATH)
            : Charts.histogram("Cable of each neuron", "Cable (µm)", "Neurons", cablesUm));
    page.section("Morphology").figures(figures);
  }

  private void stages() {
    double slowest = Double.MIN_NORMAL;
    for (StageCost stage : run.stages()) {
      slowest = Math.max(slowest, stage.seconds());
    }
    List<List<Object>> rows = new ArrayList<>();
    for (StageCost stage : run.stages()) {
      StringJoiner counts = new StringJoiner(" · ");
      for (Map.Entry<String, Number> count : stage.counts().entrySet()) {
        String name = count.getKey().replace("_um", " (µm)").replace('_', ' ');
        counts.add(name + ": " + readable(count.getValue().doubleValue()));
      }
      String width = "width:" + Digits.plain(160 * stage.seconds() / slowest, 0) + "px";
      Markup bar = new Markup().element("span", "", "class", "meter", "style", width);
      Object memory = stage.peakBytes() == 0 ? "" : stage.peakBytes() / MEBIBYTE;
      rows.add(List.of(stage.stage(), stage.seconds(), bar, memory, counts));
    }
    page.section("Stages");
    page.table(List.of("Stage", "Time (s)", "", "Peak heap (MiB)", "Counts"), rows);
  }
}
