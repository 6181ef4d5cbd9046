package org.recut.trace.somas;

import java.util.Optional;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A small image to draw on and to damage. Lengths are in pixels, along z too. */
final class Sketch {
  final Size size;
  final float[] values;

  /** The distance between planes. */
  final double spacing;

  /** The light at a step from a centre. */
  @FunctionalInterface
  interface Light {
    double at(double dx, double dy, double dz);
  }

  Sketch(Size size, double spacing) {
    this.size = size;
    this.spacing = spacing;
    values = new float[(int) size.voxels()];
  }

  static Sketch of(Volume image) {
    Sketch sketch = new Sketch(image.size(), image.voxelSize().z() / image.voxelSize().x());
    image.read(image.size().box()).floats(0, sketch.values.length, sketch.values, 0);
    return sketch;
  }

  Volume toVolume(VoxelSize voxel) {
    Block block = new Block(size.box(), VoxelType.FLOAT32);
    for (int i = 0; i < values.length; i++) {
      block.set(i, values[i]);
    }
    return Volume.of(new BlockSource("sketch", block, Optional.of(voxel)));
  }

  int index(int x, int y, int z) {
    return (z * size.y() + y) * size.x() + x;
  }

  /** Lays light around a centre, added to what is there or else only where it is brighter. */
  void paint(Point centre, double reach, boolean adds, Light light) {
    double depth = Math.max(reach, spacing);
    Box box =
        new Box(
                (int) Math.ceil(centre.x() - reach),
                (int) Math.ceil(centre.y() - reach),
                (int) Math.ceil((centre.z() - depth) / spacing),
                (int) (centre.x() + reach) + 1,
                (int) (centre.y() + reach) + 1,
                (int) ((centre.z() + depth) / spacing) + 1)
            .intersect(size.box());
    for (int z = box.z0(); z < box.z1(); z++) {
      for (int y = box.y0(); y < box.y1(); y++) {
        for (int x = box.x0(); x < box.x1(); x++) {
          float value = (float) light.at(x - centre.x(), y - centre.y(), z * spacing - centre.z());
          int at = index(x, y, z);
          values[at] = adds ? values[at] + value : Math.max(values[at], value);
        }
      }
    }
  }

  void ball(Point centre, double radius, double level) {
    double drawn = Math.max(0.7, radius);
    double squash = Math.min(1, drawn / (0.7 * spacing));
    paint(
        centre,
        drawn + 0.5,
        false,
        (x, y, z) ->
            level * Math.min(1, drawn + 0.5 - Math.sqrt(x * x + y * y + squash * squash * z * z)));
  }

  void line(Point from, Point to, double radius, double level) {
    int steps = (int) (from.distance(to) / Math.max(0.6, radius / 3)) + 1;
    for (int step = 0; step <= steps; step++) {
      ball(from.toward(to, step / (double) steps), radius, level);
    }
  }

  void map(DoubleUnaryOperator change) {
    for (int i = 0; i < values.length; i++) {
      values[i] = (float) change.applyAsDouble(values[i]);
    }
  }

  Sketch blur(double lateral, double axial) {
    blur(lateral, 1, size.x());
    blur(lateral, size.x(), size.y());
    blur(axial / spacing, size.x() * size.y(), size.z());
    return this;
  }

  private void blur(double sigma, int stride, int length) {
    if (sigma < 0.3 || length == 1) {
      return;
    }
    int reach = (int) Math.ceil(2.5 * sigma);
    float[] weights = new float[2 * reach + 1];
    float total = 0;
    for (int i = -reach; i <= reach; i++) {
      weights[i + reach] = (float) StrictMath.exp(-i * i / (2 * sigma * sigma));
      total += weights[i + reach];
    }
    float[] line = new float[length + 2 * reach];
    for (int i = 0; i < values.length / length; i++) {
      int first = i / stride * stride * length + i % stride;
      for (int j = 0; j < line.length; j++) {
        line[j] = values[first + stride * Math.max(0, Math.min(length - 1, j - reach))] / total;
      }
      for (int j = 0; j < length; j++) {
        float sum = 0;
        for (int k = 0; k < weights.length; k++) {
          sum += weights[k] * line[j + k];
        }
        values[first + stride * j] = sum;
      }
    }
  }

  /** Adds noise of a deviation, which grows with the light and may have a grain, along z too. */
  void noise(Random random, double deviation, double perLight, double grain, boolean deep) {
    Sketch noise = new Sketch(size, spacing);
    long state = random.nextLong() | 1;
    for (int i = 0; i < values.length; i++) {
      state = state * 6364136223846793005L + 1442695040888963407L;
      noise.values[i] =
          ((state >>> 52) + (state >>> 40 & 4095) + (state >>> 28 & 4095) - 6142) / 2048f;
    }
    double axial = deep && size.z() > 1 ? 1.5 * grain : 0;
    noise.blur(grain, axial);
    double gain = deviation * Math.max(1, 3 * grain) * Math.sqrt(Math.max(1, 3 * axial / spacing));
    for (int i = 0; i < values.length; i++) {
      values[i] +=
          (float) (gain * Math.sqrt(1 + perLight * Math.max(0, values[i])) * noise.values[i]);
    }
  }

  /** The maximum along z. */
  Sketch projected() {
    Sketch flat = new Sketch(new Size(size.x(), size.y(), 1), 1);
    System.arraycopy(values, 0, flat.values, 0, flat.values.length);
    for (int i = 0; i < values.length; i++) {
      flat.values[i % flat.values.length] =
          Math.max(flat.values[i % flat.values.length], values[i]);
    }
    return flat;
  }

  /** A view of so many pixels, each {@code step} of these apart and turned about its middle. */
  Sketch view(Point middle, int width, int height, double step, double angle) {
    Sketch view = new Sketch(new Size(width, height, size.z()), spacing / step);
    double cos = step * StrictMath.cos(angle);
    double sin = step * StrictMath.sin(angle);
    for (int y = 0; y < height; y++) {
      for (int x = 0; x < width; x++) {
        double u = middle.x() + (x - width / 2.0) * cos - (y - height / 2.0) * sin;
        double v = middle.y() + (x - width / 2.0) * sin + (y - height / 2.0) * cos;
        for (int z = 0; z < size.z(); z++) {
          view.values[view.index(x, y, z)] = at(u, v, z);
        }
      }
    }
    return view;
  }

  private float at(double u, double v, int z) {
    double x = Math.max(0, Math.min(size.x() - 1.001, u));
    double y = Math.max(0, Math.min(size.y() - 1.001, v));
    int at = index((int) x, (int) y, z);
    double right = x - (int) x;
    double upper = values[at] + right * (values[at + 1] - values[at]);
    double lower =
        values[at + size.x()] + right * (values[at + size.x() + 1] - values[at + size.x()]);
    return (float) (upper + (y - (int) y) * (lower - upper));
  }
}
