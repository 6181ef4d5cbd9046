package org.recut.pipeline;

import java.util.function.BiConsumer;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;
import net.imglib2.FinalInterval;
import net.imglib2.Localizable;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.position.FunctionRandomAccessible;
import net.imglib2.type.logic.BitType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.view.Views;
import org.recut.grid.Accessor;
import org.recut.grid.Foreground;
import org.recut.grid.SparseGrid;
import org.recut.volume.Size;

/** Shows a sparse grid to ImgLib2, for reading. Any number of threads may read a view at once. */
final class GridViews {
  private GridViews() {}

  static RandomAccessibleInterval<BitType> mask(Foreground signal) {
    return view(signal, BitType::new, (out, voxel) -> out.set(voxel != SparseGrid.ABSENT));
  }

  /** A label for each active voxel, and 0 for the others. */
  static RandomAccessibleInterval<UnsignedIntType> labels(Foreground signal, int[] labels) {
    return view(
        signal,
        UnsignedIntType::new,
        (out, voxel) -> out.set(voxel == SparseGrid.ABSENT ? 0 : labels[voxel]));
  }

  private static <T> RandomAccessibleInterval<T> view(
      Foreground signal, Supplier<T> type, ObjIntConsumer<T> value) {
    Supplier<BiConsumer<Localizable, ? super T>> reader =
        () -> {
          Accessor voxels = new Accessor(signal.grid());
          return (at, out) ->
              value.accept(
                  out,
                  voxels.voxelAt(at.getIntPosition(0), at.getIntPosition(1), at.getIntPosition(2)));
        };
    Size size = signal.imageSize();
    return Views.interval(
        new FunctionRandomAccessible<>(3, reader, type),
        new FinalInterval(size.x(), size.y(), size.z()));
  }
}
