package org.recut.fiji;

import ij.ImagePlus;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;
import org.recut.fiji.bound.Snt;
import org.recut.io.traces.TracesWriter;
import org.recut.pipeline.Run;
import org.recut.pipeline.export.Window;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/** The neuron that is open in SNT. There is at most one, because there is at most one SNT. */
final class Proofreading {
  private static final AtomicReference<Proofreading> CURRENT = new AtomicReference<>();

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
   * Hands trees to SNT, and returns how many bookmarks went with them.
   *
   * @param trees in the whole image
   * @param root that of the automatic tree
   * @param image the window's voxels
   */
  static int start(
      ProofreadFiles files, List<Forest> trees, Point root, Window window, ImagePlus image) {
    Proofreading next = new Proofreading(files, window, root, image);
    Map<String, Forest> named = new LinkedHashMap<>();
    files.named(trees, root).forEach(it -> named.put(it.name(), window.toWindow(it.forest())));
    List<Snt.Bookmark> bookmarks = next.bookmarks();
    Proofreading last = CURRENT.getAndSet(null);
    image.show();
    Snt.open(
        image, new TracesWriter(window.box().size(), files.run().voxelSize()), named, bookmarks);
    next.kept = next.trees();
    CURRENT.set(next);
    if (last != null && !last.image.changes) {
      last.image.close();
    }
    return bookmarks.size();
  }

  /** The neuron's own places, and those of unassigned cable in its window, worst first. */
  private List<Snt.Bookmark> bookmarks() {
    Run run = files.run();
    int index = run.names().indexOf(files.name());
    List<Snt.Bookmark> bookmarks = new ArrayList<>();
    for (ReviewPlace place : run.review()) {
      Point at = run.manifest().input().toVoxels(place.position().minus(window.offsetUm()));
      boolean inside =
          window
              .box()
              .size()
              .box()
              .contains((int) Math.rint(at.x()), (int) Math.rint(at.y()), (int) Math.rint(at.z()));
      if (inside && (place.neuron() == index || place.neuron() == ReviewPlace.NO_NEURON)) {
        String label = (bookmarks.size() + 1) + ". " + place.reason() + ": " + place.detail();
        bookmarks.add(new Snt.Bookmark(label, at));
      }
    }
    return bookmarks;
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
  }
}
