package org.recut.fiji.bound;

import ij.ImagePlus;
import ij.gui.PointRoi;
import ij.gui.Roi;
import java.awt.EventQueue;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.JMenu;
import javax.swing.JMenuBar;
import javax.swing.RootPaneContainer;
import org.recut.base.BadInputException;
import org.recut.io.store.AtomicFiles;
import org.recut.io.traces.TracesWriter;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.scijava.Context;
import org.scijava.service.Service;

/** The running SNT. Trees pass through files, whose formats change less than its classes do. */
public final class Snt {
  private Snt() {}

  private static final String SOURCE = "Recut";

  /**
   * A place to review.
   *
   * @param um in the calibrated units of the image on show
   * @param priority the micrometres of cable that are at stake
   */
  public record Bookmark(String label, Point um, double priority) {
    /** Given as numbers, a slice counts from 1 in SNT 5.0.9 and from 0 in 5.0.15. */
    private Roi asRoi(ij.measure.Calibration voxel) {
      Roi roi =
          new PointRoi(Math.rint(um.x() / voxel.pixelWidth), Math.rint(um.y() / voxel.pixelHeight));
      roi.setName(label);
      roi.setPosition(1, (int) Math.rint(um.z() / voxel.pixelDepth) + 1, 1);
      return roi;
    }

    private Object asIssue() {
      return Signature.SNT_ISSUE.create(
          SOURCE,
          Signature.SNT_SEVERITY.create("WARNING"),
          label,
          Signature.SNT_POINT.create(um.x(), um.y(), um.z()),
          List.of(),
          priority,
          0.0);
    }
  }

  /** The image that SNT traces on, if it is running and has one. */
  public static Optional<ImagePlus> image() {
    return running().map(snt -> (ImagePlus) Signature.SNT_IMAGE.invoke(snt));
  }

  public static boolean isRunning() {
    return running().isPresent();
  }

  private static Optional<Object> running() {
    return Optional.ofNullable(Library.SNT.isUsable() ? Signature.SNT_RUNNING.invoke(null) : null);
  }

  /** Starts SNT on an image, or gives it another, and replaces its trees. */
  public static void open(ImagePlus image, TracesWriter calibration, Map<String, Forest> trees) {
    Object service =
        ((Context) Signature.SNT_CONTEXT.create())
            .service(Signature.SNT_START.owner().asSubclass(Service.class));
    // Only this call makes the service forget an SNT that has since been closed.
    boolean hasWindow = Signature.SNT_WINDOW.invoke(service) != null;
    running().ifPresent(snt -> Signature.SNT_CLEAR.invoke(Signature.SNT_PATHS.get(snt)));
    if (hasWindow) {
      // SNT closes its last image. If it hears of that before it has the next, it asks to reopen
      // it.
      onEventThread(() -> Signature.SNT_START.invoke(service, image, true));
    } else {
      Signature.SNT_START.invoke(service, image, true);
    }
    inScratchFolder(
        folder -> {
          Path file = folder.resolve("trees.traces");
          calibration.write(file, trees);
          Signature.SNT_LOAD.invoke(service, file.toString());
          return file;
        });
  }

  /**
   * Replaces the places that SNT lists, and returns which of its lists have them. They go to both:
   * the Curation Assistant's is emptied by SNT's own next check, and the bookmarks stay.
   */
  public static List<SntExtra> setPlaces(ImagePlus image, List<Bookmark> places) {
    Object window = Signature.SNT_UI.get(running().orElseThrow());
    List<SntExtra> lists =
        Stream.of(SntExtra.CURATION, SntExtra.BOOKMARKS).filter(SntExtra::isUsable).toList();
    onEventThread(
        () -> {
          if (lists.contains(SntExtra.BOOKMARKS)) {
            Object bookmarks = Signature.SNT_BOOKMARKS.get(window);
            Signature.SNT_CLEAR_BOOKMARKS.invoke(bookmarks);
            Signature.SNT_BOOKMARK.invoke(
                bookmarks, places.stream().map(it -> it.asRoi(image.getCalibration())).toList());
          }
          if (lists.contains(SntExtra.CURATION)) {
            Object assistant = Signature.SNT_ASSISTANT.get(window);
            Signature.SNT_SET_ISSUES.invoke(assistant, List.of());
            Signature.SNT_ADD_ISSUES.invoke(
                assistant, places.stream().map(Bookmark::asIssue).toList());
          }
        });
    return lists;
  }

  /** Takes SNT's seeds away, or it stops to ask about them when it is given another image. */
  public static void clearSeeds() {
    if (SntExtra.SEEDS.isUsable()) {
      Object overlay = Signature.SNT_SEEDS.get(running().orElseThrow());
      onEventThread(() -> Signature.SNT_CLEAR_SEEDS.invoke(overlay));
    }
  }

  /** Adds somas, in the units of the image on show, to SNT's seeds if it has such things. */
  public static void addSeeds(List<Soma> somas) {
    if (SntExtra.SEEDS.isUsable()) {
      Object overlay = Signature.SNT_SEEDS.get(running().orElseThrow());
      List<Object> seeds = somas.stream().map(Snt::asSeed).toList();
      onEventThread(() -> Signature.SNT_ADD_SEEDS.invoke(overlay, seeds));
    }
  }

  private static Object asSeed(Soma soma) {
    Point at = soma.centre();
    int anyChannelOrFrame = -1;
    return Signature.SNT_SEED.create(
        at.x(),
        at.y(),
        at.z(),
        1.0,
        soma.radiusUm(),
        anyChannelOrFrame,
        anyChannelOrFrame,
        "soma",
        SOURCE);
  }

  /** Adds a menu to SNT's window, in the place of any of that name. */
  public static void addMenu(JMenu menu) {
    Object window = Signature.SNT_UI.get(running().orElseThrow());
    onEventThread(
        () -> {
          JMenuBar bar = ((RootPaneContainer) window).getRootPane().getJMenuBar();
          Stream.of(bar.getComponents())
              .filter(it -> it instanceof JMenu old && old.getText().equals(menu.getText()))
              .forEach(bar::remove);
          bar.add(menu);
          bar.revalidate();
        });
  }

  /** The trees that SNT holds, each with one root, in the calibrated units of its image. */
  public static List<Forest> trees() {
    List<Forest> trees = new ArrayList<>();
    running()
        .map(snt -> (Collection<?>) Signature.SNT_TREES.get(Signature.SNT_PATHS.get(snt)))
        .ifPresent(all -> all.forEach(tree -> trees.addAll(inScratchFolder(it -> read(tree, it)))));
    return trees;
  }

  /** SNT writes a file for each root. */
  private static List<Forest> read(Object tree, Path folder) {
    Path first = folder.resolve("tree.swc");
    // SNT 4.3 writes only to a file that exists.
    AtomicFiles.write(first, "");
    if (!(Boolean) Signature.SNT_WRITE.get(tree, first.toString())) {
      throw new BadInputException(
          "SNT", "it could not export a tree as SWC", "Mend the paths that its console names");
    }
    try (Stream<Path> files = Files.list(folder)) {
      return files
          .filter(file -> file.toFile().length() > 0)
          .sorted()
          .flatMap(file -> withoutRepeats(TreeFiles.read(file).forest()).trees().stream())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** SNT begins each branch with a copy of the node that it leaves. */
  private static Forest withoutRepeats(Forest forest) {
    Forest.Builder result = new Forest.Builder();
    int[] renumbered = new int[forest.size()];
    for (int node = 0; node < forest.size(); node++) {
      int parent = forest.parent(node);
      int under = parent == Forest.NONE ? Forest.NONE : renumbered[parent];
      boolean repeat = parent != Forest.NONE && forest.edgeLength(node) == 0;
      renumbered[node] = repeat ? under : result.copy(forest, node, under);
    }
    return result.build();
  }

  private static <T> T inScratchFolder(Function<Path, T> work) {
    try {
      Path folder = Files.createTempDirectory("recut-snt");
      try {
        return work.apply(folder);
      } finally {
        AtomicFiles.deleteTree(folder);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void onEventThread(Runnable work) {
    CompletableFuture.runAsync(work, EventQueue::invokeLater).join();
  }
}
