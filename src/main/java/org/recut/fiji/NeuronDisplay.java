package org.recut.fiji;

import ij.IJ;
import ij.ImagePlus;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.analysis.Morphometry;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.shared.ImageCommand;
import org.recut.fiji.image.TreeOverlay;
import org.recut.fiji.image.VolumeStack;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.volume.Volume;

/** Shows a run's neurons as an overlay on its image, and as a table. */
final class NeuronDisplay {
  private static final String TABLE = "Recut neurons";

  private NeuronDisplay() {}

  static void show(Run run, List<Cell> neurons, Optional<ImagePlus> front, Host host) {
    ImageIdentity input = run.manifest().input();
    Optional<ImagePlus> image = RunImages.onShow(input, front);
    // A macro that loops over files does not want a window for each.
    if (image.isEmpty() && Desktop.attended() && !IJ.isMacro()) {
      image = opened(run, host);
    }
    image.ifPresent(it -> TreeOverlay.draw(it, neurons, input));
    host.showTable(table(run, neurons));
  }

  private static Optional<ImagePlus> opened(Run run, Host host) {
    try {
      return run.imagePath()
          .map(
              path -> {
                int channel = run.manifest().input().selection().channel();
                Volume volume = run.image(ImageCommand.opener(host), path, channel).volume();
                ImagePlus image = VolumeStack.lazy(path.getFileName().toString(), volume);
                RunImages.mark(image, run.manifest().input());
                image.show();
                return image;
              });
    } catch (BadInputException e) {
      host.tell("There is no overlay. " + e.getMessage());
      return Optional.empty();
    }
  }

  private static Table table(Run run, List<Cell> neurons) {
    List<List<?>> rows = new ArrayList<>();
    for (Cell neuron : neurons) {
      Forest tree = neuron.forest();
      Morphometry measures = Morphometry.of(tree);
      rows.add(
          List.of(
              neuron.name(),
              Colours.brightName(rows.size()),
              tree.type(0) == Forest.SOMA ? "yes" : "no",
              tree.x(0),
              tree.y(0),
              tree.z(0),
              measures.cable(),
              measures.forks(),
              measures.tips(),
              run.confidence(neuron.name()),
              run.verdict()));
    }
    return new Table(
        TABLE,
        List.of(
            "neuron",
            "colour",
            "soma",
            "x_um",
            "y_um",
            "z_um",
            "cable_um",
            "forks",
            "tips",
            "confidence",
            "verdict"),
        rows);
  }
}
