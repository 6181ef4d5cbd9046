package org.recut.fiji;

import ij.ImagePlus;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.plugin.Zoom;
import java.awt.Color;
import java.awt.EventQueue;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Collectors;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.fiji.bound.Snt;
import org.recut.fiji.bound.SntExtra;
import org.recut.fiji.review.ReviewWindow;
import org.recut.io.traces.TracesWriter;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.export.RunReview;
import org.recut.pipeline.export.Window;
import org.recut.pipeline.settings.Stage;
import org.recut.plot.Digits;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/** The neuron that is open in SNT. There is at most one, because there is at most one SNT. */
final class Proofreading {
  private static final AtomicReference<Proofreading> CURRENT = new AtomicReference<>();

  private static final String NO_SOMA = "-no-soma";
  private static final double CLOSE_UP = 4;
  private static final double RING = 7;

  /** The report of a larger run takes too long to be written after every neuron. */
  private static final int MOST_NEURONS_REPORTED = 200;

  private final ProofreadFiles files;
  private final Window window;
  private final Point root;
  private final ImagePlus image;

  /** What SNT held when the neuron was opened or last saved. */
  private List<Cell> kept = List.of();

  private Proofreading(ProofreadFiles files, Window window, Point root, ImagePlus image) {
    this.files = files;
    this.window = window;
    this.root = root;
    this.image = image;
  }

  /** The neuron in SNT, unless SNT has since been closed or given another image. */
  static Optional<Proofreading> current() {
    return Optional.ofNullable(CURRENT.get()).filter(Proofreading::isInSnt);
  }

  private boolean isInSnt() {
    return Snt.isRunning() && Snt.image().map(ImagePlus::getID).orElse(0) == image.getID();
  }

  /** SNT's trees: in the whole image if they are of a neuron's window, and else as SNT has them. */
  static List<Cell> treesInSnt() {
    return current().map(Proofreading::trees).orElseGet(Proofreading::otherTrees);
  }

  private static List<Cell> otherTrees() {
    List<Cell> named = new ArrayList<>();
    Snt.trees().forEach(tree -> named.add(new Cell("snt-" + (named.size() + 1), tree)));
    return named;
  }

  /** Saves the edits to the neuron that is open, and refuses to put anyone else's paths away. */
  static void makeRoom(Host host) {
    Optional<Proofreading> open = current();
    if (open.isPresent()) {
      if (!open.get().trees().equals(open.get().kept)) {
        open.get().save(host);
      }
    } else if (!Snt.trees().isEmpty()) {
      throw new BadInputException(
          "SNT", "it holds paths of other work", "Save them, then delete them there or close SNT");
    }
  }

  /**
   * Hands trees to SNT.
   *
   * @param trees in the whole image
   * @param root that of the automatic tree
   * @param image the window's voxels
   */
  static Proofreading start(
      ProofreadFiles files, List<Forest> trees, Point root, Window window, ImagePlus image) {
    Proofreading next = new Proofreading(files, window, root, image);
    Map<String, Forest> named = new LinkedHashMap<>();
    files.named(trees, root).forEach(it -> named.put(it.name(), window.toWindow(it.forest())));

    if (current().isPresent()) {
      Snt.clearSeeds();
    }
    Proofreading last = CURRENT.getAndSet(null);
    // Not shown yet: SNT would replace its window, and then ask whether to reopen the image.
    Snt.open(image, new TracesWriter(window.box().size(), files.run().voxelSize()), named);
    image.show();
    next.kept = next.trees();
    CURRENT.set(next);
    if (last != null && !last.image.changes) {
      last.image.close();
    }
    return next;
  }

  /**
   * Gives SNT the somas in the window, the neuron's own places and those of unassigned cable.
   *
   * @return where the user finds the places, as a sentence
   */
  String annotate(ReviewSession session) {
    Snt.addSeeds(
        session.cells().stream()
            .filter(cell -> !cell.name().endsWith(NO_SOMA) && isInWindow(cell.root()))
            .map(cell -> new Soma(cell.root().minus(window.offsetUm()), cell.radiusUm()))
            .toList());
    List<Snt.Bookmark> places = new ArrayList<>();
    int index = files.run().names().indexOf(files.name());
    for (ReviewPlace place : files.run().review()) {
      if (isInWindow(place.position())
          && (place.neuron() == index || place.neuron() == ReviewPlace.NO_NEURON)) {
        String label = (places.size() + 1) + ". " + place.reason() + ": " + place.detail();
        places.add(
            new Snt.Bookmark(label, place.position().minus(window.offsetUm()), place.priority()));
      }
    }
    List<SntExtra> lists = Snt.setPlaces(image, places);
    if (lists.isEmpty()) {
      return "This SNT cannot list the places to review; the Review window does.";
    }
    return lists.stream()
        .map(SntExtra::title)
        .collect(
            Collectors.joining(
                " and ",
                "It has " + Digits.counted(places.size(), "place") + " to review, under ",
                "."));
  }

  private boolean isInWindow(Point um) {
    return files.run().manifest().input().lies(um, window.box());
  }

  /** Rings a position of the whole image, and zooms in on it. */
  void lookAt(Point um) {
    Point voxel = files.run().manifest().input().toVoxels(um.minus(window.offsetUm()));
    CompletableFuture.runAsync(
            () -> {
              Roi ring =
                  new OvalRoi(voxel.x() + 0.5 - RING, voxel.y() + 0.5 - RING, 2 * RING, 2 * RING);
              ring.setStrokeColor(Color.WHITE);
              Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
              overlay.add(ring);
              image.setOverlay(overlay);
              image.setZ((int) Math.round(voxel.z()) + 1);
              Zoom.set(image, CLOSE_UP, (int) Math.round(voxel.x()), (int) Math.round(voxel.y()));
            },
            EventQueue::invokeLater)
        .join();
  }

  private List<Cell> trees() {
    return files.named(Snt.trees().stream().map(window::toImage).toList(), root);
  }

  Run run() {
    return files.run();
  }

  void save(Host host) {
    kept = trees();
    files.write(kept);
    host.print(
        files.name()
            + (kept.isEmpty()
                ? " is marked as rejected in "
                : kept.size() == 1 ? " is saved in " : " is saved as " + kept.size() + " trees in ")
            + files.folder());
    NeuronDisplay.overlay(Run.open(files.run().folder()), Optional.empty());
    report(host);
    ReviewWindow.refresh();
  }

  private void report(Host host) {
    Run run = Run.open(files.run().folder());
    if (!run.has(Stage.REPORT)) {
      return;
    }
    if (run.names().size() > MOST_NEURONS_REPORTED) {
      host.tell("To bring the report up to date, choose Results > Show Report.");
      return;
    }
    try {
      RunReview.report(run.folder(), false, Job.serial());
    } catch (BadInputException e) {
      host.tell("The report is not up to date. " + e.getMessage());
    }
  }
}
