package org.recut.pipeline.report;

import static org.recut.plot.Digits.counted;
import static org.recut.plot.Digits.readable;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.recut.base.Job;
import org.recut.pipeline.report.RunSummary.StageCost;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.plot.Digits;
import org.recut.plot.Markup;
import org.recut.plot.Page;
import org.recut.plot.View;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.VoxelSize;

/**
 * Puts a run's page together, section by section. Its size and the memory that it takes are
 * bounded, but for a few numbers a neuron.
 */
public final class Report {
  private static final int MOST_REVIEW_ROWS = 300;
  private static final int MOST_REASONS = 20;
  private static final int MOST_WARNINGS = 20;

  /** With more cards, showing the image again in each makes a browser slow to open the page. */
  private static final int MOST_BACKDROPS = 100;

  /** How much is shown around a place to review. */
  private static final double SPOT_UM = 60;

  private static final double MEBIBYTE = 1 << 20;

  private final RunSummary run;
  private final Inventory inventory;
  private final List<NeuronFacts> shown;
  private final Overview overview;
  private final Page page;

  /** What the page has of a neuron that is shown. */
  private record Portrait(Overview.Drawn lines, Markup card) {}

  private Report(RunSummary run, Job job) {
    this.run = run;
    inventory = new Inventory(run, job);
    shown = inventory.shown();
    overview = new Overview(run, inventory, shown);
    page = new Page(run.title(), describe(run.scene()));
  }

  /** The whole page. */
  public static String html(RunSummary run, Job job) {
    Report report = new Report(run, job);
    report.page.style(Report.class, "report.css").script(Report.class, "report.js");
    run.trust().verdict().ifPresent(report::verdict);
    report.headline();
    List<Portrait> portraits = report.portraits(job);
    report
        .page
        .section("Projections")
        .paragraph(report.overview.caption())
        .add(report.overview.markup(portraits.stream().map(Portrait::lines).toList(), job));
    report.neurons(portraits);
    report.review();
    if (!portraits.isEmpty()) {
      new Cohort(report.inventory)
          .plots(report.page.section("Morphology"), run.scene().voxelSize().finest(), job);
    }
    report.stages();
    return report.page.section("Settings").settings(run.settings()).html();
  }

  private List<Portrait> portraits(Job job) {
    Map<Integer, List<ReviewPlace>> places =
        run.review().stream().collect(Collectors.groupingBy(ReviewPlace::neuron));
    return job.map(
        shown.size(),
        i -> {
          NeuronFacts neuron = shown.get(i);
          Forest tree = inventory.tree(neuron);
          NeuronCard card =
              new NeuronCard(
                  neuron, Cohort.barcode(tree), places.getOrDefault(neuron.index(), List.of()));
          return new Portrait(
              overview.draw(neuron, tree),
              card.markup(overview.layout(), shown.size() <= MOST_BACKDROPS));
        });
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
    double cableUm = Arrays.stream(inventory.each(it -> it.measures().cable())).sum();
    double seconds = 0;
    for (StageCost stage : run.stages()) {
      seconds += stage.seconds();
    }
    long voxels = Math.max(1, run.scene().size().voxels());
    Map<String, String> facts = new LinkedHashMap<>();
    facts.put("Neurons", readable(inventory.all().size()));
    facts.put("Cable", length(cableUm));
    facts.put("Unassigned cable", length(inventory.strays().cableUm()));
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
    if (um < 10_000) {
      return readable(um) + " µm";
    }
    return um < 1e7 ? readable(um / 1000) + " mm" : readable(um / 1e6) + " m";
  }

  private void neurons(List<Portrait> portraits) {
    page.section("Neurons");
    if (shown.isEmpty()) {
      page.paragraph("No neuron was found.");
      return;
    }
    boolean onlyWorst = shown.size() < inventory.all().size();
    if (onlyWorst) {
      new Cohort(inventory).spread(page);
      page.paragraph(
          "The "
              + readable(shown.size())
              + " neurons that most need review have a card. The measure command lists all.");
    }
    Markup out = new Markup();
    if (shown.size() > 1) {
      out.open("div", "class", "finder");
      out.empty("input", "id", "find", "type", "search", "placeholder", "Find a name or warning");
      out.open("select", "id", "sort", "aria-label", "Order of the cards");
      // The first is chosen, and so must be the order that the cards are in.
      for (String key :
          onlyWorst ? List.of("doubt", "order", "cable") : List.of("order", "cable", "doubt")) {
        out.element("option", orderName(key), "value", key);
      }
      out.close().close();
    }
    out.open("div", "id", "cards");
    portraits.forEach(portrait -> out.append(portrait.card()));
    page.add(out.close());
  }

  private static String orderName(String key) {
    return switch (key) {
      case "order" -> "By name";
      case "cable" -> "Most cable first";
      default -> "Most to review first";
    };
  }

  private void review() {
    page.section("Review");
    List<ReviewPlace> places = run.review();
    if (places.isEmpty()) {
      page.paragraph("No place was marked for review.");
      return;
    }
    if (places.size() > MOST_REVIEW_ROWS) {
      reasons();
    }
    Set<Integer> withCard = shown.stream().map(NeuronFacts::index).collect(Collectors.toSet());
    List<List<Object>> rows = new ArrayList<>();
    for (ReviewPlace place : places.subList(0, Math.min(MOST_REVIEW_ROWS, places.size()))) {
      Point at = place.position();
      Markup neuron = new Markup();
      if (place.neuron() != ReviewPlace.NO_NEURON) {
        NeuronFacts owner = inventory.all().get(place.neuron());
        if (withCard.contains(owner.index())) {
          neuron.element("a", owner.name(), "href", "#" + owner.id());
        } else {
          neuron.text(owner.name());
        }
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

  /** How many places each reason has, and how much cable hangs on them. */
  private void reasons() {
    Map<String, DoubleSummaryStatistics> all = new TreeMap<>();
    for (ReviewPlace place : run.review()) {
      all.computeIfAbsent(place.reason(), it -> new DoubleSummaryStatistics())
          .accept(place.priority());
    }
    page.table(
        List.of("Reason", "Places", "Summed priority"),
        all.entrySet().stream()
            .sorted(Comparator.comparingDouble(it -> -it.getValue().getSum()))
            .limit(MOST_REASONS)
            .map(it -> List.of(it.getKey(), it.getValue().getCount(), it.getValue().getSum()))
            .toList());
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
