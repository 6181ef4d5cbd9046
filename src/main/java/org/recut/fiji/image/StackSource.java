package org.recut.fiji.image;

import ij.ImagePlus;
import ij.ImageStack;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Optional;
import java.util.stream.IntStream;
import org.recut.base.BadInputException;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** One channel and time point of an ImageJ stack. A virtual stack is read a plane at a time. */
final class StackSource implements VolumeSource {
  private final String name;
  private final Size size;
  private final VoxelType type;
  private final Optional<VoxelSize> voxelSize;
  private final ImageStack stack;
  private final int[] slices;
  private final int colourShift;

  /** The planes of a stack in memory, held so that closing its window cannot take them away. */
  private final Object[] held;

  StackSource(ImagePlus image, int channel, int timepoint, Optional<VoxelSize> voxelSize) {
    this.voxelSize = voxelSize;
    name = image.getTitle();
    size = new FrontImage(image).size();
    type =
        switch (image.getBitDepth()) {
          case 16 -> image.getCalibration().isSigned16Bit() ? VoxelType.INT16 : VoxelType.UINT16;
          case 32 -> VoxelType.FLOAT32;
          default -> VoxelType.UINT8;
        };
    stack = image.getStack();
    int c = image.isRGB() ? image.getC() : channel + 1;
    slices =
        IntStream.rangeClosed(1, size.z())
            .map(z -> image.getStackIndex(c, z, timepoint + 1))
            .toArray();
    colourShift = 16 - 8 * channel;
    held =
        stack.isVirtual()
            ? new Object[0]
            : IntStream.of(slices).mapToObj(stack::getPixels).toArray();
  }

  /** The channel of a colour image whose other two are blank or the same. */
  static int onlyColour(ImagePlus image, int timepoint) {
    StackSource source = new StackSource(image, 0, timepoint, Optional.empty());
    int used = 0;
    boolean grey = true;
    for (int z = 0; z < source.size.z(); z++) {
      for (int pixel : (int[]) source.plane(z)) {
        used |= pixel;
        grey &= ((pixel ^ pixel >> 8) & 0xFFFF) == 0;
      }
    }
    for (int channel = 0; channel < 3; channel++) {
      if (grey || (used & 0xFFFFFF & ~(0xFF0000 >> 8 * channel)) == 0) {
        return channel;
      }
    }
    throw new BadInputException(
        source.name, "it has several colours", "Give --channel: 0 is red, 1 green and 2 blue");
  }

  @Override
  public String name() {
    return name;
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public VoxelType type() {
    return type;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return voxelSize;
  }

  @Override
  public Optional<Size> chunk() {
    return stack.isVirtual() ? Optional.of(new Size(size.x(), size.y(), 1)) : Optional.empty();
  }

  @Override
  public void read(Block into) {
    Box box = into.box();
    ByteBuffer bytes = ByteBuffer.wrap(into.data()).order(ByteOrder.LITTLE_ENDIAN);
    for (int z = box.z0(); z < box.z1(); z++) {
      Object plane = plane(z);
      for (int y = box.y0(); y < box.y1(); y++) {
        copyRow(plane, y * size.x() + box.x0(), box.width(), bytes, into.index(box.x0(), y, z));
      }
    }
    if (type == VoxelType.INT16) {
      // ImageJ keeps signed values with 32768 added.
      for (int high = 1; high < into.byteCount(); high += 2) {
        into.data()[high] ^= (byte) 0x80;
      }
    }
  }

  private void copyRow(Object plane, int from, int count, ByteBuffer into, int at) {
    if (plane instanceof byte[] values) {
      into.put(at, values, from, count);
    } else if (plane instanceof short[] values) {
      into.asShortBuffer().put(at, values, from, count);
    } else if (plane instanceof float[] values) {
      into.asFloatBuffer().put(at, values, from, count);
    } else {
      int[] colours = (int[]) plane;
      for (int i = 0; i < count; i++) {
        into.put(at + i, (byte) (colours[from + i] >> colourShift));
      }
    }
  }

  private Object plane(int z) {
    if (!stack.isVirtual()) {
      return held[z];
    }
    Object plane;
    // The readers behind virtual stacks, Bio-Formats among them, serve one thread at a time.
    synchronized (stack) {
      plane = stack.getPixels(slices[z]);
    }
    if (plane == null) {
      throw new BadInputException(
          name, "its slice " + slices[z] + " cannot be read", "Check its files, and open it again");
    }
    return plane;
  }
}
