package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.Roi;
import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.CommandType;
import org.recut.command.stages.SegmentCommand;
import org.recut.fiji.bound.Library;
import org.recut.fiji.dialog.Form;
import org.recut.grid.SparseGrid;
import org.recut.pipeline.Run;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.VoxelType;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.command.CommandService;

/** What needs neither a display nor Fiji's libraries. */
class FijiCommandsTest {
  @Test
  void headlessSciJavaChecksTheInstallationAndRefusesTheViewers() throws Exception {
    PrintStream console = System.out;
    ByteArrayOutputStream printed = new ByteArrayOutputStream();
    System.setOut(new PrintStream(printed, true, StandardCharsets.UTF_8));
    try (Context context = new Context(CommandService.class)) {
      CommandService commands = context.service(CommandService.class);
      commands.run(CheckInstallationCommand.class, true).get();
      for (Class<? extends Command> viewer : List.of(ViewCommand.class, ProofreadCommand.class)) {
        assertThatThrownBy(() -> commands.run(viewer, true, "run", "results").get())
            .rootCause()
            .isInstanceOf(BadInputException.class)
            .hasMessageMatching(".*(not installed.*update site|no display).*");
      }
      assertThatThrownBy(() -> commands.run(SaveProofreadCommand.class, true).get())
          .hasRootCauseInstanceOf(BadInputException.class);
    } finally {
      System.setOut(console);
    }
    String report = printed.toString(StandardCharsets.UTF_8);
    assertThat(report.lines().filter(line -> line.contains("not installed")))
        .as("every jar of Recut's own is found")
        .allMatch(line -> line.contains("update site"));
    for (Library library : Library.values()) {
      assertThat(report).contains(library.report());
    }
  }

  @Test
  void thePreviewIsTheForegroundThatARunFindsInTheRoi(@TempDir Path out) {
    ImagePlus image = IJ.openImage(Installed.SAMPLE.toString());
    image.setRoi(new Roi(13, 21, 200, 150));
    SegmentCommand command = new SegmentCommand();
    new Form(CommandType.of(SegmentCommand.class)).fill(command, Map.of("out", out.toString()));
    WindowManager.setTempCurrentImage(image);
    ImageJHost host = new ImageJHost();
    WindowManager.setTempCurrentImage(null);
    command.execute(host);
    SparseGrid found = Run.open(out).foreground(Job.serial()).grid();
    assertThat(new Box(13, 21, 0, 213, 171, 40).contains(found.bounds())).isTrue();
    Box view = new Box(0, 0, 20, image.getWidth(), image.getHeight(), 21);
    Block expected = new Block(view, VoxelType.UINT8);
    found.forEachVoxel(
        (voxel, x, y, z) -> {
          if (z == 20) {
            expected.set(expected.index(x, y, z), 1);
          }
        });
    assertThat(command.preview(host, view, Job.serial()).data())
        .contains(1)
        .isEqualTo(expected.data());
  }
}
