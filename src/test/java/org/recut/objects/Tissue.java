package org.recut.objects;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VolumeSource;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/**
 * A stand-in for an X-ray volume of any size: dark cells, some touching, and darker winding vessels
 * that form one network, with noise and bands along z. One rendered period repeats, so that reading
 * it costs about what reading a file does.
 */
public final class Tissue implements VolumeSource {
  public static final Size PERIOD = new Size(150, 140, 100);
  private static final double UM = 0.65;
  private static final int CELLS = 60;
  private static final double VESSEL_RADIUS = 3.6;
  private static final int STEPS = 400;

  private final Size size;
  private final byte[] period = new byte[(int) PERIOD.voxels()];
  private final List<Point> cells = new ArrayList<>();
  private double vesselUm;

  public Tissue(Size size) {
    this.size = size;
    Random random = new Random(8);
    float[] darkness = new float[period.length];
    List<Point> vessels = new ArrayList<>();
    for (int axis = 0; axis < 3; axis++) {
      for (int step = 0; step < STEPS; step++) {
        vessels.add(vessel(axis, step));
        vesselUm += UM * vessel(axis, step).distance(vessel(axis, step + 1));
        stamp(darkness, vessel(axis, step), VESSEL_RADIUS, 125);
      }
    }
    while (cells.size() < CELLS) {
      Point cell =
          new Point(
              random.nextDouble(5, PERIOD.x() - 5),
              random.nextDouble(5, PERIOD.y() - 5),
              random.nextDouble(5, PERIOD.z() - 5));
      if (cells.stream().allMatch(other -> other.distance(cell) > 14)
          && vessels.stream().allMatch(other -> other.distance(cell) > 11)) {
        cells.add(cell);
        stamp(darkness, cell, random.nextDouble(7, 9), random.nextDouble(65, 80));
      }
    }
    for (int i = 0; i < period.length; i++) {
      period[i] =
          (byte) Math.max(20, Math.min(235, 180 - darkness[i] + 14 * random.nextGaussian()));
    }
  }

  /** All three vessels pass through the middle of the period. */
  private static Point vessel(int axis, int step) {
    double[] at = {PERIOD.x() / 2.0, PERIOD.y() / 2.0, PERIOD.z() / 2.0};
    at[axis] = PERIOD.along(axis) * step / (double) STEPS;
    at[(axis + 1) % 3] += 12 * Math.sin(2 * Math.PI * step / STEPS);
    return new Point(at[0], at[1], at[2]);
  }

  private static void stamp(float[] darkness, Point centre, double radius, double depth) {
    int reach = (int) radius + 3;
    for (int z = (int) centre.z() - reach; z <= centre.z() + reach; z++) {
      for (int y = (int) centre.y() - reach; y <= centre.y() + reach; y++) {
        for (int x = (int) centre.x() - reach; x <= centre.x() + reach; x++) {
          double inside = 0.5 + (radius - centre.distance(new Point(x, y, z))) / 3;
          int at = row(y, z) + Math.floorMod(x, PERIOD.x());
          darkness[at] = (float) Math.max(darkness[at], depth * Math.min(1, inside));
        }
      }
    }
  }

  private static int row(int y, int z) {
    return (Math.floorMod(z, PERIOD.z()) * PERIOD.y() + Math.floorMod(y, PERIOD.y())) * PERIOD.x();
  }

  /** The centres of the first period's cells, in micrometres. */
  public List<Point> cells() {
    return cells.stream().map(cell -> cell.times(UM)).toList();
  }

  /** The length of one period's vessels. */
  public double vesselUm() {
    return vesselUm;
  }

  @Override
  public String name() {
    return "tissue";
  }

  @Override
  public Size size() {
    return size;
  }

  @Override
  public VoxelType type() {
    return VoxelType.UINT8;
  }

  @Override
  public Optional<VoxelSize> voxelSize() {
    return Optional.of(new VoxelSize(UM, UM, UM));
  }

  @Override
  public Optional<Size> chunk() {
    return Optional.empty();
  }

  @Override
  public void read(Block into) {
    Box box = into.box();
    byte[] data = into.data();
    for (int z = box.z0(), at = 0; z < box.z1(); z++) {
      int first = at;
      for (int y = box.y0(); y < box.y1(); y++) {
        for (int x = box.x0(), length; x < box.x1(); x += length, at += length) {
          length = Math.min(box.x1() - x, PERIOD.x() - x % PERIOD.x());
          System.arraycopy(period, row(y, z) + x % PERIOD.x(), data, at, length);
        }
      }
      byte band = (byte) (z / 13 % 3 * 20 - 20);
      for (int i = first; i < at; i++) {
        data[i] += band;
      }
    }
  }
}
