package org.recut.fiji;

import ij.ImagePlus;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.analysis.Cell;
import org.recut.analysis.Morphometry;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.fiji.image.TreeOverlay;
import org.recut.fiji.review.ReviewWindow;
import org.recut.fiji.review.ReviewedRun;
import org.recut.pipeline.Run;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Stage;
import org.recut.plot.Colours;
import org.recut.survey.Polarity;
import org.recut.tree.Forest;
import org.recut.volume.Volume;

/** Shows a run's neurons: to a person in the Review window, and to a macro as a table. */
final class NeuronDisplay {
  private static final String TABLE = "Recut neurons";

  private NeuronDisplay() {}

  /** For a command that was chosen from the menu. */
  static void toPerson(Run run, Optional<ImagePlus> front, Host host) {
    if (!run.has(Stage.SEGMENT)) {
      // Trees that were separated from a file have no image to be shown on.
      host.showTable(table(run));
      return;
    }
    overlay(run, front);
    Optional<Volume> image = Optional.empty();
    try {
      image = RunImages.volume(run, run.imagePath(), front, host);
    } catch (BadInputException e) {
      host.tell("The image cannot be shown. " + e.getMessage());
    }
    review(run, image, Optional.empty());
  }

  /** For a macro, which may loop over many files and does not want a window for each. */
  static void toMacro(Run run, Optional<ImagePlus> front, Host host) {
    overlay(run, front);
    host.showTable(table(run));
    ReviewWindow.refresh();
  }

  /**
   * Opens the Review window, on the run's foreground if its image is lost.
   *
   * @param movedImage where the image is, if that is not where the run says
   */
  static void review(Run run, Optional<Volume> image, Optional<Path> movedImage) {
    ReviewWindow.open(
        new ReviewedRun(
            run.folder(),
            image.orElseGet(() -> RunImages.foreground(run)),
            image.isPresent() && run.manifest().surveyed().polarity() == Polarity.DARK,
            () -> overlay(Run.open(run.folder()), Optional.empty()),
            (name, at) -> ProofreadCommand.start(run, name, at, movedImage)));
  }

  /** Draws the neurons over the run's image, if that is open. */
  static void overlay(Run run, Optional<ImagePlus> front) {
    ImageIdentity input = run.manifest().input();
    RunImages.onShow(input, front)
        .ifPresent(it -> TreeOverlay.draw(it, run.neurons(), stamps(run), input));
  }

  private static List<?> stamps(Run run) {
    return run.files().cells().values().stream()
        .map(Path::toFile)
        .map(file -> List.of(file, file.length(), file.lastModified()))
        .toList();
  }

  private static Table table(Run run) {
    List<List<?>> rows = new ArrayList<>();
    for (Cell neuron : run.neurons()) {
      Forest tree = neuron.forest();
      Morphometry measures = Morphometry.of(tree);
      rows.add(
          List.of(
              neuron.name(),
              Colours.brightName(Colours.indexOfCell(neuron.name(), rows.size())),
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
