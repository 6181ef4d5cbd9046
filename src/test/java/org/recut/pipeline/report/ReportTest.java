package org.recut.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.analysis.RandomTrees;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.pipeline.verdict.Doubt;
import org.recut.pipeline.verdict.Verdict;
import org.recut.plot.Browser;
import org.recut.plot.Raster;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

class ReportTest {
  private static final String NAME = "=\"></title><script>console.log('ran')</script>";

  /** Every text that can come from a user is {@link #NAME}. */
  private static RunSummary awkwardlyNamed() {
    RunSummary run = SampleRuns.of(new Size(300, 200, 60), 2, 300);
    return new RunSummary(
        NAME,
        run.scene(),
        List.of(new Cell(NAME, run.neurons().get(0).forest()), run.neurons().get(1)),
        sink -> sink.accept(RandomTrees.line(10, 10, 10, 40, 40, 40)),
        List.of(
            new ReviewPlace(new Point(50, 50, 30), 1, NAME, NAME, 9),
            new ReviewPlace(new Point(20, 20, 20), ReviewPlace.NO_NEURON, "stray", "", 1)),
        new RunSummary.Trust(
            Optional.of(Verdict.DOUBTFUL), List.of(new Doubt(NAME, NAME, NAME)), Map.of(NAME, 0.5)),
        List.of(NAME),
        Map.of(NAME, NAME),
        List.of(new RunSummary.StageCost(NAME, 0, 0, Map.of(NAME, 1L))));
  }

  private static Foreground foreground(Leaves leaves, Size size) {
    return new Foreground(
        FloatGrid.of(List.of(leaves)), Foreground.Values.INTENSITY, size, new VoxelSize(0.5, 1, 2));
  }

  @Test
  void namesStayTextAndNothingIsFetched() {
    String html = Report.html(awkwardlyNamed(), Job.serial());
    assertThat(html.split("<script", -1)).hasSize(2);
    assertThat(html).doesNotContainPattern("(href|src)=\"(?!#|data:)").doesNotContain("url(");
  }

  @Test
  void chromiumShowsItAndItsControlsWorkWithNoConsoleError(@TempDir Path scratch) throws Exception {
    String script =
        """
        const one = (selector) => document.querySelector(selector);
        const change = (id, value, kind) => {
          one(id).value = value;
          one(id).dispatchEvent(new Event(kind));
        };
        console.log(one("h1").textContent === one("h3").textContent && one("h1").textContent);
        one("[data-spot]").click();
        console.log("zoomed " + (map.viewBox.baseVal.width < 400));
        one("[data-box]").click();
        one("[data-zoom=Infinity]").click();
        console.log("fitted " + (map.viewBox.baseVal.width > 900));
        one("[data-layer=trees]").click();
        console.log("trees " + getComputedStyle(one(".trees")).display);
        change("#sort", "doubt", "change");
        console.log("first " + one("h3").textContent);
        change("#find", "NEURON-2", "input");
        console.log("hidden " + document.querySelectorAll("article[hidden]").length);
        """;
    assertThat(Browser.console(Report.html(awkwardlyNamed(), Job.serial()), script, scratch))
        .containsExactly(
            NAME, "zoomed true", "fitted true", "trees none", "first neuron-2", "hidden 1");
  }

  @Test
  void aVoxelIsProjectedWhereItIsInMicrometres() {
    for (int far : new int[] {20, 17_999}) {
      Leaves leaves = new Leaves();
      leaves.add(11, 13, 9, 1);
      leaves.add(far, far, 30, 1);
      Projections projections = new Projections(foreground(leaves, new Size(18_000, 18_000, 40)));
      projections.fill();
      Point um = new Point(far * 0.5, far, 60);
      Bounds bounds = projections.bounds();
      for (View view : View.values()) {
        Raster raster = projections.raster(view);
        int last = raster.pixels().length - 1;
        while (raster.pixels()[last] == 0) {
          last--;
        }
        double width = view.across(bounds.extent()) / raster.width();
        double height = view.down(bounds.extent()) / raster.height();
        assertThat(view.across(bounds.low()) + (last % raster.width() + 0.5) * width)
            .isCloseTo(view.across(um), within(width * 0.49));
        assertThat(view.down(bounds.low()) + (last / raster.width() + 0.5) * height)
            .isCloseTo(view.down(um), within(height * 0.49));
      }
    }
  }

  @Test
  void anEmptyRunHasAReport() {
    RunSummary run =
        new RunSummary(
            "dark.tif",
            SampleRuns.scene(foreground(new Leaves(), new Size(1, 1, 1))),
            List.of(),
            sink -> {},
            List.of(),
            SampleRuns.NO_VERDICT,
            List.of(),
            Map.of(),
            List.of());
    assertThat(Report.html(run, Job.serial()))
        .contains("No neuron was found")
        .doesNotContain("NaN");
  }

  @Test
  void aLargeRunHasABoundedPageWhateverTheThreadsAndItsTreesAreReadAboutOnce() {
    AtomicInteger reads = new AtomicInteger();
    RunSummary run = SampleRuns.streamed(new Size(10_000, 18_000, 468), 25_000, 20, reads);
    String html = Report.html(run, Job.serial());
    assertThat(reads.get()).isBetween(25_000, 25_000 + 200 + 1000);
    assertThat(html.split("<article", -1)).hasSize(200 + 1);
    assertThat(html.split("data-spot=", -1)).hasSize(300 + 1);
    assertThat(html.split("<", -1)).hasSizeLessThan(40_000);
    assertThat(html.length()).isLessThan(3 << 20);
    assertThat(html).contains("25,000", "Of all neurons", "density all", "density unassigned");
    assertThat(html.substring(html.indexOf("<h3>")))
        .startsWith("<h3>" + run.neurons().get(mostDoubtful(run)).name() + "<");
    Pattern.compile("href=\"#(neuron-\\d+)")
        .matcher(html)
        .results()
        .forEach(link -> assertThat(html.contains("id=\"" + link.group(1) + '"')).isTrue());
    try (Job job = new Job(3, Monitor.SILENT)) {
      assertThat(Report.html(run, job).equals(html)).isTrue();
    }
  }

  private static int mostDoubtful(RunSummary run) {
    Map<Integer, Double> sums = new HashMap<>();
    run.review().forEach(place -> sums.merge(place.neuron(), place.priority(), Double::sum));
    return Collections.max(sums.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  @Test
  void theDensityIsBrightWhereCableRunsAndBrighterWhereMoreDoes() {
    Density density = new Density(new Bounds(new Point(-24, 0, 0), new Point(1000, 100, 50)));
    density.add(RandomTrees.line(0.5, 10.5, 5.5, 400.5, 10.5, 5.5, 1e12, 10.5, 5.5));
    density.add(RandomTrees.line(0.5, 10.5, 30.5, 200.5, 10.5, 30.5));
    Raster front = density.raster(View.XY, 0xFFFFFF);
    int row = 10 * front.width() + 24;
    assertThat(front.pixels()[row + 100]).isGreaterThan(front.pixels()[row + 300]);
    assertThat(front.pixels()[row + 999]).isEqualTo(front.pixels()[row + 300]).isPositive();
    assertThat(IntStream.range(0, front.pixels().length).filter(i -> front.pixels()[i] > 0))
        .containsExactlyElementsOf(IntStream.range(row, row + 1000).boxed().toList());
    Raster side = density.raster(View.ZY, 0xFFFFFF);
    assertThat(IntStream.range(0, side.pixels().length).filter(i -> side.pixels()[i] > 0))
        .containsExactly(10 * side.width() + 5, 10 * side.width() + 30);
  }
}
