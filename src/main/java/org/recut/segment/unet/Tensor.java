package org.recut.segment.unet;

import java.util.Arrays;
import java.util.stream.Collectors;
import org.recut.volume.Size;

/**
 * Floats in row-major order. Methods that take axes take a letter for each dimension, from b
 * (batch), c (channel), z, y and x.
 */
record Tensor(long[] shape, float[] values) {
  /** One patch with one channel. */
  static Tensor of(float[] voxels, Size patch, String axes) {
    long[] shape = new long[axes.length()];
    Arrays.setAll(shape, i -> extent(patch, axes.charAt(i)));
    if (axes.replaceAll("[bc]", "").equals("zyx")) {
      return new Tensor(shape, voxels);
    }
    Tensor tensor = new Tensor(shape, new float[voxels.length]);
    tensor.visit(axes, 0, (voxel, element) -> tensor.values[element] = voxels[voxel]);
    return tensor;
  }

  private static int extent(Size patch, char axis) {
    return "xyz".indexOf(axis) < 0 ? 1 : patch.along("xyz".indexOf(axis));
  }

  /** A dimension of a shape; 1 if there is no such axis, and below 0 if it is left open. */
  static int extent(long[] shape, String axes, char axis) {
    return axes.indexOf(axis) < 0 ? 1 : (int) shape[axes.indexOf(axis)];
  }

  /** Such as {@code 1 x 2 x any}. */
  static String describe(long[] shape) {
    return Arrays.stream(shape)
        .mapToObj(extent -> extent < 0 ? "any" : Long.toString(extent))
        .collect(Collectors.joining(" x "));
  }

  Size size(String axes) {
    return new Size(extent(shape, axes, 'x'), extent(shape, axes, 'y'), extent(shape, axes, 'z'));
  }

  /** The voxels of a channel, x fastest. */
  float[] channel(int channel, String axes) {
    int count = (int) size(axes).voxels();
    if (axes.endsWith("zyx")) {
      return Arrays.copyOfRange(values, channel * count, (channel + 1) * count);
    }
    float[] voxels = new float[count];
    visit(axes, channel, (voxel, element) -> voxels[voxel] = values[element]);
    return voxels;
  }

  private interface Visitor {
    void visit(int voxel, int element);
  }

  private void visit(String axes, int channel, Visitor visitor) {
    Size size = size(axes);
    int stepX = stride(axes, 'x');
    int voxel = 0;
    for (int z = 0; z < size.z(); z++) {
      for (int y = 0; y < size.y(); y++) {
        int row = channel * stride(axes, 'c') + z * stride(axes, 'z') + y * stride(axes, 'y');
        for (int x = 0; x < size.x(); x++) {
          visitor.visit(voxel++, row + x * stepX);
        }
      }
    }
  }

  private int stride(String axes, char axis) {
    int stride = 1;
    for (int i = shape.length - 1; i > axes.indexOf(axis); i--) {
      stride *= (int) shape[i];
    }
    return stride;
  }
}
