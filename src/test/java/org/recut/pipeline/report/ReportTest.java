package org.recut.pipeline.report;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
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
        RandomTrees.line(10, 10, 10, 40, 40, 40),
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
            RandomTrees.line(),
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
  void aLargeRunHasABoundedPageWhateverTheThreads() {
    RunSummary run = SampleRuns.of(new Size(10_000, 18_000, 468), 1100, 100);
    String html = Report.html(run, Job.serial());
    assertThat(html.split("<article", -1)).hasSize(1000 + 1);
    assertThat(html.split("data-spot=", -1)).hasSize(300 + 1);
    assertThat(html.length()).isLessThan(4 << 20);
    try (Job job = new Job(3, Monitor.SILENT)) {
      assertThat(Report.html(run, job).equals(html)).isTrue();
    }
  }
}
