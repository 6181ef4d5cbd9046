package org.recut.pipeline;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.correct.Question;
import org.recut.io.swc.SwcStructures;
import org.recut.io.swc.SwcWriter;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.pipeline.correct.CellFacts;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Corrections to the sample's three cells, through the command line, the API and a session. */
class CorrectionsTest {
  private static final Path SAMPLE = Path.of("test-images/sample.tif");
  private static final List<String> ALL = List.of("neuron-001", "neuron-002", "neuron-003");

  @TempDir static Path shared;
  @TempDir Path folder;
  private Path run;

  @BeforeAll
  static void trace() {
    Cli.ok("reconstruct", SAMPLE, "--out", shared.resolve("run"), "--swc-units", "voxel");
  }

  @BeforeEach
  void copy() throws IOException {
    run = Runs.copy(shared.resolve("run"), folder.resolve("run"));
  }

  private static Forest automatic(String name) {
    return Run.open(shared.resolve("run")).neuron(name).forest();
  }

  private Forest tree(String name) {
    return Run.open(run).neuron(name).forest();
  }

  private String voxels(Point um) {
    Point at = Run.open(run).manifest().input().toVoxels(um);
    return at.x() + "," + at.y() + "," + at.z();
  }

  /** A place some way out on a cell's first stem. */
  private static Point onStem(String name) {
    Forest tree = automatic(name);
    return tree.position(2).toward(tree.position(3), 0.5);
  }

  private static Map<String, String> trees(Path run) {
    Map<String, String> files = Runs.files(run);
    files.keySet().removeIf(name -> !name.matches("neurons/.*|unassigned.swc"));
    return files;
  }

  private Cli correct(Object... flags) {
    List<Object> words = new ArrayList<>(List.of("correct", "--run", run));
    words.addAll(List.of(flags));
    return Cli.ok(words.toArray());
  }

  @Test
  void aCutIsTheResultEverywhereUntilItIsUndone() {
    String before = Cli.ok("measure", run).out();
    assertThat(correct("--cut", voxels(onStem("neuron-002"))).out()).contains("left unassigned");
    Run cut = Run.open(run);
    double lost = automatic("neuron-002").cable() - tree("neuron-002").cable();
    assertThat(lost).isGreaterThan(20);
    assertThat(cut.unassigned().cable() - cut.automatic().unassigned().cable())
        .isCloseTo(lost, within(1.5));
    assertThat(cut.automatic().neuron("neuron-002").forest()).isEqualTo(automatic("neuron-002"));
    assertThat(Cli.ok("measure", run).out()).isNotEqualTo(before);
    assertThat(Cli.ok("measure", run, "--automatic").out()).isEqualTo(before);
    assertThat(Cli.ok("barcode", run).out())
        .isNotEqualTo(Cli.ok("barcode", run, "--automatic").out());
    assertThat(Cli.ok("compare", run).out()).contains("cells_a,1", "recall,1\n");
    assertThat(run.resolve("automatic/neuron-001.swc")).doesNotExist();

    correct("--undo");
    assertThat(trees(run)).isEqualTo(trees(shared.resolve("run")));
    assertThat(run.resolve("automatic")).doesNotExist();
    assertThat(Cli.refused("correct", "--run", run, "--undo")).contains("no correction to undo");
  }

  @Test
  void aRemovedCellLeavesTheReportAndComesBackWithItsNameAndNeurites() {
    correct("--remove-soma", "neuron-001");
    assertThat(Run.open(run).names()).containsExactly("neuron-002", "neuron-003");
    assertThat(Run.open(run).somas()).hasSize(2);
    assertThat(run.resolve("report.html")).content().doesNotContain("neuron-001");
    Path page = Path.of(Cli.ok("report", "--run", run, "--automatic").out().strip());
    assertThat(page).content().contains("neuron-001");

    correct("--add-soma", voxels(automatic("neuron-001").position(0)));
    assertThat(CableScore.of(automatic("neuron-001"), tree("neuron-001"), 1).f1())
        .isGreaterThan(0.97);
  }

  @Test
  void aSomaThatWasMissedGetsItsNeuritesAndNothingIsTracedInIt() throws IOException {
    List<String> rows = new ArrayList<>(Files.readAllLines(run.resolve("somas.csv")));
    rows.remove(1);
    Files.write(run.resolve("somas.csv"), rows);
    Cli.ok("separate", "--run", run);
    assertThat(Run.open(run).names()).containsExactly("neuron-002", "neuron-003");
    assertThat(tree("neuron-003").position(0)).isEqualTo(automatic("neuron-003").position(0));

    Point soma = automatic("neuron-001").position(0);
    correct("--add-soma", voxels(soma.plus(new Point(1, -1, 1))));
    Run now = Run.open(run);
    assertThat(now.names()).isEqualTo(ALL);
    for (String name : ALL) {
      assertThat(CableScore.of(automatic(name), tree(name), 1.5).f1()).as(name).isGreaterThan(0.95);
    }
    for (Forest any : List.of(tree("neuron-001"), now.unassigned())) {
      for (int node = 0; node < any.size(); node++) {
        if (any.type(node) != Forest.SOMA) {
          assertThat(any.position(node).distance(soma)).isGreaterThan(tree("neuron-001").radius(0));
        }
      }
    }
  }

  @Test
  void aFalseSomaGivesItsDendriteBack() throws IOException {
    for (String name : ALL) {
      Forest tree = automatic(name);
      double[] beyond = new double[tree.size()];
      for (int child = tree.size() - 1; child > 0; child--) {
        int parent = tree.parent(child);
        beyond[parent] += beyond[child] + tree.position(child).distance(tree.position(parent));
      }
      // On a dendrite that goes on, not on a twig.
      int node = 1;
      while (tree.position(node).distance(tree.position(0)) < 30 || beyond[node] < 20) {
        node++;
      }
      run = Runs.copy(shared.resolve("run"), folder.resolve(name));
      Point at = tree.position(node);
      Runs.append(run.resolve("somas.csv"), at.x() + "," + at.y() + "," + at.z() + ",2");
      Cli.ok("separate", "--run", run);
      assertThat(tree("neuron-004").cable()).isGreaterThan(15);
      assertThat(correct("--remove-soma", "neuron-004").out()).contains("goes to " + name);
      assertThat(CableScore.of(tree, tree(name), 1.5).f1()).as(name).isGreaterThan(0.97);
    }
  }

  @Test
  void correctionsOutliveRerunsAndOneThatNoLongerAppliesIsReported() throws IOException {
    correct("--remove-soma", "neuron-001", "--cut", voxels(onStem("neuron-002")));
    double cut = tree("neuron-002").cable();
    String log = Files.readString(run.resolve("corrections.csv"));

    Cli.ok("prune", "--run", run, "--min-branch-um", 1, "--to-end");
    assertThat(run.resolve("report.html")).content().doesNotContain("neuron-001");
    Cli.ok("reconstruct", SAMPLE, "--out", run, "--threshold", 40, "--overwrite");
    assertThat(Run.open(run).names()).containsExactly("neuron-002", "neuron-003");
    assertThat(tree("neuron-002").cable()).isCloseTo(cut, within(0.1 * cut));
    assertThat(run.resolve("replaced")).doesNotExist();

    Path seed = folder.resolve("seed.csv");
    Files.writeString(seed, "x,y,z\n" + voxels(automatic("neuron-002").position(0)));
    assertThat(Cli.ok("somas", "--run", run, "--seeds", seed, "--to-end").err())
        .contains("Row 1 of corrections.csv (remove-soma")
        .doesNotContain("Row 2");
    assertThat(Run.open(run).names()).containsExactly("neuron-002");
    assertThat(correct().err()).contains("Row 1 of corrections.csv");
    assertThat(run.resolve("corrections.csv")).hasContent(log);
  }

  @Test
  void anotherVoxelSizeKeepsThemAndAnotherImageSetsThemAside() throws IOException {
    correct("--remove-soma", "neuron-001");
    Path moved = Files.copy(SAMPLE, folder.resolve("moved.tif"));
    Cli.ok("reconstruct", moved, "--out", run, "--voxel-size", "0.9,0.9,1.5", "--overwrite");
    assertThat(Run.open(run).names()).containsExactly("neuron-002", "neuron-003");

    Path other = Runs.write(folder.resolve("other.tif"), Runs.twoCells());
    assertThat(Cli.ok("reconstruct", other, "--out", run, "--overwrite").err())
        .contains("replaced");
    assertThat(Run.open(run).names()).containsExactly("neuron-001", "neuron-002");
    assertThat(run.resolve("replaced/1/corrections.csv")).content().contains("remove-soma");
  }

  @Test
  void treesFromSntAreTheResultAndARejectedCellIsAnError() throws IOException {
    Forest drawn = automatic("neuron-001");
    SwcWriter.MICROMETRES.write(run.resolve("proofread/neuron-001.swc"), drawn);
    Forest part = Shapes.tube(1, new Point(5, 5, 5), new Point(25, 5, 5));
    assertThat(Cli.ok("compare", run).out()).contains("f1_per_cell,1\n");
    Files.createFile(run.resolve("proofread/neuron-003.rejected"));
    assertThat(Cli.ok("compare", run).out()).contains("rejected_cells,1", "f1_per_cell,0.5\n");
    SwcWriter.MICROMETRES.write(run.resolve("proofread/neuron-001-part-2.swc"), part);

    Run now = Run.open(run);
    assertThat(now.names()).containsExactly("neuron-001", "neuron-001-part-2", "neuron-002");
    assertThat(now.neurons().get(1).forest().cable()).isCloseTo(20, within(1e-3));
    assertThat(now.automatic().names()).isEqualTo(ALL);
    assertThat(now.review()).allMatch(place -> place.neuron() == 2 || place.neuron() < 0);
    assertThat(Cli.ok("measure", run).out()).contains("part-2").doesNotContain("neuron-003");
    Cli.ok("windows", "--run", run);
    assertThat(run.resolve("windows/neuron-003.swc")).doesNotExist();
    assertThat(Cli.ok("labels", "--run", run, "--out", folder.resolve("labels")).out())
        .startsWith("2 examples");
    assertThat(Cli.refused("correct", "--run", run, "--cut", voxels(onStem("neuron-001"))))
        .contains("proofread in SNT");
  }

  @Test
  void aWindowThatIsOlderThanACorrectionDoesNotPassForProofread() {
    Cli.ok("windows", "--run", run);
    correct("--cut", voxels(onStem("neuron-002")));
    Path corrected = folder.resolve("corrected");
    Path plain = folder.resolve("plain");
    assertThat(Cli.ok("labels", "--run", run, "--out", corrected).out()).startsWith("1 example");
    Cli.ok("labels", "--run", run, "--out", plain, "--automatic");
    assertThat(Runs.files(corrected).get("neuron-002.labels.tif"))
        .isNotEqualTo(Runs.files(plain).get("neuron-002.labels.tif"));
  }

  @Test
  void badInputChangesNothing() {
    Map<String, String> before = Runs.results(run);
    String soma = voxels(automatic("neuron-001").position(0));
    Map.of(
            List.of("--cut", "1,2"), "X,Y,Z",
            List.of("--cut", "-900,0,0"), "nothing is traced",
            List.of("--cut", soma), "in the soma of neuron-001",
            List.of("--add-soma", soma), "neuron-001 has its soma there",
            List.of("--add-soma", "5000,5,5"), "outside",
            List.of("--remove-soma", "../neuron-001"), "no neuron named",
            List.of("--join", soma), "colon",
            List.of("--give", voxels(onStem("neuron-001")) + ":neuron-001"), "already",
            List.of("--remove-soma", "neuron-002", "--cut", "-900,0,0"), "nothing is traced")
        .forEach(
            (flags, said) -> {
              List<Object> words = new ArrayList<>(List.of("correct", "--run", run));
              words.addAll(flags);
              assertThat(Cli.refused(words.toArray())).contains(said);
            });
    assertThat(Runs.results(run)).containsAllEntriesOf(before).doesNotContainKey("corrections.csv");
  }

  @Test
  void treesThatLackARowAreRefusedUntilItIsApplied() throws IOException {
    correct("--remove-soma", "neuron-001");
    Runs.append(run.resolve("corrections.csv"), "cut,," + voxels(onStem("neuron-002")));
    assertThat(Cli.refused("measure", run)).contains("corrections.csv", "recut correct --run");
    correct();
    assertThat(tree("neuron-002").cable()).isLessThan(automatic("neuron-002").cable() - 20);
    Runs.append(run.resolve("corrections.csv"), "trim,,1,2,3");
    assertThat(Cli.refused("correct", "--run", run)).contains("line 4", "action");
    Files.delete(run.resolve("corrections.csv"));
    Cli.ok("reconstruct", SAMPLE, "--out", run, "--swc-units", "voxel");
    assertThat(trees(run)).isEqualTo(trees(shared.resolve("run")));
    assertThat(run.resolve("report.html")).content().contains("neuron-001");
  }

  @Test
  void theApiJoinsAndGives() {
    Point stem = Run.open(run).manifest().input().toVoxels(onStem("neuron-002"));
    Run given =
        Recut.correct(run.toString()).give(stem.x(), stem.y(), stem.z(), "neuron-003").apply();
    double moved = automatic("neuron-002").cable() - given.neuron("neuron-002").forest().cable();
    assertThat(moved).isGreaterThan(20);
    assertThat(tree("neuron-003").cable()).isGreaterThan(automatic("neuron-003").cable() + 20);
    Point soma = given.manifest().input().toVoxels(automatic("neuron-002").position(0));
    Recut.correct(run.toString())
        .undo()
        .cut(stem.x(), stem.y(), stem.z())
        .join(soma.x(), soma.y(), soma.z(), stem.x(), stem.y(), stem.z())
        .undo()
        .undo()
        .apply();
    assertThat(trees(run)).isEqualTo(trees(shared.resolve("run")));
    assertThatThrownBy(() -> Recut.correct(run.toString()).cut(Double.NaN, 0, 0).apply())
        .isInstanceOf(BadInputException.class);
  }

  @Test
  void aReviewIsTakenUpWhereItWasLeft() {
    ReviewSession first = ReviewSession.open(run, Job.serial());
    List<Integer> colours = first.cells().stream().map(CellFacts::colour).toList();
    Question declined = first.questions(1).get(0);
    first.decline(declined);
    Question accepted = first.questions(1).get(0);
    assertThat(accepted.alternative()).isNotEqualTo(declined.alternative());
    Change preview = first.preview(accepted.alternative());
    assertThat(first.accept(accepted)).isEqualTo(preview);
    first.apply(Correction.removeSoma(first.root("neuron-001")));
    List<String> open = first.questions(5).stream().map(Question::text).toList();

    // The first was never saved, as if it had been killed.
    ReviewSession second = ReviewSession.open(run, Job.serial());
    assertThat(second.decisions()).isEqualTo(3);
    assertThat(second.questions(5)).extracting(Question::text).isEqualTo(open);
    assertThat(second.cells()).extracting(CellFacts::colour).isEqualTo(colours.subList(1, 3));
    assertThat(second.undo().orElseThrow().cells()).extracting(Cell::name).contains("neuron-001");
    second.undo();
    second.undo();
    assertThat(first.questions(1)).containsExactly(declined);
  }

  /** However the steps are saved, undone and taken up, the files are those of the log alone. */
  @Test
  void theTreesFollowFromTheCorrectionsAlone() throws IOException {
    Random random = new Random(1);
    ReviewSession session = ReviewSession.open(run, Job.serial());
    for (int step = 0; step < 60; step++) {
      try {
        if (random.nextInt(6) == 0) {
          session.undo();
        } else {
          session.apply(anyCorrection(session, random));
        }
      } catch (BadInputException e) {
        assertThat(e).hasMessageMatching(".*(soma|already).*");
      }
      if (random.nextBoolean()) {
        session.save();
      }
      session = random.nextInt(8) == 0 ? ReviewSession.open(run, Job.serial()) : session;
    }
    session.save();
    assertThat(session.decisions()).isGreaterThan(20);
    assertThat(SwcStructures.starts(run.resolve("unassigned.swc"))).isPresent();
    Path anew = Runs.copy(shared.resolve("run"), folder.resolve("anew"));
    Files.copy(run.resolve("corrections.csv"), anew.resolve("corrections.csv"));
    assertThat(Cli.ok("correct", "--run", anew).err()).doesNotContain("does not apply");
    assertThat(trees(anew)).isEqualTo(trees(run));
    assertThat(Run.open(run).neurons()).allMatch(cell -> cell.forest().roots() == 1);
  }

  private static Correction anyCorrection(ReviewSession session, Random random) {
    Point far = new Point(1e4, 1e4, 1e4);
    var all = session.within(far.times(-1), far);
    Forest.Builder cable = new Forest.Builder().addAll(all.unassigned());
    all.cells().forEach(cell -> cable.addAll(cell.forest()));
    Forest nodes = cable.build();
    Point at = nodes.position(random.nextInt(nodes.size()));
    Point root = all.cells().get(random.nextInt(all.cells().size())).forest().position(0);
    return switch (random.nextInt(all.cells().size() > 2 ? 9 : 8)) {
      case 0, 1, 2 -> Correction.cut(at);
      case 3, 4 -> Correction.join(at, nodes.position(random.nextInt(nodes.size())));
      case 5, 6 -> Correction.give(at, root);
      case 7 -> Correction.addSoma(at, 0);
      default -> Correction.removeSoma(root);
    };
  }

  @Test
  void runsOfEarlierReleasesAreCorrectedAndKeepTheirNames() throws IOException {
    for (String version : List.of("run-1", "run-2")) {
      Path stored = Path.of("src/test/resources/org/recut/pipeline").resolve(version);
      run = Runs.copy(stored, folder.resolve(version));
      Cell cell = Run.open(run).neurons().get(0);
      correct("--cut", voxels(cell.forest().position(cell.forest().size() / 2)));
      double cut = tree(cell.name()).cable();
      assertThat(cut).isLessThan(cell.forest().cable() - 2);
      assertThat(Run.open(run).automatic().neuron(cell.name())).isEqualTo(cell);
      Cli.ok("separate", "--run", run);
      assertThat(tree(cell.name()).cable()).as(version).isCloseTo(cut, within(0.2 * cut));
    }
  }

  /** The files that a cut left in a run of version 3. Never regenerate them. */
  @Test
  void storedCorrectionsAreReadAppliedAnewAndUndone() throws IOException {
    Path stored = Path.of("src/test/resources/org/recut/pipeline/corrected-3");
    String name = "neuron-001-no-soma";
    assertThat(Run.open(stored).neuron(name).forest().cable()).isCloseTo(23.5, within(1.0));
    assertThat(Run.open(stored).automatic().neuron(name).forest().cable())
        .isCloseTo(33, within(1.0));
    assertThat(Run.open(stored).automatic().unassigned().size()).isZero();
    run = Runs.copy(stored, folder.resolve("stored"));
    Files.delete(run.resolve("automatic/applied.txt"));
    ReviewSession session = ReviewSession.open(run, Job.serial());
    session.save();
    assertThat(trees(run)).isEqualTo(trees(stored));
    session.undo();
    session.save();
    assertThat(run.resolve("neurons/" + name + ".swc"))
        .hasSameBinaryContentAs(stored.resolve("automatic/" + name + ".swc"));
    assertThat(run.resolve("unassigned.swc")).doesNotExist();
  }

  @Test
  void treesThatWereSeparatedFromAFileAreCorrected() throws IOException {
    Phantom two = Runs.twoCells();
    Path file = folder.resolve("all.swc");
    SwcWriter.MICROMETRES.write(file, Forest.of(two.trees()));
    Path seeds = Files.writeString(folder.resolve("s.csv"), "x_um,y_um,z_um\n20,20,14\n");
    run = folder.resolve("separated");
    Cli.ok("separate", "--swc", file, "--seeds", seeds, "--out", run);
    correct("--add-soma", voxels(Runs.SECOND_SOMA));
    assertThat(CableScore.of(two.trees().get(1), tree("neuron-002"), 1).f1()).isGreaterThan(0.9);
  }
}
