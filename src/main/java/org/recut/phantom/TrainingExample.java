package org.recut.phantom;

import java.util.Random;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** A small image and its {@link Labels}, both of one size. */
public record TrainingExample(Volume image, Volume labels) {
  private static final Size SCENE = new Size(176, 176, 64);
  private static final Size WINDOW = new Size(80, 80, 32);

  /**
   * A window of a phantom whose every setting is drawn at random, over the range that light
   * microscopes and labels give. The shipped U-Net learned from these.
   */
  public static TrainingExample random(long seed) {
    Dice dice = new Dice(new Random(Noise.hash(seed, 0)));
    double lateralUm = dice.spread(0.28, 1.05);
    VoxelSize voxel =
        new VoxelSize(lateralUm, lateralUm, Math.min(2.5, lateralUm * dice.spread(1, 3.6)));
    Phantom.Builder builder = Phantom.of(SCENE, voxel).seed(seed);
    boolean somas = dice.chance(0.5);
    for (int i = 0, kinds = 1 + dice.random.nextInt(2); i < kinds; i++) {
      builder.cells(dice.chance(0.3) ? 3 : 1, growth(dice, lateralUm, somas));
    }
    stain(dice, builder, voxel);
    expose(dice, builder);
    Phantom phantom = builder.build();
    Box window = window(dice, phantom.trees().get(0), voxel);
    return new TrainingExample(
        Volume.of(phantom).crop(window), Volume.of(phantom.labels()).crop(window));
  }

  private static Growth growth(Dice dice, double lateralUm, boolean soma) {
    double somaUm = Math.min(20 * lateralUm, Math.max(6 * lateralUm, dice.between(4, 9)));
    double tipUm = dice.spread(0.15, 1.1);
    double branchUm = dice.spread(4, 50);
    return new Growth(
        soma ? somaUm : 0,
        soma ? 1 + dice.random.nextInt(8) : 2 + dice.random.nextInt(2),
        Math.min(100, branchUm * dice.between(3, 6)),
        branchUm,
        Math.min(2, tipUm * dice.spread(1, 4)),
        tipUm,
        dice.spread(0.04, 0.35),
        dice.chance(0.45) ? dice.spread(0.02, 0.2) : 0);
  }

  private static void stain(Dice dice, Phantom.Builder builder, VoxelSize voxel) {
    boolean hollow = dice.chance(0.5);
    double blurUm = voxel.x() * dice.spread(0.5, 1.9);
    builder
        .hollowSomas(hollow)
        .somaGain(hollow ? dice.spread(0.7, 2.5) : dice.spread(0.7, 10))
        .somaStretch(dice.between(0, 0.35))
        .beading(dice.between(0, 0.9))
        .unevenness(dice.between(0, 0.9))
        .debris(dice.chance(0.75) ? (int) dice.spread(10, 1000) : 0)
        .blurUm(blurUm, Math.max(blurUm, voxel.z() * dice.spread(0.5, 2.2)));
  }

  /** Either a camera's 16 bits with an offset, or a confocal's 8 that clip at both ends. */
  private static void expose(Dice dice, Phantom.Builder builder) {
    if (dice.chance(0.35)) {
      builder
          .type(VoxelType.UINT8)
          .brightness(dice.spread(60, 900))
          .background(dice.chance(0.6) ? dice.between(-8, 0) : dice.spread(1, 40))
          .noise(dice.spread(0.5, 5));
      return;
    }
    double noise = dice.spread(4, 30);
    builder
        .brightness(noise * (dice.chance(0.6) ? dice.spread(3.5, 12) : dice.spread(12, 100)))
        .background(noise * dice.spread(5, 30))
        .haze(dice.chance(0.7) ? noise * dice.spread(1, 12) : 0, dice.spread(12, 100))
        .noise(noise);
  }

  /** Mostly near the soma or some other node, and now and then anywhere. */
  private static Box window(Dice dice, Forest tree, VoxelSize voxel) {
    boolean atSoma = tree.type(0) == Forest.SOMA && dice.chance(0.45);
    Point at = tree.position(atSoma ? 0 : dice.random.nextInt(tree.size()));
    double stray = dice.chance(0.15) ? 2 : 0.3;
    double[] centre = {at.x(), at.y(), at.z()};
    int[] corner = new int[3];
    for (int axis = 0; axis < 3; axis++) {
      int extent = WINDOW.along(axis);
      double start =
          centre[axis] / voxel.along(axis) + extent * (dice.between(-stray, stray) - 0.5);
      corner[axis] = (int) Math.max(0, Math.min(SCENE.along(axis) - extent, start));
    }
    return WINDOW.box().shift(corner[0], corner[1], corner[2]);
  }

  private record Dice(Random random) {
    boolean chance(double probability) {
      return random.nextDouble() < probability;
    }

    double between(double low, double high) {
      return low + (high - low) * random.nextDouble();
    }

    /** Uniform on a logarithmic scale. */
    double spread(double low, double high) {
      return low * StrictMath.pow(high / low, random.nextDouble());
    }
  }
}
