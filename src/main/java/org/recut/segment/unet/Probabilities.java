package org.recut.segment.unet;

import java.util.Arrays;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.VoxelType;

/**
 * What a model says of a box.
 *
 * @param classes for each class its values, x fastest; no class at all where the box was skipped
 */
public record Probabilities(Box box, float[][] classes) {
  /** Which probability to take. */
  public enum Of {
    /** Of being part of a neuron: neurite or soma. */
    NEURON,
    NEURITE,
    SOMA
  }

  static Probabilities skipped(Box box) {
    return new Probabilities(box, new float[0][]);
  }

  /** Whether every value is 0, because no patch here held any signal. */
  public boolean isSkipped() {
    return classes.length == 0;
  }

  /** The position among this box's values of a voxel of the image. */
  public int index(int x, int y, int z) {
    return ((z - box.z0()) * box.height() + y - box.y0()) * box.width() + x - box.x0();
  }

  /** A probability at an {@link #index}; 0 for a class that the model lacks. */
  public float get(Of which, int index) {
    if (classes.length < 2) {
      return isSkipped() || which == Of.SOMA ? 0 : classes[0][index];
    }
    return switch (which) {
      case NEURON -> Math.min(1, classes[0][index] + classes[1][index]);
      case NEURITE -> classes[0][index];
      case SOMA -> classes[1][index];
    };
  }

  /** One probability as an image: as it is in floats, or from 0 to 255 in integers. */
  public Block block(Of which, VoxelType type) {
    Block block = new Block(box, type);
    double scale = type.isInteger() ? 255 : 1;
    for (int i = 0, count = isSkipped() ? 0 : (int) box.voxels(); i < count; i++) {
      block.set(i, scale * get(which, i));
    }
    return block;
  }

  /** A copy of a part, so that the rest can be freed. */
  Probabilities crop(Box part) {
    float[][] cropped = new float[classes.length][];
    Arrays.setAll(cropped, c -> crop(classes[c], part));
    return new Probabilities(part, cropped);
  }

  private float[] crop(float[] values, Box part) {
    float[] cropped = new float[(int) part.voxels()];
    int at = 0;
    for (int z = part.z0(); z < part.z1(); z++) {
      for (int y = part.y0(); y < part.y1(); y++, at += part.width()) {
        System.arraycopy(values, index(part.x0(), y, z), cropped, at, part.width());
      }
    }
    return cropped;
  }
}
