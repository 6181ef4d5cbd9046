package org.recut.fiji.dialog;

import ij.ImageListener;
import ij.ImagePlus;
import ij.gui.ImageCanvas;
import ij.gui.ImageRoi;
import ij.gui.Overlay;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.command.framework.Host;
import org.recut.command.framework.Previewed;
import org.recut.volume.Block;
import org.recut.volume.Box;

/** Tints what a command would select on the current slice. Used on the event thread only. */
final class LivePreview {
  /** Of a larger plane, only so many pixels a side in the middle of the view are worked out. */
  private static final int MOST_PIXELS = 2048;

  /** Typing a number should not start a preview for every digit. */
  private static final int PAUSE_MS = 150;

  private static final int TINT = 0xFF30C0;

  private final Supplier<Host> hosts;
  private final Consumer<BadInputException> problems;
  private Runnable undo = () -> {};

  LivePreview(Supplier<Host> hosts, Consumer<BadInputException> problems) {
    this.hosts = hosts;
    this.problems = problems;
  }

  /** Calls back when another slice or image comes on show, until what it returns is run. */
  static Runnable onNewSlice(Runnable callback) {
    ImageListener listener =
        new ImageListener() {
          private String shown = "";

          @Override
          public void imageOpened(ImagePlus image) {
            imageUpdated(image);
          }

          @Override
          public void imageClosed(ImagePlus image) {
            EventQueue.invokeLater(callback);
          }

          @Override
          public void imageUpdated(ImagePlus image) {
            String now = image.getID() + ":" + image.getCurrentSlice();
            if (!now.equals(shown)) {
              shown = now;
              EventQueue.invokeLater(callback);
            }
          }
        };
    ImagePlus.addImageListener(listener);
    return () -> ImagePlus.removeImageListener(listener);
  }

  /** Stops the preview that is being worked out, or removes the one on show. */
  void clear() {
    undo.run();
    undo = () -> {};
  }

  void start(Previewed command, ImagePlus image) {
    AtomicBoolean stale = new AtomicBoolean();
    undo = () -> stale.set(true);
    Monitor monitor =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return stale.get();
          }
        };
    Box view = view(image);
    CompletableFuture.delayedExecutor(PAUSE_MS, TimeUnit.MILLISECONDS)
        .execute(
            () -> {
              Runnable outcome = work(command, image, view, monitor);
              EventQueue.invokeLater(
                  () -> {
                    if (!stale.get()) {
                      outcome.run();
                    }
                  });
            });
  }

  private Runnable work(Previewed command, ImagePlus image, Box view, Monitor monitor) {
    try (Job job = new Job(Runtime.getRuntime().availableProcessors(), monitor)) {
      job.checkCancelled();
      Block mask = command.preview(hosts.get(), view, job);
      return () -> show(image, mask);
    } catch (BadInputException e) {
      return () -> problems.accept(e);
    } catch (CancellationException e) {
      return () -> {};
    }
  }

  private static Box view(ImagePlus image) {
    ImageCanvas canvas = image.getCanvas();
    Rectangle seen =
        canvas == null ? new Rectangle(image.getWidth(), image.getHeight()) : canvas.getSrcRect();
    int x = Math.max(0, (int) seen.getCenterX() - MOST_PIXELS / 2);
    int y = Math.max(0, (int) seen.getCenterY() - MOST_PIXELS / 2);
    return new Box(
        x,
        y,
        image.getZ() - 1,
        Math.min(image.getWidth(), x + MOST_PIXELS),
        Math.min(image.getHeight(), y + MOST_PIXELS),
        image.getZ());
  }

  private void show(ImagePlus image, Block mask) {
    Box box = mask.box();
    ColorProcessor tint = new ColorProcessor(box.width(), box.height());
    for (int i = 0; i < tint.getPixelCount(); i++) {
      tint.set(i, mask.get(i) == 0 ? 0 : TINT);
    }
    ImageRoi picture = new ImageRoi(box.x0(), box.y0(), tint);
    picture.setZeroTransparent(true);
    picture.setOpacity(0.6);
    Overlay overlay = image.getOverlay() == null ? new Overlay() : image.getOverlay();
    overlay.add(picture);
    image.setOverlay(overlay);
    undo = () -> remove(image, picture);
  }

  private static void remove(ImagePlus image, Roi picture) {
    Overlay overlay = image.getOverlay();
    if (overlay != null) {
      overlay.remove(picture);
      image.setOverlay(overlay.size() == 0 ? null : overlay);
    }
  }
}
