package org.recut.phantom;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class LabelsTest {
  private static final Size SIZE = new Size(60, 30, 20);

  private static Block drawn(double radiusUm) {
    Forest cell = Shapes.star(new Point(10, 15, 10), 5, radiusUm, new Point(50, 15, 10));
    return Volume.of(Labels.of(cell, SIZE, VoxelSize.UNIT)).read(SIZE.box());
  }

  @Test
  void aSomaIsFilledAndANeuriteSlopesToHalfAtItsSurface() {
    Block labels = drawn(2);
    assertThat(labels.get(labels.index(10, 11, 10))).isEqualTo(255);
    assertThat(labels.get(labels.index(10, 9, 10))).isZero();
    assertThat(labels.get(labels.index(30, 15, 10))).isEqualTo(200);
    assertThat(labels.get(labels.index(30, 17, 10))).isEqualTo(100);
    assertThat(labels.get(labels.index(30, 19, 10))).isZero();
  }

  @Test
  void aNeuriteWithNoRadiusIsStillThreeVoxelsWide() {
    Block labels = drawn(0);
    assertThat(labels.get(labels.index(30, 14, 10))).isGreaterThan(100);
    assertThat(labels.get(labels.index(30, 15, 11))).isGreaterThan(100);
  }

  @Test
  void aPhantomsSomaLabelIsItsStretchedSoma() {
    Forest ball = Shapes.star(new Point(30, 15, 10), 7, 0);
    Phantom phantom =
        Phantom.of(SIZE, VoxelSize.UNIT)
            .trees(ball)
            .somaStretch(0.3)
            .brightness(255)
            .type(VoxelType.UINT8)
            .build();
    assertThat(Volume.of(phantom.labels()).read(SIZE.box()).data())
        .contains((byte) 255)
        .isEqualTo(Volume.of(phantom).read(SIZE.box()).data());
  }
}
