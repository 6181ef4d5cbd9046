package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;

import ij.Executer;
import ij.IJ;
import ij.ImagePlus;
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
import java.awt.event.KeyEvent;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.concurrent.atomic.AtomicInteger;
import javax.swing.JCheckBox;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JTextField;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Recut;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.pipeline.Run;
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

    private Thread command = new Thread();

    /** As a click in the menu does. */
    private void choose(String label) {
      command = new Thread(new Executer(label), label);
      command.start();
    }

    /** Waits for the command's end, since ImageJ's recorder cannot tell two commands apart. */
    private void close(String button) throws Exception {
      click(button);
      command.join();
    }

    @Override
    protected void run(Path scratch) throws Exception {
      Recorder recorder = new Recorder(false);
      ImagePlus image = IJ.openImage(Installed.SAMPLE.toString());
      image.show();
      image.setSlice(20);
      Path out = scratch.resolve("my run");
      previewsAndReconstructs(image, out);
      replays(recorder.getText(), out, scratch.resolve("again"));
      takesSeeds(image, scratch.resolve("seeded"));
      opensEveryDialog();
      String before = recorder.getText();
      choose(RECONSTRUCT);
      close("Cancel");
      opensTheImageOfARun(image, out);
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
      shown(
          JLabel.class,
          it -> String.valueOf(it.getText()).contains("Output folder: it is missing"));
      type("out", out.toString());
      type("threshold", "60");
      click("Preview foreground");
      await("the preview of slice 20", () -> tintsWhatIsAbove(image, 60));
      image.setSlice(12);
      await("the preview of slice 12", () -> tintsWhatIsAbove(image, 60));
      type("threshold", "");
      click("More settings");
      type("max_gap_um", "3");
      close("OK");
      Run run = Run.open(out);
      assertThat(ResultsTable.getResultsTable("Recut neurons").getHeadings())
          .endsWith("confidence", "verdict");
      assertThat(ResultsTable.getResultsTable("Recut neurons").getColumnAsStrings("neuron"))
          .containsExactlyElementsOf(run.names());
      Roi[] drawn = image.getOverlay().toArray();
      assertThat(drawn).noneMatch(ImageRoi.class::isInstance);
      assertThat(Arrays.stream(drawn).map(roi -> roi.getStrokeColor().getRGB() << 8).distinct())
          .hasSameSizeAs(run.names())
          .hasSizeGreaterThan(1);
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

    private void opensTheImageOfARun(ImagePlus image, Path out) throws Exception {
      image.close();
      choose("Prune...");
      type("run", out.toString());
      type("min_branch_um", "12");
      EventQueue.invokeAndWait(
          shown(JCheckBox.class, it -> "to_end".equals(it.getName()))::doClick);
      close("OK");
      assertThat(IJ.getImage().getOverlay().size()).isPositive();
      assertThat(IJ.getImage().getStack().isVirtual()).isTrue();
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
