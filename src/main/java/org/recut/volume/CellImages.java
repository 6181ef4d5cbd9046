package org.recut.volume;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.function.Function;
import java.util.function.LongFunction;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.img.basictypeaccess.DataAccess;
import net.imglib2.img.basictypeaccess.nio.ByteBufferAccess;
import net.imglib2.img.basictypeaccess.nio.DoubleBufferAccess;
import net.imglib2.img.basictypeaccess.nio.FloatBufferAccess;
import net.imglib2.img.basictypeaccess.nio.IntBufferAccess;
import net.imglib2.img.basictypeaccess.nio.LongBufferAccess;
import net.imglib2.img.basictypeaccess.nio.ShortBufferAccess;
import net.imglib2.img.cell.Cell;
import net.imglib2.img.cell.CellGrid;
import net.imglib2.img.cell.LazyCellImg;
import net.imglib2.type.NativeType;
import net.imglib2.type.NativeTypeFactory;
import net.imglib2.type.numeric.RealType;
import net.imglib2.type.numeric.integer.ByteType;
import net.imglib2.type.numeric.integer.IntType;
import net.imglib2.type.numeric.integer.LongType;
import net.imglib2.type.numeric.integer.ShortType;
import net.imglib2.type.numeric.integer.UnsignedByteType;
import net.imglib2.type.numeric.integer.UnsignedIntType;
import net.imglib2.type.numeric.integer.UnsignedLongType;
import net.imglib2.type.numeric.integer.UnsignedShortType;
import net.imglib2.type.numeric.real.DoubleType;
import net.imglib2.type.numeric.real.FloatType;

/** Shows blocks to ImgLib2 as the cells of an image, without copying them. */
final class CellImages {
  private CellImages() {}

  static RandomAccessibleInterval<? extends RealType<?>> lazy(
      CellGrid grid, VoxelType type, LongFunction<Block> blocks) {
    Function<ByteBuffer, ByteBufferAccess> bytes = b -> new ByteBufferAccess(b, true);
    Function<ByteBuffer, ShortBufferAccess> shorts = b -> new ShortBufferAccess(b, true);
    Function<ByteBuffer, IntBufferAccess> ints = b -> new IntBufferAccess(b, true);
    Function<ByteBuffer, LongBufferAccess> longs = b -> new LongBufferAccess(b, true);
    return switch (type) {
      case UINT8 -> image(grid, new UnsignedByteType(), bytes, blocks);
      case INT8 -> image(grid, new ByteType(), bytes, blocks);
      case UINT16 -> image(grid, new UnsignedShortType(), shorts, blocks);
      case INT16 -> image(grid, new ShortType(), shorts, blocks);
      case UINT32 -> image(grid, new UnsignedIntType(), ints, blocks);
      case INT32 -> image(grid, new IntType(), ints, blocks);
      case UINT64 -> image(grid, new UnsignedLongType(), longs, blocks);
      case INT64 -> image(grid, new LongType(), longs, blocks);
      case FLOAT32 -> image(grid, new FloatType(), b -> new FloatBufferAccess(b, true), blocks);
      case FLOAT64 -> image(grid, new DoubleType(), b -> new DoubleBufferAccess(b, true), blocks);
    };
  }

  private static <T extends NativeType<T> & RealType<T>, A extends DataAccess>
      RandomAccessibleInterval<T> image(
          CellGrid grid, T type, Function<ByteBuffer, A> access, LongFunction<Block> blocks) {
    LazyCellImg<T, A> image =
        new LazyCellImg<>(grid, type, index -> cell(blocks.apply(index), access));
    @SuppressWarnings("unchecked") // lazy() pairs each type with an access of its own primitive
    NativeTypeFactory<T, ? super A> factory =
        (NativeTypeFactory<T, ? super A>) type.getNativeTypeFactory();
    image.setLinkedType(factory.createLinkedType(image));
    return image;
  }

  private static <A> Cell<A> cell(Block block, Function<ByteBuffer, A> access) {
    Box box = block.box();
    return new Cell<>(
        new int[] {box.width(), box.height(), box.depth()},
        new long[] {box.x0(), box.y0(), box.z0()},
        access.apply(ByteBuffer.wrap(block.data()).order(ByteOrder.LITTLE_ENDIAN)));
  }
}
