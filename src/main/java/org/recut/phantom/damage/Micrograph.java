package org.recut.phantom.damage;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A small image, whole in memory, that knows how far its neurites stand above their background.
 * Damage is measured out in that contrast, so that it means the same at any bit depth. Immutable.
 */
public final class Micrograph {
  private static final int SAMPLES = 1 << 14;

  private final Size size;
  private final VoxelSize voxel;
  private final float[] values;
  private final double contrast;

  /** Takes over the values, which run x fastest. */
  Micrograph(Size size, VoxelSize voxel, float[] values, double contrast) {
    this.size = size;
    this.voxel = voxel;
    this.values = values;
    this.contrast = contrast;
  }

  /**
   * Reads a bright-on-dark image. Its contrast is taken from whatever stands out in it; where the
   * neurites are known, {@link #withContrastAt} does better.
   */
  public static Micrograph of(Volume image) {
    float[] values = new float[Math.toIntExact(image.size().voxels())];
    image.read(image.size().box()).floats(0, values.length, values, 0);
    Micrograph raw = new Micrograph(image.size(), image.voxelSize(), values, 1);
    Micrograph smooth = raw.blurred(1, 0);
    double floor = smooth.quantile(0.5);
    double cut = floor + (smooth.brightest() - floor) / 8;
    double sum = 0;
    int count = 0;
    for (float value : smooth.values) {
      if (value > cut) {
        sum += value - floor;
        count++;
      }
    }
    return count == 0 ? raw : raw.withContrast(sum / count);
  }

  public Size size() {
    return size;
  }

  public VoxelSize voxel() {
    return voxel;
  }

  /** How many grey levels a rather faint neurite stands above the background. */
  public double contrast() {
    return contrast;
  }

  public Micrograph withContrast(double levels) {
    return new Micrograph(size, voxel, values, levels);
  }

  /** With the contrast that two thirds of these places on neurites reach. They are in voxels. */
  public Micrograph withContrastAt(List<Point> places) {
    double[] levels = places.stream().mapToDouble(this::at).sorted().toArray();
    if (levels.length == 0) {
      return this;
    }
    double floor = quantile(0.5);
    // The gaps of a beaded neurite say nothing about how well it is seen.
    double beads = 0.4 * (levels[2 * levels.length / 3] - floor);
    double above = Math.max(beads, levels[levels.length / 3] - floor);
    return above > 0 ? withContrast(above) : this;
  }

  /** The value of the voxel nearest to a place in voxels. */
  public double at(Point place) {
    int x = nearest(place.x(), size.x());
    int y = nearest(place.y(), size.y());
    return values[(nearest(place.z(), size.z()) * size.y() + y) * size.x() + x];
  }

  private static int nearest(double position, int extent) {
    return (int) Math.max(0, Math.min(extent - 1, Math.round(position)));
  }

  /** The level under which this share of a fixed sample of the voxels lies. */
  public double quantile(double share) {
    float[] sample = new float[Math.min(SAMPLES, values.length)];
    Dice dice = new Dice(0);
    for (int i = 0; i < sample.length; i++) {
      sample[i] = values[values.length > SAMPLES ? dice.whole(0, values.length - 1) : i];
    }
    Arrays.sort(sample);
    return sample[(int) (share * (sample.length - 1))];
  }

  public double brightest() {
    float most = values[0];
    for (float value : values) {
      most = value > most ? value : most;
    }
    return most;
  }

  /** Every value changed by a function, in the order of the voxels. The contrast stays. */
  public Micrograph mapped(DoubleUnaryOperator function) {
    return filled(i -> function.applyAsDouble(values[i]));
  }

  /** This image with the light of another of its size, times a gain. */
  public Micrograph plus(Micrograph other, double gain) {
    return filled(i -> values[i] + gain * other.values[i]);
  }

  /** Under a Gaussian of these deviations, in voxels. */
  public Micrograph blurred(double lateral, double axial) {
    return new Micrograph(size, voxel, Gaussians.blurred(values, size, lateral, axial), contrast);
  }

  /** Smooth random values of mean 0 and deviation about 1, in clouds this many pixels across. */
  public Micrograph clouds(double pixels, Dice dice) {
    Point knots = new Point(pixels, pixels, pixels / aspect());
    return new Micrograph(size, voxel, Gaussians.clouds(size, knots, dice), 1);
  }

  /** How many pixels lie between two planes. */
  double aspect() {
    return voxel.z() / voxel.x();
  }

  float get(int index) {
    return values[index];
  }

  /** An image like this one, with a value for each index. */
  Micrograph filled(IntToDoubleFunction value) {
    float[] result = new float[values.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = (float) value.applyAsDouble(i);
    }
    return new Micrograph(size, voxel, result, contrast);
  }

  /** A new value for a voxel. */
  interface Change {
    double at(int x, int y, int z, double value);
  }

  Micrograph changed(Change change) {
    float[] result = new float[values.length];
    int i = 0;
    for (int z = 0; z < size.z(); z++) {
      for (int y = 0; y < size.y(); y++) {
        for (int x = 0; x < size.x(); x++, i++) {
          result[i] = (float) change.at(x, y, z, values[i]);
        }
      }
    }
    return new Micrograph(size, voxel, result, contrast);
  }

  /** This image for the rest of Recut. Integer types round and saturate. */
  public Volume volume(VoxelType type) {
    return Volume.of(new Readout(this, type));
  }

  private record Readout(Micrograph image, VoxelType type) implements VolumeSource {
    @Override
    public String name() {
      return "generated image";
    }

    @Override
    public Size size() {
      return image.size;
    }

    @Override
    public Optional<VoxelSize> voxelSize() {
      return Optional.of(image.voxel);
    }

    @Override
    public Optional<Size> chunk() {
      return Optional.empty();
    }

    @Override
    public void read(Block into) {
      Box box = into.box();
      int at = 0;
      for (int z = box.z0(); z < box.z1(); z++) {
        for (int y = box.y0(); y < box.y1(); y++) {
          int row = (z * size().y() + y) * size().x();
          for (int x = box.x0(); x < box.x1(); x++) {
            into.set(at++, image.values[row + x]);
          }
        }
      }
    }
  }
}
