package org.recut.fiji.bound;

import java.awt.Component;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.Window;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.List;
import java.util.function.BiConsumer;
import javax.swing.SwingUtilities;
import net.imglib2.Cursor;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.ARGBType;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.real.FloatType;
import net.imglib2.type.volatiles.VolatileFloatType;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** A BigDataViewer window in micrometres. It reads the cells in view, in the background. */
public final class ViewerWindow {
  private static final int[] CELL = {128, 128, 8};

  private ViewerWindow() {}

  /**
   * An image to show.
   *
   * @param levels finest first, each with its own voxel size
   * @param colour of the value {@code white} and above, as 0xRRGGBB
   */
  public record Layer(String name, List<Volume> levels, int colour, double black, double white) {}

  /**
   * Opens a window, which closes the layers' volumes when it is closed.
   *
   * @param painter draws on top, given the 3 x 4 matrix, row by row, from micrometres to the screen
   */
  public static Window show(
      String title, List<Layer> layers, BiConsumer<Graphics2D, double[]> painter) {
    Object queue =
        Signature.VIEWER_QUEUE.create(Math.max(2, Runtime.getRuntime().availableProcessors() / 2));
    Object options = Signature.VIEWER_TITLE.get(Signature.VIEWER_OPTIONS.create(), title);
    Object handle = Signature.VIEWER_HANDLE.get(add(layers.get(0), options, queue));
    for (Layer layer : layers.subList(1, layers.size())) {
      add(layer, Signature.VIEWER_ADD_TO.get(options, handle), queue);
    }
    // So that cells which have left the view are no longer waited for.
    Signature.VIEWER_ADD_CACHE.invoke(Signature.VIEWER_CACHES.get(handle), queue);
    Object panel = Signature.VIEWER_PANEL.get(handle);
    Signature.VIEWER_ADD_OVERLAY.invoke(
        Signature.VIEWER_OVERLAYS.get(Signature.VIEWER_CANVAS.get(panel)),
        Signature.VIEWER_OVERLAY.performedBy(
            graphics -> paint((Graphics) graphics, panel, painter)));
    Window window = SwingUtilities.getWindowAncestor((Component) panel);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosed(WindowEvent event) {
            Signature.VIEWER_STOP_QUEUE.invoke(queue);
            layers.forEach(layer -> layer.levels.forEach(Volume::close));
          }
        });
    return window;
  }

  private static void paint(
      Graphics canvas, Object panel, BiConsumer<Graphics2D, double[]> painter) {
    Object transform = Signature.VIEWER_TRANSFORM.get(Signature.VIEWER_STATE.get(panel));
    Graphics2D own = (Graphics2D) canvas.create();
    painter.accept(own, (double[]) Signature.VIEWER_MATRIX.get(transform));
    own.dispose();
  }

  private static Object add(Layer layer, Object options, Object queue) {
    VoxelSize finest = layer.levels.get(0).voxelSize();
    RandomAccessibleInterval<?>[] images = new RandomAccessibleInterval<?>[layer.levels.size()];
    double[][] scales = new double[images.length][];
    for (int i = 0; i < images.length; i++) {
      VoxelSize voxel = layer.levels.get(i).voxelSize();
      images[i] =
          (RandomAccessibleInterval<?>)
              Signature.VIEWER_VOLATILE.create(cells(layer.levels.get(i)), queue);
      scales[i] =
          new double[] {voxel.x() / finest.x(), voxel.y() / finest.y(), voxel.z() / finest.z()};
    }
    Object toUm = Signature.VIEWER_IDENTITY.create();
    Signature.VIEWER_SET_MATRIX.invoke(
        toUm,
        (Object) new double[] {finest.x(), 0, 0, 0, 0, finest.y(), 0, 0, 0, 0, finest.z(), 0});
    Object voxels =
        Signature.VIEWER_VOXELS.create("um", new double[] {finest.x(), finest.y(), finest.z()});
    Object source =
        Signature.VIEWER_SHOW.create(
            Signature.VIEWER_PYRAMID.create(
                images, new VolatileFloatType(), scales, voxels, toUm, layer.name),
            options);
    Signature.VIEWER_COLOUR.invoke(source, new ARGBType(0xFF000000 | layer.colour));
    Signature.VIEWER_RANGE.invoke(source, layer.black, layer.white);
    return source;
  }

  /** The viewer loads in the background only what is one of imglib2-cache's own cell images. */
  private static Object cells(Volume volume) {
    Size size = volume.size();
    Object options =
        Signature.VIEWER_CELL_SIZE.get(Signature.VIEWER_CELL_OPTIONS.create(), (Object) CELL);
    return Signature.VIEWER_CELL_IMAGE.get(
        Signature.VIEWER_CELL_FACTORY.create(options),
        new long[] {size.x(), size.y(), size.z()},
        new FloatType(),
        Signature.VIEWER_CELL_LOADER.performedBy(
            cell -> fill((RandomAccessibleInterval<?>) cell, volume)));
  }

  private static void fill(RandomAccessibleInterval<?> cell, Volume volume) {
    Block block =
        volume.read(
            new Box(
                (int) cell.min(0),
                (int) cell.min(1),
                (int) cell.min(2),
                (int) cell.max(0) + 1,
                (int) cell.max(1) + 1,
                (int) cell.max(2) + 1));
    Cursor<?> cursor = cell.cursor();
    for (int index = 0; cursor.hasNext(); index++) {
      ((RealType<?>) cursor.next()).setReal(block.get(index));
    }
  }
}
