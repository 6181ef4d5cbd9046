package org.recut.fiji.image;

import static org.assertj.core.api.Assertions.assertThat;

import ij.IJ;
import ij.ImagePlus;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.base.LazyList;
import org.recut.io.format.Selection;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The viewers with the neurons of a whole brain. */
class ManyTreesTest {
  private static final int NODES = 41;

  private final AtomicInteger reads = new AtomicInteger();

  /** Lines of 10 um along x at z = 4, every 20 um of a square with 160 on a side. */
  private final List<Cell> neurons =
      LazyList.of(
          160 * 160,
          i -> {
            reads.incrementAndGet();
            Point root = new Point(i % 160, Math.floorDiv(i, 160), 0).times(20);
            Forest.Builder line = new Forest.Builder();
            for (int node = 0; node < NODES; node++) {
              line.add(Forest.DENDRITE, root.plus(new Point(node / 4.0, 0, 4)), 0.1, node - 1);
            }
            return new Cell("neuron-" + (i + 1), line.build());
          });

  private static BufferedImage paint(TreePainter painter, double zoom) {
    BufferedImage screen = new BufferedImage(400, 400, BufferedImage.TYPE_INT_ARGB);
    Graphics2D canvas = screen.createGraphics();
    canvas.setClip(0, 0, 400, 400);
    painter.paint(canvas, new double[] {zoom, 0, 0, 2, 0, zoom, 0, 2, 0, 0, zoom, -4 * zoom});
    return screen;
  }

  @Test
  void onlyWhatIsInViewIsReadAgainAndFromAfarTheOuterTreesAreDots() {
    TreePainter painter = new TreePainter(neurons, Job.serial());
    assertThat(reads.getAndSet(0)).isEqualTo(neurons.size());
    assertThat(paint(painter, 4).getRGB(102, 2)).isEqualTo(0xFF000000 | Colours.bright(1));
    paint(painter, 4);
    assertThat(reads.get()).isEqualTo(5 * 5);
    assertThat(paint(painter, 0.12).getRGB(1, 1)).isEqualTo(0xFF000000 | Colours.bright(0));
    assertThat(reads.get()).isEqualTo(5 * 5 + TreePainter.MOST_NODES / NODES);
  }

  @Test
  void theOverlayIsOneElementThatPaintsTheSliceOnShow() {
    Size size = new Size(100, 100, 9);
    ImagePlus image = IJ.createImage("brain", size.x(), size.y(), size.z(), 8);
    VoxelSize voxel = new VoxelSize(0.5, 1, 2);
    ImageIdentity input =
        new ImageIdentity(
            "a", "", "", Selection.DEFAULT, size, VoxelType.UINT8, size.box(), voxel, true);
    TreeOverlay.draw(image, neurons, LazyList.of(neurons.size(), i -> i), input);
    reads.set(0);
    TreeOverlay.draw(image, neurons, LazyList.of(neurons.size(), i -> i == 7 ? -1 : i), input);
    assertThat(reads).as("only the changed tree is read again").hasValue(1);
    assertThat(image.getOverlay().size()).isOne();
    for (int slice : new int[] {3, 6}) {
      image.setSlice(slice);
      BufferedImage screen = new BufferedImage(100, 100, BufferedImage.TYPE_INT_ARGB);
      image.getOverlay().get(0).drawOverlay(screen.createGraphics());
      assertThat(screen.getRGB(50, 20) >>> 24).isPositive();
      assertThat(screen.getRGB(50, 20) == (0xFF000000 | Colours.bright(161))).isEqualTo(slice == 3);
      assertThat(screen.getRGB(70, 20)).isZero();
    }
  }
}
