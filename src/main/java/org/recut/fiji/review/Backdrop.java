package org.recut.fiji.review;

import java.awt.EventQueue;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import org.recut.analysis.Bounds;
import org.recut.pipeline.folder.Picture;
import org.recut.plot.View;
import org.recut.volume.Box;

/** Keeps the canvas supplied with the image, from a thread of its own. Used on the event thread. */
final class Backdrop {
  /**
   * What to show of the image.
   *
   * @param caveat why it is not the slab that was asked for; blank if it is
   */
  record Shown(Optional<Layer> layer, String caveat) {}

  private record Made(Box box, double umPerPixel, Layer layer) {}

  private static final int REMEMBERED = 6;

  private final Projector projector;
  private final Optional<Picture> stored;
  private final Consumer<Shown> canvas;
  private final ExecutorService reader = ReviewWorker.thread("Recut review: image");
  private final AtomicInteger latest = new AtomicInteger();
  private final Deque<Made> recent = new ArrayDeque<>();
  private boolean hasCaveat;

  Backdrop(Projector projector, Optional<Picture> stored, Consumer<Shown> canvas) {
    this.projector = projector;
    this.stored = stored;
    this.canvas =
        shown -> {
          hasCaveat = !shown.caveat.isEmpty();
          canvas.accept(shown);
        };
  }

  /** Whether so much of the image is read when it is in view. */
  boolean reads(Bounds bounds) {
    return projector.box(bounds).voxels() <= Projector.MOST_VOXELS;
  }

  /** Starts on a view, and gives up the one before. */
  void request(Viewport port, Bounds inView) {
    int turn = latest.incrementAndGet();
    if (!reads(inView)) {
      canvas.accept(
          new Shown(
              coarse(port.view()),
              (stored.isPresent()
                      ? "A coarse picture through all slices. For detail"
                      : "To see the image")
                  + ", zoom in or choose a thin slab."));
      return;
    }
    Box box = projector.box(inView);
    Optional<Made> known = recent.stream().filter(it -> serves(it, box, port)).findFirst();
    if (known.isPresent()) {
      canvas.accept(new Shown(Optional.of(known.get().layer), ""));
      return;
    }
    if (hasCaveat || box.voxels() > Projector.MOST_VOXELS / 16) {
      canvas.accept(new Shown(coarse(port.view()), "Reading the image..."));
    }
    reader.execute(() -> read(turn, box, port));
  }

  private static boolean serves(Made made, Box box, Viewport port) {
    return made.layer.view() == port.view()
        && made.box.equals(box)
        && made.umPerPixel <= port.umPerPixel();
  }

  private void read(int turn, Box box, Viewport port) {
    try {
      Layer layer =
          projector.project(box, port.view(), port.umPerPixel(), () -> latest.get() != turn);
      EventQueue.invokeLater(() -> remember(new Made(box, port.umPerPixel(), layer)));
      deliver(turn, new Shown(Optional.of(layer), ""));
    } catch (RuntimeException e) {
      // A read that was given up is no longer the latest, and so is not shown.
      deliver(turn, new Shown(Optional.empty(), "The image cannot be read. " + e.getMessage()));
    }
  }

  private void remember(Made made) {
    recent.addFirst(made);
    if (recent.size() > REMEMBERED) {
      // The smallest is the quickest to read again.
      recent.remove(Collections.min(recent, Comparator.comparingLong(it -> it.box.voxels())));
    }
  }

  private void deliver(int turn, Shown shown) {
    EventQueue.invokeLater(
        () -> {
          if (latest.get() == turn) {
            canvas.accept(shown);
          }
        });
  }

  private Optional<Layer> coarse(View view) {
    return stored.map(
        picture -> {
          org.recut.plot.Raster raster = picture.raster(view);
          return new Layer(
              view,
              picture.bounds(),
              Projector.picture(raster.width(), raster.height(), raster.pixels()));
        });
  }

  /** Stops reading, and then lets go of the image. */
  void close(Runnable release) {
    latest.incrementAndGet();
    reader.execute(release);
    reader.shutdown();
  }
}
