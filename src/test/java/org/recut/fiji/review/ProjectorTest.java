package org.recut.fiji.review;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.offset;

import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.recut.analysis.Bounds;
import org.recut.pipeline.input.InputImage;
import org.recut.plot.View;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class ProjectorTest {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 2);

  private static Projector of(Block block, boolean dark) {
    InputImage input =
        InputImage.Opener.PLAIN.wrap(
            new BlockSource("block", block, Optional.of(VOXEL)),
            Optional.empty(),
            InputImage.Choice.DEFAULT);
    return new Projector(input.volume(), input.identity(), dark);
  }

  @Test
  void aSpeckInTheSlabIsDrawnWhereItLiesAtAnyScaleAndFromEitherSide() {
    Random random = new Random(1);
    for (int trial = 0; trial < 16; trial++) {
      boolean dark = trial % 4 > 1;
      Block block = new Block(new Size(700, 560, 12).box(), VoxelType.UINT8);
      Arrays.fill(block.data(), (byte) 100);
      Box box = new Box(random.nextInt(9), random.nextInt(9), 2, 690, 555, 9);
      int x = 10 + random.nextInt(680);
      int y = 10 + random.nextInt(540);
      block.set(block.index(x, y, 5), dark ? 10 : 190);
      block.set(block.index(300, 300, 9), dark ? 0 : 255);
      View view = trial % 2 == 0 ? View.XY : View.XZ;
      Layer layer = of(block, dark).project(box, view, 0.2 + 3 * random.nextDouble(), () -> false);
      BufferedImage picture = layer.picture();
      Point speck =
          new Point(x * VOXEL.x(), y * VOXEL.y(), 5 * VOXEL.z()).minus(layer.bounds().low());
      Point extent = layer.bounds().extent();
      int column = (int) (speck.x() / extent.x() * picture.getWidth());
      int row = (int) (view.down(speck) / view.down(extent) * picture.getHeight());
      int[] pixels =
          picture.getRGB(
              0, 0, picture.getWidth(), picture.getHeight(), null, 0, picture.getWidth());
      assertThat(IntStream.range(0, pixels.length).filter(i -> (pixels[i] & 0xFF) > 0))
          .containsExactly(row * picture.getWidth() + column);
    }
  }

  @Test
  void aClickSnapsToTheBodyAndNotToABrighterNeuriteAboveIt() {
    Block block = new Block(new Size(40, 40, 30).box(), VoxelType.UINT8);
    for (int i = 0; i < block.data().length; i++) {
      Point um =
          new Point(
              i % 40 * VOXEL.x(), i / 40 % 40 * VOXEL.y(), Math.floorDiv(i, 1600) * VOXEL.z());
      boolean neurite = Math.hypot(um.y() - 10, um.z() - 10) < 1.2;
      block.set(i, neurite ? 255 : um.distance(new Point(10, 10, 42)) < 6 ? 60 : 5);
    }
    Bounds column = new Bounds(new Point(8, 7, 0), new Point(14, 13, 58));
    assertThat(of(block, false).depthOfBody(column, View.XY)).isCloseTo(42, offset(1.0));
  }
}
