package org.recut.fiji.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JTabbedPane;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.correct.Question;
import org.recut.fiji.Installed;
import org.recut.fiji.bound.Library;
import org.recut.phantom.Sample;
import org.recut.pipeline.Run;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/** A first user's troubles, in the real window and the real dialogs. */
class ReviewWindowTest {
  @Test
  void aUserCorrectsARunAndKeepsEveryCorrection(@TempDir Path home) throws Exception {
    assertThat(Installed.run(User.class, home)).contains("reviewed");
  }

  /** Starts from a run of the sample that lacks one soma and has a false one. */
  public static final class User extends Hands {
    private final List<Forest> truth = Sample.phantom().trees();
    private final Point missed = truth.get(2).position(0);
    private final Point falseSoma = onBranch(truth.get(0), 0, 30);
    private Path out = Path.of("");

    /** The node so far along the way from the root to a tip, with the farthest tip first. */
    private static Point onBranch(Forest tree, int rank, double um) {
      double[] way = new double[tree.size()];
      for (int node = 1; node < tree.size(); node++) {
        way[node] = way[tree.parent(node)] + tree.edgeLength(node);
      }
      int[] children = tree.childCounts();
      int node =
          IntStream.range(0, tree.size())
              .filter(it -> children[it] == 0)
              .boxed()
              .sorted(Comparator.comparingDouble(it -> -way[it]))
              .toList()
              .get(rank);
      while (way[node] > um) {
        node = tree.parent(node);
      }
      return tree.position(node);
    }

    @Override
    protected void run(Path scratch) throws Exception {
      out = scratch.resolve("sample-recut");
      ImagePlus image = IJ.openImage(Installed.SAMPLE.toString());
      image.show();
      reconstructs(image);
      reviewsThePlacesWithoutSnt();
      seesTheWholeReviewList();
      mendsTheSomasAndTheOthersKeepTheirNames();
      cutsAndJoins();
      measuresTheCorrectedTrees(image);
      keepsEverythingThroughAStageAtItsDefaults();
      takesItUpAgain();
      marksOneSomaAndKeepsTheOthers(image, scratch.resolve("marked"));
      System.out.println("reviewed");
    }

    private static void mark(ImagePlus image, Point... ums) {
      PointRoi points = new PointRoi();
      for (Point um : ums) {
        image.setSlice((int) Math.round(um.z()) + 1);
        points.addPoint(image, um.x() / 0.6, um.y() / 0.6);
      }
      image.setRoi(points);
    }

    private void reconstructs(ImagePlus image) throws Exception {
      mark(image, truth.get(0).position(0), truth.get(1).position(0), falseSoma);
      choose("Reconstruct Neurons...");
      type("out", out.toString());
      tick("add_seeds");
      close("OK");
      image.deleteRoi();
      assertThat(named(JLabel.class, "verdict").getText())
          .contains("Verdict: " + Run.open(out).verdict(), "3 neurons");
      assertThat(port().thickness()).as("a projection of all slices").isInfinite();
      front();
      screenshot("review-opened");
    }

    private static List<Question> places() {
      await("the places", () -> !text("question").equals(PlacesPanel.SEARCHING));
      JList<?> list = named(JList.class, "places");
      return seen(
          () ->
              IntStream.range(0, list.getModel().getSize())
                  .mapToObj(i -> (Question) list.getModel().getElementAt(i))
                  .toList());
    }

    private static void awaitAsked(Question place) {
      await(
          "the question " + place,
          () ->
              text("question").equals(Controls.spelled(place.text()))
                  && text("effect").startsWith("If yes"));
      assertThat(port().inSlab(place.position())).isTrue();
      assertThat(port().thickness()).isLessThan(40);
      assertThat(port().centre().distance(place.position())).isLessThan(15);
    }

    private void reviewsThePlacesWithoutSnt() throws Exception {
      List<Question> before = places();
      Map<String, Double> cable = cable();
      assertThat(before)
          .hasSizeGreaterThan(1)
          .isSortedAccordingTo(Comparator.comparingDouble(it -> -it.priority()));
      press(KeyEvent.VK_SPACE);
      awaitAsked(before.get(0));
      screenshot("review-place");
      press(KeyEvent.VK_N);
      awaitDecisions(1);
      assertThat(places()).doesNotContain(before.get(0));
      awaitAsked(places().get(0));
      screenshot("review-second");
      press(KeyEvent.VK_Y);
      awaitDecisions(2);
      awaitFiles("other trees", now -> !now.equals(cable));
      press(KeyEvent.VK_V);
      screenshot("review-side");
      press(KeyEvent.VK_U);
      press(KeyEvent.VK_U);
      awaitDecisions(0);
      assertThat(places()).isEqualTo(before);
      awaitAsked(before.get(0));
      awaitFiles("the first trees", now -> now.equals(cable));
      press(KeyEvent.VK_W);
    }

    private void seesTheWholeReviewList() throws Exception {
      List<ReviewPlace> rows = Run.open(out).review();
      JTabbedPane tabs = named(JTabbedPane.class, "tabs");
      EventQueue.invokeAndWait(() -> tabs.setSelectedIndex(1));
      JList<?> notes = named(JList.class, "notes");
      await("every row", () -> notes.getModel().getSize() == rows.size());
      EventQueue.invokeAndWait(() -> notes.setSelectedIndex(1));
      assertThat(port().centre().distance(rows.get(1).position())).isLessThan(0.01);
      screenshot("review-notes");
      EventQueue.invokeAndWait(() -> tabs.setSelectedIndex(0));
      press(KeyEvent.VK_W);
    }

    private void mendsTheSomasAndTheOthersKeepTheirNames() throws Exception {
      Map<String, Color> before = listed();
      String first = nameAt(truth.get(0).position(0));
      String second = nameAt(truth.get(1).position(0));
      String wrong = nameAt(falseSoma);
      actions = 0;
      press(KeyEvent.VK_S);
      clickAt(missed);
      awaitDecisions(1);
      assertThat(actions).isEqualTo(2);
      assertThat(listed()).hasSize(4).containsAllEntriesOf(before);
      awaitFiles("the new tree's file", now -> now.size() == 4);
      Forest added = Run.open(out).neuron(nameAt(missed)).forest();
      assertThat(added.position(0).distance(missed)).as("snapped in z").isLessThan(1.5);
      assertThat(CableScore.of(truth.get(2), added, 2).f1()).isGreaterThan(0.8);

      clickAt(falseSoma);
      awaitDecisions(2);
      assertThat(listed())
          .hasSize(3)
          .doesNotContainKey(wrong)
          .containsEntry(first, before.get(first))
          .containsEntry(second, before.get(second));
      awaitFiles("the false tree's end", now -> now.size() == 3);
      assertThat(List.of(nameAt(truth.get(0).position(0)), nameAt(truth.get(1).position(0))))
          .containsExactly(first, second);
      awaitDrawn(falseSoma, ownerAt(falseSoma).map(listed()::get).orElse(TreeSheet.UNASSIGNED));
      screenshot("review-somas");
    }

    private void cutsAndJoins() throws Exception {
      String name = nameAt(truth.get(1).position(0));
      Forest tree = Run.open(out).neuron(name).forest();
      Point beyond = onBranch(tree, 0, 52);
      actions = 0;
      press(KeyEvent.VK_C);
      clickAt(onBranch(tree, 0, 45));
      awaitDecisions(3);
      assertThat(actions).isEqualTo(2);
      awaitFiles("less cable", now -> now.get(name) < tree.cable() - 10);
      awaitDrawn(beyond, TreeSheet.UNASSIGNED);
      screenshot("review-cut");

      press(KeyEvent.VK_J);
      drag(onBranch(tree, 0, 38), onBranch(tree, 0, 49));
      awaitDecisions(4);
      awaitFiles("the cable is back", now -> Math.abs(now.get(name) - tree.cable()) < 1);
      awaitDrawn(beyond, listed().get(name));
      press(KeyEvent.VK_U);
      awaitDecisions(3);
      awaitFiles("less cable again", now -> now.get(name) < tree.cable() - 10);

      press(KeyEvent.VK_G);
      drag(beyond, tree.position(0));
      awaitDecisions(4);
      awaitDrawn(beyond, listed().get(name));
      press(KeyEvent.VK_U);
      awaitDecisions(3);
      awaitDrawn(beyond, TreeSheet.UNASSIGNED);
      awaitFiles("less cable once more", now -> now.get(name) < tree.cable() - 10);

      press(KeyEvent.VK_C);
      clickAt(new Point(3, 3, 0));
      await("a refusal", () -> text("status").contains("no cable is traced there"));
      awaitDecisions(3);
    }

    private void measuresTheCorrectedTrees(ImagePlus image) throws Exception {
      choose("Measure Neurons...");
      assertThat(named(JTextField.class, "swc").getText()).isEqualTo(out.toString());
      close("OK");
      ResultsTable measures = ResultsTable.getResultsTable("Neuron measures");
      Map<String, Double> corrected = cable();
      assertThat(measures.getColumnAsStrings("cell")).containsExactlyElementsOf(listed().keySet());
      for (int row = 0; row < measures.size(); row++) {
        assertThat(measures.getValue("cable_um", row))
            .isCloseTo(corrected.get(measures.getStringValue("cell", row)), offset(0.01));
      }
      assertThat(Stream.of(image.getOverlay().toArray()).map(Roi::getName).distinct())
          .containsExactlyInAnyOrderElementsOf(corrected.keySet());
      WindowManager.getImage("Mean Sholl profile").close();
    }

    private void keepsEverythingThroughAStageAtItsDefaults() throws Exception {
      Map<String, Double> before = cable();
      Map<String, Color> colours = listed();
      choose("Prune...");
      screenshot("review-prune");
      close("OK");
      assertThat(cable()).isEqualTo(before);
      assertThat(listed()).isEqualTo(colours);
      awaitDecisions(3);
    }

    private void takesItUpAgain() throws Exception {
      Question worst = places().get(0);
      front();
      press(KeyEvent.VK_SPACE);
      awaitAsked(worst);
      press(KeyEvent.VK_N);
      awaitDecisions(4);
      List<Question> open = places();
      closeWindow();
      choose("Open Run...");
      close("OK");
      awaitDecisions(4);
      assertThat(places()).isEqualTo(open);
      assertThat(out.resolve("report.html")).content().contains(listed().keySet());
      if (!Library.SNT.isInstalled()) {
        click("Draw in SNT");
        await("word of SNT", () -> text("status").contains("update site Neuroanatomy"));
      }
    }

    private void marksOneSomaAndKeepsTheOthers(ImagePlus image, Path marked) throws Exception {
      WindowManager.setCurrentWindow(image.getWindow());
      mark(image, falseSoma);
      Recut.image(Installed.SAMPLE.toString()).reconstruct(marked.toString());
      choose("Find Somas...");
      type("run", marked.toString());
      screenshot("review-points");
      close("OK");
      assertThat(Run.open(marked).somas()).hasSize(4);
      assertThat(listed()).hasSize(4);

      ImagePlus again = IJ.openImage(Installed.SAMPLE.toString());
      again.show();
      await("the image in front", () -> WindowManager.getCurrentImage() == again);
      choose("Reconstruct Neurons...");
      type("out", marked + "-anew");
      mark(again, falseSoma);
      awaitLabel("1 marked point");
      close("OK");
      assertThat(listed()).hasSize(4);
    }

    private Optional<String> ownerAt(Point um) {
      return Run.open(out).neurons().stream()
          .filter(
              cell ->
                  IntStream.range(0, cell.forest().size())
                      .anyMatch(node -> cell.forest().position(node).distance(um) < 3))
          .findFirst()
          .map(Cell::name);
    }

    private String nameAt(Point um) {
      return Run.open(out).neurons().stream()
          .min(Comparator.comparingDouble(cell -> cell.forest().position(0).distance(um)))
          .orElseThrow()
          .name();
    }

    /** By name, as the files have it. */
    private Map<String, Double> cable() {
      return Run.open(out).neurons().stream()
          .collect(Collectors.toMap(Cell::name, cell -> cell.forest().cable()));
    }

    /** The files follow the window by a moment, in which they refuse to be read. */
    private void awaitFiles(String what, Predicate<Map<String, Double>> wanted) {
      await(
          what,
          () -> {
            try {
              return wanted.test(cable());
            } catch (BadInputException e) {
              return false;
            }
          });
    }
  }
}
