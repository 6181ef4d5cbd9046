package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import ij.Menus;
import ij.VirtualStack;
import ij.WindowManager;
import ij.gui.ImageRoi;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.measure.ResultsTable;
import ij.plugin.frame.Recorder;
import ij.plugin.frame.RoiManager;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.awt.EventQueue;
import java.awt.Menu;
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JFrame;
import javax.swing.JTable;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.fiji.dialog.Form;
import org.recut.phantom.Sample;
import org.recut.pipeline.Run;
import org.recut.pipeline.Segmentation;
import org.recut.pipeline.settings.Settings;
import org.recut.tree.Point;

/** The menu, the dialogs and the recorder of a running ImageJ, used as a person would. */
class DialogTest {
  @Test
  void aUserPreviewsReconstructsReplaysSeedsAndCancels(@TempDir Path home) throws Exception {
    assertThat(Installed.run(User.class, home)).contains("cancelled");
  }

  /** The steps share one ImageJ, which is slow to start. */
  public static final class User extends Session {
    private static final String RECONSTRUCT = "Reconstruct Neurons...";

    @Override
    protected void run(Path scratch) throws Exception {
      Recorder recorder = new Recorder(false);
      ImagePlus image = IJ.openImage(Installed.SAMPLE.toString());
      image.show();
      image.setSlice(20);
      Path out = scratch.resolve("my run");
      previewsAndReconstructs(image, out);
      replays(recorder.getText(), out, scratch.resolve("again"));
      offersToReplace(recorder, out);
      takesSeeds(image, scratch.resolve("seeded"));
      opensEveryDialog();
      hasAShortMenu();
      String before = recorder.getText();
      choose(RECONSTRUCT);
      close("Cancel");
      reviewsARunWhoseImageIsClosed(image, out);
      assertThat(recorder.getText().substring(before.length())).doesNotContain(RECONSTRUCT);
      cancelsByEscape(scratch.resolve("cancelled"));
      System.out.println("cancelled");
    }

    private void previewsAndReconstructs(ImagePlus image, Path out) throws Exception {
      choose(RECONSTRUCT);
      JTextField folder = shown(JTextField.class, it -> "out".equals(it.getName()));
      assertThat(folder.getText()).endsWith("sample-recut");
      assertThat(folder.getToolTipText()).contains("run folder", "In a macro: out");
      assertThat(find(JTextField.class, it -> "region".equals(it.getName()))).isEmpty();
      type("out", "");
      click("OK");
      awaitLabel("Fill in “Output folder”");
      type("out", out.toString());
      checksWhileOpen();
      showsWhatApplies();
      type("threshold", "60");
      click("Preview foreground");
      await("the preview of slice 20", () -> tintsWhatIsAbove(image, 60));
      image.setSlice(12);
      await("the preview of slice 12", () -> tintsWhatIsAbove(image, 60));
      // A threshold that is out of sight must not act.
      select("segmenter", "auto");
      click("More settings");
      type("max_gap_um", "3");
      close("OK");
      Run run = Run.open(out);
      assertThat(run.manifest().settings().get(Settings.SEGMENTATION))
          .isInstanceOf(Segmentation.Auto.class);
      assertThat(named(JTable.class, "neurons").getRowCount()).isEqualTo(run.names().size());
      Roi[] drawn = image.getOverlay().toArray();
      assertThat(drawn).noneMatch(ImageRoi.class::isInstance);
      assertThat(Arrays.stream(drawn).map(roi -> roi.getStrokeColor().getRGB() << 8).distinct())
          .hasSameSizeAs(run.names())
          .hasSizeGreaterThan(1);
    }

    private static void checksWhileOpen() throws Exception {
      type("voxel_size", "1,1");
      awaitLabel("Voxel size (um): '1,1' does not have 3 values");
      screenshot("dialog-mistake");
      type("voxel_size", "");
      type("seeds", "nowhere.csv");
      awaitLabel("there is no nowhere.csv");
      type("seeds", "");
      type("image", Sample.FOLDER.resolve("README.md").toString());
      awaitLabel("README.md: ");
      type("image", "");
      click("Help");
      assertThat(shown(JEditorPane.class, it -> it.getContentType().equals("text/html")).getText())
          .contains("min_branch_um");
      screenshot("dialog-help");
      EventQueue.invokeAndWait(
          shown(JDialog.class, it -> it.getTitle().equals("Recut Help"))::dispose);
    }

    private static void showsWhatApplies() throws Exception {
      List<String> keys = List.of("threshold", "fg_percent", "ndnt_window", "model", "add_seeds");
      assertThat(keys).noneMatch(User::isOffered);
      select("segmenter", "unet");
      assertThat(keys).filteredOn(User::isOffered).containsExactly("model");
      select("segmenter", "threshold");
      assertThat(keys).filteredOn(User::isOffered).containsExactly("threshold");
    }

    private void offersToReplace(Recorder recorder, Path out) throws Exception {
      choose(RECONSTRUCT);
      assertThat(named(JTextField.class, "out").getText()).isEqualTo(out.toString());
      screenshot("dialog-more");
      type("min_branch_um", "9");
      click("OK");
      awaitLabel("Replace it?");
      screenshot("dialog-replace");
      close("Keep Both");
      Path second = out.resolveSibling("my run-2");
      assertThat(shortestBranch(second)).isEqualTo(9).isNotEqualTo(shortestBranch(out));
      for (String answer : List.of("Cancel", "Replace")) {
        assertThat(shortestBranch(second)).isEqualTo(9);
        choose(RECONSTRUCT);
        type("min_branch_um", "7");
        click("OK");
        awaitLabel("Replace it?");
        close(answer);
      }
      assertThat(shortestBranch(second)).isEqualTo(7);
      assertThat(recorder.getText().lines())
          .last()
          .asString()
          .contains("min_branch_um=7", "overwrite=true");
    }

    private static double shortestBranch(Path run) {
      return Run.open(run).manifest().settings().get(Settings.MIN_BRANCH_UM);
    }

    private static void hasAShortMenu() {
      Menu recut = Menus.getImageJMenu("Plugins>Recut");
      assertThat(
              IntStream.range(0, recut.getItemCount()).mapToObj(i -> recut.getItem(i).getLabel()))
          .containsExactly(
              RECONSTRUCT, "Reconstruct a Folder...", "Open Run...", "Results", "Stages", "Tools");
    }

    private static boolean tintsWhatIsAbove(ImagePlus image, int level) {
      if (image.getOverlay() == null) {
        return false;
      }
      ImageProcessor tint = ((ImageRoi) image.getOverlay().get(0)).getProcessor();
      for (int i = 0; i < tint.getPixelCount(); i++) {
        if ((tint.get(i) << 8 != 0) != image.getProcessor().get(i) > level) {
          return false;
        }
      }
      return true;
    }

    private static void replays(String recorded, Path out, Path again) throws Exception {
      String[] lines =
          recorded.lines().filter(it -> it.contains(RECONSTRUCT)).toArray(String[]::new);
      assertThat(lines).singleElement().asString().contains("out=[" + out + "]", "max_gap_um=3");
      IJ.runMacro(lines[0].replace(out.toString(), again.toString()));
      assertThat(ResultsTable.getResultsTable("Recut neurons").getHeadings())
          .endsWith("confidence", "verdict");
      assertThat(ResultsTable.getResultsTable("Recut neurons").getColumnAsStrings("neuron"))
          .containsExactlyElementsOf(Run.open(again).names());
      assertThat(Installed.neurons(again)).isEqualTo(Installed.neurons(out));
      assertThat(Run.open(again).manifest().settings().get(Settings.MAX_GAP_UM)).isEqualTo(3);
    }

    private static void takesSeeds(ImagePlus image, Path out) {
      RoiManager manager = RoiManager.getRoiManager();
      image.setSlice(5);
      image.setRoi(new PointRoi(10, 20));
      manager.addRoi(image.getRoi());
      image.setSlice(9);
      image.setRoi(new PointRoi(100, 50));
      IJ.run(RECONSTRUCT, "voxel_size=1,1,2 out=[" + out + "]");
      assertThat(Run.open(out).somas().stream().map(soma -> soma.centre()))
          .containsExactlyInAnyOrder(new Point(10, 20, 8), new Point(100, 50, 16));
      manager.reset();
      image.deleteRoi();
    }

    private void opensEveryDialog() throws Exception {
      for (CommandType type : CommandType.all()) {
        Form form = new Form(type);
        if (!form.label().isEmpty()
            && type.plugin().headless()
            && type.options().stream().anyMatch(Option::inDialog)) {
          choose(form.label());
          shown(JDialog.class, it -> it.getTitle().equals(form.title()));
          screenshot(type.type().getSimpleName());
          close("Cancel");
        }
      }
    }

    private void reviewsARunWhoseImageIsClosed(ImagePlus image, Path out) throws Exception {
      image.close();
      choose("Prune...");
      type("run", out.toString());
      type("min_branch_um", "12");
      close("OK");
      shown(JFrame.class, it -> it.getTitle().equals("Recut Review: my run"));
      assertThat(Recut.open(out.toString()).manifest().settings().get(Settings.MIN_BRANCH_UM))
          .isEqualTo(12);
    }

    /** The key is pressed while the fifth plane of a virtual stack is being read. */
    private static void cancelsByEscape(Path out) {
      AtomicInteger reads = new AtomicInteger(Integer.MIN_VALUE);
      ImagePlus image =
          new ImagePlus(
              "endless",
              new VirtualStack(512, 512, 400, "8-bit") {
                @Override
                public ImageProcessor getProcessor(int slice) {
                  if (reads.incrementAndGet() == 5) {
                    IJ.setKeyDown(KeyEvent.VK_ESCAPE);
                  }
                  return new ByteProcessor(512, 512);
                }
              });
      image.show();
      await("the image in front", () -> WindowManager.getCurrentImage() == image);
      reads.set(0);
      IJ.runMacro("run('" + RECONSTRUCT + "', 'out=[" + out + "]'); print('went on');");
      assertThat(reads.get()).isGreaterThanOrEqualTo(5);
      assertThat(out.resolve("neurons")).doesNotExist();
      assertThat(log()).doesNotContain("went on");
    }
  }
}
