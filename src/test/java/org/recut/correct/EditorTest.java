package org.recut.correct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;

/** Corrections to drawn trees in one plane of a stack, whose voxels are 1 um. */
class EditorTest {
  private static final Gauge GAUGE =
      new Gauge(VoxelSize.UNIT, new Point(-500, -500, -50), new Point(50_000, 500, 50));

  private static Point at(double x, double y) {
    return new Point(x, y, 0);
  }

  /** Lines with a node every 4 um. */
  private static final class Pen {
    private final Forest.Builder tree = new Forest.Builder();
    private final Map<Point, Integer> corners = new LinkedHashMap<>();

    static Pen soma(Point centre) {
      Pen pen = new Pen();
      pen.corners.put(centre, pen.tree.add(Forest.SOMA, centre, 6, Forest.NONE));
      return pen;
    }

    /** From a corner that is there already, or else from a new root. */
    Pen line(Point... points) {
      int node =
          corners.computeIfAbsent(points[0], it -> tree.add(Forest.DENDRITE, it, 1, Forest.NONE));
      for (int i = 1; i < points.length; i++) {
        int steps = (int) Math.ceil(points[i].distance(points[i - 1]) / 4);
        boolean stem = tree.build().type(node) == Forest.SOMA;
        for (int step = stem ? 2 : 1; step <= steps; step++) {
          Point next = points[i - 1].toward(points[i], (double) step / steps);
          node = tree.add(Forest.DENDRITE, next, 1, node);
        }
        corners.put(points[i], node);
      }
      return this;
    }
  }

  private static HeldTrees trees(Pen unassigned, Pen... cells) {
    List<Cell> named = new ArrayList<>();
    for (Pen cell : cells) {
      named.add(new Cell(String.valueOf((char) ('a' + named.size())), cell.tree.build()));
    }
    return new HeldTrees(GAUGE, named, unassigned.tree.build(), List.of());
  }

  private static double cable(HeldTrees trees, String cell) {
    return trees.arbors.stream()
        .filter(it -> it.cell().equals(cell))
        .mapToDouble(it -> it.forest().cable())
        .sum();
  }

  private static void assertCable(HeldTrees trees, double a, double b, double unassigned) {
    assertThat(cable(trees, "a")).as("a").isCloseTo(a, within(5.0));
    assertThat(cable(trees, "b")).as("b").isCloseTo(b, within(5.0));
    assertThat(cable(trees, Change.NO_CELL)).as("unassigned").isCloseTo(unassigned, within(5.0));
  }

  /** Cell b's neurite comes down to a's, and a has taken its far half. */
  private static HeldTrees crossing() {
    return trees(
        new Pen(),
        Pen.soma(at(0, 0)).line(at(0, 0), at(100, 0), at(200, 0)).line(at(100, 0), at(100, -80)),
        Pen.soma(at(100, 100)).line(at(100, 100), at(100, 2)));
  }

  @Test
  void whatIsCutOffGoesToTheCellThatRunsOnIntoItOrElseToNone() {
    HeldTrees trees = crossing();
    assertThat(trees.apply(Correction.cut(at(100, -1.5)), "").change().summary())
        .contains("go to b");
    assertCable(trees, 200, 180, 0);
    trees.apply(Correction.cut(at(150, 1)), "");
    assertCable(trees, 150, 180, 50);
  }

  @Test
  void aGivenBranchGoesWholeFromWhereverItIsPointedAt() {
    HeldTrees trees = crossing();
    trees.apply(Correction.give(at(101, -60), at(100, 100)), "");
    assertCable(trees, 200, 180, 0);
  }

  @Test
  void aBranchIsGivenFromWhereItPassesItsCell() {
    HeldTrees trees =
        trees(
            new Pen(),
            Pen.soma(at(0, 0)).line(at(0, 0), at(100, 0), at(100, -80)),
            Pen.soma(at(100, 100)).line(at(100, 100), at(100, 2)));
    trees.apply(Correction.give(at(100, -60), at(100, 100)), "");
    assertCable(trees, 100, 180, 0);
  }

  @Test
  void aJoinTurnsUnassignedCableRoundWhicheverPlaceComesFirst() {
    for (boolean cellFirst : List.of(true, false)) {
      HeldTrees trees =
          trees(
              new Pen().line(at(200, 0), at(120, 0)),
              Pen.soma(at(0, 0)).line(at(0, 0), at(100, 0)));
      Point tip = at(100, 1);
      Point end = at(120, 1);
      Correction join = cellFirst ? Correction.join(tip, end) : Correction.join(end, tip);
      Forest joined = trees.apply(join, "").change().cells().get(0).forest();
      assertCable(trees, 200, 0, 0);
      assertThat(joined.tips()).isOne();
      assertThatThrownBy(() -> trees.apply(join, "")).hasMessageContaining("joined already");
    }
  }

  @Test
  void aJoinWithinACellMovesTheBranchAndMakesNoLoop() {
    HeldTrees trees =
        trees(
            new Pen(),
            Pen.soma(at(0, 0))
                .line(at(0, 0), at(100, 0))
                .line(at(0, 0), at(0, 60), at(100, 60), at(100, 4)));
    trees.apply(Correction.join(at(100, 0), at(100, 4)), "");
    Forest tree = trees.arbors.get(0).forest();
    assertThat(tree.childCounts()[0]).isOne();
    assertThat(tree.cable()).isCloseTo(312, within(1.0));
  }

  @Test
  void aNeuriteRunsOnThroughASomaThatIsRemoved() {
    HeldTrees trees =
        trees(
            new Pen(),
            Pen.soma(at(0, 0)).line(at(0, 0), at(70, 0)).line(at(0, 0), at(-60, 30)),
            Pen.soma(at(120, 0)).line(at(120, 0), at(72, 0)).line(at(120, 0), at(200, 5)));
    assertThat(trees.apply(Correction.removeSoma(at(120, 0)), "").change().gone())
        .containsExactly("b");
    assertCable(trees, 267, 0, 0);
  }

  @Test
  void anAddedSomaTakesItsNeuritesBackFromTheCellThatHadThem() {
    Point soma = at(100, 90);
    HeldTrees trees =
        trees(
            new Pen().line(at(100, 170), at(100, 99)),
            Pen.soma(at(0, 0))
                .line(at(0, 0), at(100, 0), at(200, 0))
                .line(at(100, 0), soma, at(170, 120))
                .line(soma, at(40, 130)));
    trees.apply(Correction.addSoma(soma, 6), "b");
    assertCable(trees, 200, 90 + 76 + 72 + 80, 0);
    Forest added =
        trees.arbors.stream().filter(it -> it.cell().equals("b")).findAny().get().forest();
    assertThat(added.childCounts()[0]).isEqualTo(4);
    for (int node = 1; node < added.size(); node++) {
      assertThat(added.position(node).distance(soma)).isGreaterThan(6);
    }
  }

  @Test
  void aCutThatARerunHasMadeNeedlessDoesNotFallOnTheCableBesideIt() {
    Decision cut = crossing().apply(Correction.cut(at(100, -1.5)), "").decision();
    HeldTrees right =
        trees(
            new Pen(),
            Pen.soma(at(0, 0)).line(at(0, 0), at(200, 0)),
            Pen.soma(at(100, 100)).line(at(100, 100), at(100, -80)));
    assertThatThrownBy(() -> right.apply(cut.correction(), cut.cell()))
        .isInstanceOf(Editor.Inapplicable.class);
  }

  @Test
  void theWrongJointIsAskedAboutFirstAndNoQuestionTwice() {
    HeldTrees trees = crossing();
    Agenda agenda = agenda(trees, new HashSet<>());
    Question first = agenda.open(1, List.of(), any -> true, Job.serial()).get(0);
    assertThat(new Editor(trees).work(first.alternative(), "").change().moved())
        .singleElement()
        .satisfies(it -> assertThat(it.name()).isEqualTo("b"))
        .satisfies(it -> assertThat(it.forest().cable()).isCloseTo(80, within(5.0)));
    assertThat(declineAll(agenda)).doesNotHaveDuplicates().hasSizeLessThan(8);
  }

  @Test
  void manyCellsAreExaminedAFewAtATimeAndNoneIsForgotten() {
    List<Cell> cells = new ArrayList<>();
    Pen unassigned = new Pen();
    for (int i = 0; i < 70; i++) {
      Point soma = at(400 * i, 0);
      cells.add(new Cell("cell-" + i, Pen.soma(soma).line(soma, at(400 * i + 90, 0)).tree.build()));
      unassigned.line(at(400 * i + 96, 0), at(400 * i + 180, 0));
    }
    Set<String> read = new HashSet<>();
    Agenda agenda = agenda(new HeldTrees(GAUGE, cells, unassigned.tree.build(), List.of()), read);
    agenda.open(1, List.of(), any -> true, Job.serial());
    assertThat(read).hasSizeLessThan(30);
    assertThat(declineAll(agenda).stream().map(Question::cell).distinct()).hasSize(70);
  }

  private static Agenda agenda(HeldTrees trees, Set<String> read) {
    Map<String, Double> worth = new LinkedHashMap<>();
    trees.arbors.stream().filter(Arbor::isCell).forEach(it -> worth.put(it.cell(), 0.0));
    return new Agenda(
        trees,
        worth,
        name -> {
          read.add(name);
          return trees.arbors.stream().filter(it -> it.cell().equals(name)).findAny();
        });
  }

  private static List<Question> declineAll(Agenda agenda) {
    List<Question> asked = new ArrayList<>();
    List<Decision> decisions = new ArrayList<>();
    while (asked.size() < 1000) {
      Optional<Question> next =
          agenda.open(1, decisions, any -> true, Job.serial()).stream().findFirst();
      if (next.isEmpty()) {
        break;
      }
      asked.add(next.get());
      decisions.add(new Decision(next.get().alternative(), false, next.get().cell()));
    }
    return asked;
  }
}
