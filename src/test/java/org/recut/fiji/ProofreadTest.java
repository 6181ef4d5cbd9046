package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.lang.reflect.Field;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.swing.JDialog;
import javax.swing.JList;
import javax.swing.JMenu;
import javax.swing.JPanel;
import javax.swing.JTable;
import javax.swing.JTextArea;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.CableScore;
import org.recut.base.Job;
import org.recut.correct.Question;
import org.recut.fiji.bound.BindingsTest;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.Snt;
import org.recut.fiji.image.VolumeStack;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.Run;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.export.Window;
import org.recut.pipeline.export.WindowExport;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.volume.Volume;

class ProofreadTest {
  @Test
  void aSplitAMergeAndARejectionEachReplaceTheLast(@TempDir Path out) {
    Run run =
        Recut.image(Installed.SAMPLE.toString())
            .swcUnits(SwcUnits.VOXEL)
            .reconstruct(out.toString());
    Forest own = run.neurons().get(0).forest();
    Forest other = run.neurons().get(1).forest();
    ProofreadFiles files = new ProofreadFiles(run, "neuron-001");
    assertThat(files.read()).isEmpty();
    files.write(files.named(List.of(other, own), own.position(0)));
    assertThat(files.folder().toFile().list())
        .containsOnly("neuron-001.swc", "neuron-001-part-2.swc");
    assertThat(TreeFiles.read(files.folder().resolve("neuron-001.swc")).forest())
        .as("in the units of the automatic file")
        .isEqualTo(TreeFiles.read(out.resolve("neurons/neuron-001.swc")).forest());
    assertThat(new ProofreadFiles(run, "neuron-00").read()).isEmpty();
    files.write(List.of());
    assertThat(files.folder().toFile().list()).containsOnly("neuron-001.rejected");
    assertThat(files.read()).isEmpty();
    files.write(files.named(List.of(other), own.position(0)));
    assertThat(files.folder().toFile().list()).containsOnly("neuron-001.swc");
    assertThat(files.read().get(0).position(0).distance(other.position(0))).isLessThan(1e-3);
  }

  @Test
  void theRealSntTakesANeuronAndGivesItsCorrectionBack(@TempDir Path home) throws Exception {
    BindingsTest.assume(Library.SNT);
    assertThat(Installed.run(User.class, home)).contains("proofread");
  }

  /** Edits through SNT's own scripting interface. */
  public static final class User extends Session {
    @Override
    protected void run(Path scratch) throws Exception {
      Path out = scratch.resolve("my run");
      Run run = Recut.image(Installed.SAMPLE.toString()).reconstruct(out.toString());
      Forest automatic = run.neuron("neuron-002").forest();
      Point doubted = automatic.position(automatic.size() / 2);
      ReviewTable.write(
          out.resolve("review.csv"),
          List.of(
              new ReviewPlace(doubted, 1, "bridge", "a gap", 9),
              new ReviewPlace(doubted, 0, "crossing", "not its own", 1)),
          run.names(),
          run.manifest().input());
      IJ.run("Proofread in SNT...", "run=[" + out + "] neuron=2 margin_um=2");
      Window window = Window.around(automatic, 2, run.manifest().input());
      assertThat(window.offsetUm().length()).isGreaterThan(10);
      ImagePlus image = Snt.image().orElseThrow();
      assertThat(image.getWidth()).isEqualTo(window.box().width());
      assertThat(image.getCalibration().pixelWidth).isEqualTo(run.voxelSize().x());
      assertSame(window.toWindow(automatic), Snt.trees().get(0));
      Point inWindow = doubted.minus(window.offsetUm());
      if (Stream.of(call(snt(), "getUI").getClass().getMethods())
          .anyMatch(it -> it.getName().equals("getBookmarkManager"))) {
        showsOneBookmark(run.manifest().input().toVoxels(inWindow));
      } else {
        assertThat(log()).contains("This SNT cannot list the places");
      }
      if (hasClass("seed.SeedOverlay")) {
        showsOneIssue(inWindow);
        hasASeedAt(automatic.position(0).minus(window.offsetUm()));
      }
      screenshot("snt");

      IJ.run("Save Proofread Trees");
      Path saved = out.resolve("proofread/neuron-002.swc");
      assertSame(automatic, TreeFiles.read(saved).forest());

      deleteLastPath();
      IJ.run("Compare Neurons...", "a=[" + out + "] snt");
      assertThat(Proofreading.treesInSnt().get(0).forest().tips()).isEqualTo(automatic.tips() - 1);

      // Opening the next neuron saves the edits to this one.
      JMenu menu = shown(JMenu.class, it -> it.getText().equals("Recut"));
      EventQueue.invokeAndWait(menu.getItem(1)::doClick);
      await("the next neuron", () -> log().contains("neuron-001 is open in SNT"));
      Forest corrected = TreeFiles.read(saved).forest();
      assertThat(corrected.tips()).isEqualTo(automatic.tips() - 1);
      assertThat(CableScore.of(automatic, corrected, 0.01).precision()).isEqualTo(1);
      assertThat(Snt.trees()).hasSize(1);
      await("the macro's end", () -> !IJ.isMacro());
      IJ.run("Proofread in SNT...", "run=[" + out + "] neuron=neuron-002");
      assertSame(corrected, Proofreading.treesInSnt().get(0).forest());
      assertThat(out.resolve("proofread/neuron-001.swc")).as("only looked at").doesNotExist();
      cutOffLastPath();
      IJ.run("Save Proofread Trees");
      assertThat(TreeFiles.read(saved).forest().tips()).isLessThan(corrected.tips());
      assertThat(out.resolve("proofread/neuron-002-part-2.swc")).exists();
      JythonTest.example("Recut_To_SNT.py", scratch.resolve("scripted"));
      assertThat(Proofreading.current().orElseThrow().run().folder()).endsWith(Path.of("scripted"));
      drawsFromThePlaceInView(scratch.resolve("scripted"));
      keepsTheCableOutsideItsImage(run);
      System.out.println("proofread\n" + log());
    }

    private static Object cutOffLastPath() throws ReflectiveOperationException {
      Object manager = call(snt(), "getPathAndFillManager");
      List<?> paths = (List<?>) call(manager, "getPaths");
      Object last = paths.get(paths.size() - 1);
      try {
        call(last, "detachFromParent");
      } catch (NoSuchMethodException inSnt4) {
        call(last, "unsetStartJoin");
      }
      return last;
    }

    private static void deleteLastPath() throws ReflectiveOperationException {
      Object last = cutOffLastPath();
      Object manager = call(snt(), "getPathAndFillManager");
      manager.getClass().getMethod("deletePath", last.getClass()).invoke(manager, last);
    }

    private static void showsOneBookmark(Point voxel) throws Exception {
      Object window = call(snt(), "getUI");
      Object bookmarks = call(window, "getBookmarkManager");
      List<?> rois =
          (List<?>)
              bookmarks.getClass().getMethod("getROIs", boolean.class).invoke(bookmarks, false);
      assertThat(rois).hasSize(1);
      Roi roi = (Roi) rois.get(0);
      assertThat(roi.getName()).contains("bridge: a gap");
      assertThat(new Point(roi.getXBase(), roi.getYBase(), roi.getZPosition() - 1).distance(voxel))
          .isLessThan(0.9);
      window.getClass().getMethod("selectTab", String.class).invoke(window, "bookmarks");
    }

    private static boolean hasClass(String name) {
      return User.class.getResource("/sc/fiji/snt/" + name.replace('.', '/') + ".class") != null;
    }

    /** SNT has no call that lists them, so its table is read. */
    private static void showsOneIssue(Point um) throws Exception {
      Object window = call(snt(), "getUI");
      JPanel tab = (JPanel) call(call(window, "getCurationManager"), "getPanel");
      JTable issues =
          (JTable) within(tab).filter(JTable.class::isInstance).findFirst().orElseThrow();
      await("the issue", () -> issues.getRowCount() == 1);
      assertThat(
              IntStream.range(0, issues.getColumnCount())
                  .mapToObj(i -> issues.getValueAt(0, i) + ""))
          .anyMatch(text -> text.contains("bridge: a gap"));
      Field held = issues.getModel().getClass().getDeclaredField("warnings");
      held.setAccessible(true);
      Object issue = ((List<?>) held.get(issues.getModel())).get(0);
      assertThat(position(call(issue, "location")).distance(um)).isLessThan(1e-2);
      window.getClass().getMethod("selectTab", String.class).invoke(window, "assistant");
    }

    private static void hasASeedAt(Point um) throws Exception {
      List<Double> distances = new ArrayList<>();
      for (Object seed : (List<?>) call(call(snt(), "getSeedOverlay"), "list")) {
        distances.add(position(seed).distance(um));
      }
      assertThat(distances).anyMatch(distance -> distance < 1e-2);
    }

    private static Point position(Object point) throws ReflectiveOperationException {
      return new Point(
          (double) call(point, "getX"), (double) call(point, "getY"), (double) call(point, "getZ"));
    }

    /** One click in the Review window, and back to it with the corrected tree. */
    private static void drawsFromThePlaceInView(Path out) throws Exception {
      IJ.run("Open Run...", "run=[" + out + "]");
      JList<?> places = named(JList.class, "places");
      await("the places", () -> places.getModel().getSize() > 0);
      Question worst = (Question) places.getModel().getElementAt(0);
      click("Next (Space)");
      shown(JTextArea.class, it -> it.getText().startsWith("If yes"));
      IJ.log("\\Clear");
      click("Draw in SNT");
      await("SNT", () -> log().contains("is open in SNT") && !IJ.isMacro());
      String name = log().substring(0, log().indexOf(' '));
      Run run = Run.open(out);
      Forest.Builder shown = new Forest.Builder().addAll(run.neuron(name).forest());
      shown.add(Forest.UNDEFINED, worst.position(), 0, Forest.NONE);
      Window window =
          Window.around(shown.build(), WindowExport.DEFAULT_MARGIN_UM, run.manifest().input());
      Point voxel = run.manifest().input().toVoxels(worst.position().minus(window.offsetUm()));
      ImagePlus image = Snt.image().orElseThrow();
      assertThat(image.getZ() - 1.0).isCloseTo(voxel.z(), offset(1.1));
      assertThat(image.getCanvas().getMagnification()).isEqualTo(4);
      assertThat(image.getCanvas().getSrcRect().contains(voxel.x(), voxel.y())).isTrue();
      screenshot("snt-place");
      assertThat(find(JDialog.class, JDialog::isModal)).as("a question of SNT's").isEmpty();
      deleteLastPath();
      IJ.run("Save Proofread Trees");
      JTable neurons = named(JTable.class, "neurons");
      long cable = Math.round(Proofreading.treesInSnt().get(0).forest().cable());
      int row = run.names().indexOf(name);
      await("the corrected length", () -> Long.valueOf(cable).equals(neurons.getValueAt(row, 1)));
    }

    /** As for a neuron whose part of the image does not fit in memory. */
    private static void keepsTheCableOutsideItsImage(Run run) {
      ImageIdentity input = run.manifest().input();
      Forest tree = run.neuron("neuron-001").forest();
      Window part = Window.around(tree, 2, input).limitedTo(50_000, tree.position(0), input);
      assertThat(part.box().voxels()).isBetween(20_000L, 50_000L);
      Volume whole =
          Volume.of(Images.open(Installed.SAMPLE, Selection.DEFAULT))
              .withVoxelSize(run.voxelSize());
      ImagePlus image = VolumeStack.loaded("part", whole.crop(part.box()), Job.serial());
      Proofreading.start(
          new ProofreadFiles(run, "neuron-001"), List.of(tree), tree.position(0), part, image);
      assertSame(tree, Proofreading.treesInSnt().get(0).forest());
    }

    private static void assertSame(Forest expected, Forest actual) {
      assertThat(actual.position(0).distance(expected.position(0))).isLessThan(1e-3);
      assertThat(actual.type(0)).isEqualTo(expected.type(0));
      assertThat(actual.radius(0)).isCloseTo(expected.radius(0), offset(1e-3));
      assertThat(List.of(actual.size(), actual.tips()))
          .containsExactly(expected.size(), expected.tips());
      assertThat(CableScore.of(expected, actual, 0.01).f1()).isGreaterThan(0.9999);
    }

    private static Object snt() throws ReflectiveOperationException {
      return Class.forName("sc.fiji.snt.SNTUtils").getMethod("getPluginInstance").invoke(null);
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
      return target.getClass().getMethod(method).invoke(target);
    }
  }
}
