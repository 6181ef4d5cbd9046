package org.recut;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.List;
import net.imglib2.RandomAccessibleInterval;
import net.imglib2.type.numeric.RealType;
import net.imglib2.view.Views;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.analysis.CableScore;
import org.recut.analysis.Cell;
import org.recut.base.Monitor;
import org.recut.phantom.damage.Damage;
import org.recut.phantom.damage.Dice;
import org.recut.phantom.damage.Micrograph;
import org.recut.phantom.damage.Mounting;
import org.recut.phantom.damage.SmallCell;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** Whatever has befallen an image, the defaults find its neuron and little else. */
class DamagedImagesTest {
  private static final SmallCell STACK = SmallCell.of(0.5, 24);
  private static final SmallCell PLANE = SmallCell.of(0.4, 1);
  private static final SmallCell NOISY = STACK.with(Damage.SHOT_NOISE, 0.2);

  /** The neurons, in voxels. */
  private static Forest trace(RandomAccessibleInterval<? extends RealType<?>> image, VoxelSize um) {
    List<Cell> cells =
        Recut.image(image)
            .voxelSize(um.x(), um.y(), um.z())
            .monitor(Monitor.SILENT)
            .reconstruct()
            .neurons();
    Forest.Builder all = new Forest.Builder();
    cells.forEach(cell -> all.addAll(cell.forest().scaled(1 / um.x(), 1 / um.y(), 1 / um.z())));
    return all.build();
  }

  private static Forest trace(Micrograph image) {
    return trace(image.volume(VoxelType.FLOAT32).asImg(), image.voxel());
  }

  private static double f1(SmallCell cell) {
    double tolerance = Math.max(1.5, 1.5 / cell.image().voxel().x());
    return CableScore.of(cell.truth(), trace(cell.image()), tolerance).f1();
  }

  /** The camera's noise comes after the specimen's and the optics' damage, and before the rest. */
  private static SmallCell recorded(SmallCell cell, Damage damage) {
    return damage.compareTo(Damage.SHOT_NOISE) < 0
        ? cell.with(damage, 0.4).with(Damage.SHOT_NOISE, 0.2)
        : cell.with(Damage.SHOT_NOISE, 0.2).with(damage, 0.4);
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void aStackIsTraced(Damage damage) {
    assertThat(f1(recorded(STACK, damage))).isGreaterThan(0.85);
  }

  @ParameterizedTest
  @EnumSource(Damage.class)
  void aPlaneIsTraced(Damage damage) {
    assertThat(f1(recorded(PLANE, damage))).isGreaterThan(0.8);
  }

  @ParameterizedTest
  @CsvSource({"0.07, 1", "0.17, 24", "1.2, 24", "2.5, 24"})
  void anyPixelSizeIsTraced(double pixelUm, int planes) {
    assertThat(f1(SmallCell.of(pixelUm, planes).with(Damage.SHOT_NOISE, 0.2))).isGreaterThan(0.85);
  }

  @Test
  void theRimOfACanvasIsNoNeurite() {
    assertThat(f1(NOISY.on(Mounting.padded(STACK.image().size(), 1)))).isGreaterThan(0.95);
    assertThat(f1(NOISY.on(Mounting.turned(STACK.image().size(), 1)))).isGreaterThan(0.95);
  }

  @Test
  void mirroringAndTurningChangeLittle() {
    var image = NOISY.volume().asImg();
    double plain = trace(NOISY.image()).cable();
    VoxelSize um = NOISY.image().voxel();
    assertThat(trace(Views.zeroMin(Views.invertAxis(image, 0)), um).cable() / plain)
        .isBetween(0.96, 1.04);
    assertThat(trace(Views.zeroMin(Views.rotate(image, 0, 1)), um).cable() / plain)
        .isBetween(0.96, 1.04);
  }

  @Test
  void aGlaringSpeckElsewhereHidesNothing() {
    int[] voxel = {0};
    Micrograph glaring =
        NOISY
            .image()
            .mapped(
                value -> {
                  int i = voxel[0]++;
                  Point at = new Point(i % 160, i / 160 % 160, i / (160 * 160));
                  return value
                      + 60_000 * Math.exp(-Math.pow(at.distance(new Point(5, 5, 3)), 2) / 4);
                });
    assertThat(f1(new SmallCell(glaring, NOISY.truth()))).isGreaterThan(f1(NOISY) - 0.02);
  }

  @ParameterizedTest
  @EnumSource(
      names = {"TEXTURE", "SURFACE", "SEAMS", "STRIPES", "CORRELATED_NOISE", "STUCK_PIXELS"})
  void damageAloneIsNoNeuron(Damage damage) {
    SmallCell empty = new SmallCell(STACK.image().mapped(value -> 40), STACK.truth());
    assertThat(trace(recorded(empty, damage).image()).cable()).isZero();
  }

  /** The structure stands well out of the noise, so only its kind tells it from the cell. */
  @ParameterizedTest
  @CsvSource({"FIBRILS, 1, 0.9", "FIBRILS, 2, 0.72", "GRANULES, 1, 0.9"})
  void aTreeDoesNotGrowIntoUnlabelledTissue(Damage structure, long seed, double least) {
    Micrograph tissue = structure.apply(STACK.image(), 0.7, seed);
    SmallCell embedded = new SmallCell(tissue, STACK.truth()).with(Damage.SHOT_NOISE, 0);
    assertThat(f1(embedded)).isGreaterThan(least);
  }

  @Test
  void smoothNoiseIsNoNeuron() {
    Dice dice = new Dice(5);
    Micrograph noise = STACK.image().mapped(value -> 500 + 400 * dice.normal()).blurred(2, 2);
    assertThat(trace(noise).cable()).isZero();
  }
}
