package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import ij.IJ;
import ij.ImagePlus;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.nio.file.Path;
import java.util.List;
import javax.swing.JMenu;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.analysis.CableScore;
import org.recut.fiji.bound.BindingsTest;
import org.recut.fiji.bound.Library;
import org.recut.fiji.bound.Snt;
import org.recut.io.trees.TreeFiles;
import org.recut.pipeline.Run;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.export.Window;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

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
    assertThat(files.exist()).isFalse();
    files.write(files.named(List.of(other, own), own.position(0)));
    assertThat(files.folder().toFile().list())
        .containsOnly("neuron-001.swc", "neuron-001-part-2.swc");
    assertThat(TreeFiles.read(files.folder().resolve("neuron-001.swc")).forest())
        .as("in the units of the automatic file")
        .isEqualTo(TreeFiles.read(out.resolve("neurons/neuron-001.swc")).forest());
    assertThat(new ProofreadFiles(run, "neuron-00").exist()).isFalse();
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
      showsOneBookmark(run.manifest().input().toVoxels(doubted.minus(window.offsetUm())));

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
      System.out.println("proofread\n" + log());
    }

    private static Object cutOffLastPath() throws ReflectiveOperationException {
      Object manager = call(snt(), "getPathAndFillManager");
      List<?> paths = (List<?>) call(manager, "getPaths");
      Object last = paths.get(paths.size() - 1);
      call(last, "detachFromParent");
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
      screenshot("snt");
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
      return Class.forName("sc.fiji.snt.SNTUtils").getMethod("getInstance").invoke(null);
    }

    private static Object call(Object target, String method) throws ReflectiveOperationException {
      return target.getClass().getMethod(method).invoke(target);
    }
  }
}
