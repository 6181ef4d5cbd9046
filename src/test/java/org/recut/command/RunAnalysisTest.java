package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.recut.command.AnalysisCommandsTest.summary;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.cli.Cli;
import org.recut.command.analyze.CompareCommand;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Host;
import org.recut.command.framework.Option;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Table;
import org.recut.io.swc.SwcWriter;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Phantom;
import org.recut.pipeline.Run;
import org.recut.plot.Figure;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** The analysis commands on a run of two neurons, whose files are in voxels. */
class RunAnalysisTest {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);

  @TempDir Path folder;
  private Path run;
  private final List<Forest> truth = new ArrayList<>();

  /** A soma with three straight neurites. */
  private static Forest cell(Point soma, double reachUm) {
    Forest.Builder cell = new Forest.Builder();
    cell.add(Forest.SOMA, soma, 6, Forest.NONE);
    for (Point way : List.of(new Point(1, 0, 0), new Point(-0.6, 0.8, 0), new Point(0, -1, 0))) {
      int stem = cell.add(Forest.DENDRITE, soma.plus(way.times(5)), 1, 0);
      cell.add(Forest.DENDRITE, soma.plus(way.times(reachUm)), 1, stem);
    }
    return cell.build();
  }

  @BeforeEach
  void reconstruct() {
    truth.add(cell(new Point(30, 40, 12), 30));
    truth.add(cell(new Point(90, 40, 12), 20));
    Phantom phantom =
        Phantom.of(new Size(240, 160, 24), VOXEL).trees(truth.get(0), truth.get(1)).build();
    Path image = folder.resolve("=<script>cells.tif");
    TiffWriter.write(image, Volume.of(phantom), Job.serial());
    run = folder.resolve("run");
    Cli.ok("reconstruct", image, "--out", run, "--threshold", 100, "--swc-units", "voxel");
  }

  @Test
  void aRunIsComparedInMicrometresAndAFileWithNoUnitInItsVoxels() {
    for (int i = 0; i < truth.size(); i++) {
      SwcWriter.MICROMETRES.write(folder.resolve("um/" + i + ".swc"), truth.get(i));
      new SwcWriter("", 4, false)
          .write(folder.resolve("plain/" + i + ".swc"), truth.get(i).scaled(2, 2, 1));
    }
    Map<String, Double> um = summary(Cli.ok("compare", run, folder.resolve("um")));
    assertThat(um).containsEntry("paired_cells", 2.0);
    assertThat(um.get("f1_per_cell")).isGreaterThan(0.95);
    Cli plain = Cli.ok("compare", run, folder.resolve("plain"));
    assertThat(summary(plain).get("esa_um")).isCloseTo(um.get("esa_um"), within(1e-3));
    assertThat(plain.err()).contains("taken to be in the run's voxels");
  }

  @Test
  void aRunIsComparedWithWhatHasBeenProofread() {
    assertThat(Cli.refused("compare", run)).contains("proofread");
    Cell first = Run.open(run).neurons().get(0);
    SwcWriter.MICROMETRES.write(run.resolve("proofread/renamed.swc"), extended(first.forest()));
    Cli call = Cli.ok("compare", run);
    assertThat(call.err()).contains("1 of the 2 neurons");
    assertThat(summary(call)).containsEntry("cells_a", 1.0).containsEntry("precision", 1.0);
    assertThat(summary(call).get("missed_um")).isCloseTo(47, within(0.5));
  }

  /** The tree with a new branch of 50 um along z. */
  private static Forest extended(Forest tree) {
    Forest.Builder edited = new Forest.Builder().addAll(tree);
    int tip = tree.size() - 1;
    edited.add(Forest.DENDRITE, tree.position(tip).plus(new Point(0, 0, 50)), 1, tip);
    return edited.build();
  }

  @Test
  void aRunIsComparedWithTheTreesOpenInSntAndShownInWindows() {
    Forest edited = extended(Run.open(run).neurons().get(1).forest());
    Windows host = new Windows(edited);
    CommandType type = CommandType.of(CompareCommand.class);
    RecutCommand command = type.create();
    Map<String, String> given = Map.of("a", run.toString(), "snt", "true");
    for (Option option : type.options()) {
      option.set(command, given.getOrDefault(option.key(), option.text(command)));
    }
    command.execute(host);
    assertThat(host.figures.get("missed_um").doubleValue()).isCloseTo(47, within(0.5));
    assertThat(host.pictures).contains("Mean persistence images", "Missed and added cable");
  }

  @Test
  void flaggedCellsGoIntoTheReviewListAndTheReportOnce() throws IOException {
    Path good = folder.resolve("good");
    for (int reach : new int[] {28, 31}) {
      SwcWriter.MICROMETRES.write(good.resolve(reach + ".swc"), cell(Point.ORIGIN, reach));
    }
    assertThat(Cli.refused("flag", run, "--reference", good)).contains("only 2 cells");
    SwcWriter.MICROMETRES.write(good.resolve("34.swc"), cell(Point.ORIGIN, 34));
    for (int again = 0; again < 2; again++) {
      assertThat(Cli.ok("flag", run, "--reference", good).err()).contains("Flagged 1 of 2");
      assertThat(Run.open(run).review())
          .filteredOn(place -> place.reason().equals("barcode"))
          .singleElement()
          .matches(place -> place.position().distance(truth.get(1).position(0)) < 2);
    }
    assertThat(run.resolve("report.html")).content().contains("from the nearest good cell");

    Files.writeString(run.resolve("review.csv"), "\n", StandardOpenOption.APPEND);
    assertThat(Cli.refused("flag", run, "--reference", good)).contains("review.csv", "edited");
    Cli.ok("flag", run, "--reference", good, "--max-distance", 1, "--overwrite");
    assertThat(run.resolve("review.csv")).content().doesNotContain("barcode");
    assertThat(run.resolve("replaced/1/review.csv")).content().contains("barcode");
  }

  @Test
  void theReportFollowsTheFilesAndKeepsNamesAsText() throws IOException {
    Files.move(
        run.resolve("neurons").resolve(Run.open(run).names().get(0) + ".swc"),
        run.resolve("neurons/=<script>mine.swc"));
    assertThat(Cli.ok("report", "--run", run).out()).contains("report.html");
    assertThat(run.resolve("report.html"))
        .content()
        .contains("=&#60;script&#62;mine", "=&#60;script&#62;cells")
        .containsOnlyOnce("<script");
  }

  /** Stands in for Fiji, with one tree open in SNT. */
  private static final class Windows implements Host {
    final Map<Object, Number> figures = new HashMap<>();
    final List<String> pictures = new ArrayList<>();
    private final Forest open;

    Windows(Forest open) {
      this.open = open;
    }

    @Override
    public List<Cell> treesInSnt() {
      return List.of(new Cell("Cell 01", open));
    }

    @Override
    public Monitor monitor() {
      return Monitor.SILENT;
    }

    @Override
    public void print(String text) {}

    @Override
    public void tell(String message) {}

    @Override
    public void showTable(Table table) {
      table.rows().forEach(row -> figures.put(row.get(0), (Number) row.get(1)));
    }

    @Override
    public void showFigure(Supplier<Figure> figure) {
      assertThat(figure.get().data().get()).isNotEmpty();
      pictures.add(figure.get().title());
    }
  }
}
