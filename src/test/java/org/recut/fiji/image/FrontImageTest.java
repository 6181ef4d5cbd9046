package org.recut.fiji.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.gui.Line;
import ij.gui.OvalRoi;
import ij.gui.Overlay;
import ij.gui.PointRoi;
import ij.gui.Roi;
import ij.process.ColorProcessor;
import ij.process.ImageProcessor;
import java.awt.Rectangle;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.analysis.Cell;
import org.recut.base.Job;
import org.recut.io.Pattern;
import org.recut.io.format.Selection;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class FrontImageTest {
  private static final Size SIZE = Pattern.SIZE;

  /** Two channels and three time points. */
  private static ImagePlus hyperstack(VoxelType type) {
    ImagePlus image =
        IJ.createHyperStack("pattern", SIZE.x(), SIZE.y(), 2, SIZE.z(), 3, 8 * type.bytes());
    for (int slice = 1; slice <= image.getStackSize(); slice++) {
      int[] czt = image.convertIndexToPosition(slice);
      Block block = Pattern.block(type, czt[0] - 1, czt[2] - 1);
      ImageProcessor plane = image.getStack().getProcessor(slice);
      for (int i = 0; i < plane.getPixelCount(); i++) {
        double value = block.get(block.index(0, 0, czt[1] - 1) + i);
        plane.setf(i, (float) (type == VoxelType.INT16 ? value + 32768 : value));
      }
    }
    if (type == VoxelType.INT16) {
      image.getCalibration().setSigned16BitCalibration();
    }
    return image;
  }

  @Test
  void readsEveryTypeChannelAndTimePointInMemoryAndVirtually(@TempDir Path scratch) {
    for (VoxelType type :
        List.of(VoxelType.UINT8, VoxelType.UINT16, VoxelType.INT16, VoxelType.FLOAT32)) {
      ImagePlus image = hyperstack(type);
      Pattern.assertReads(new FrontImage(image).source(1, 2), Pattern.block(type, 1, 2));
      String file = scratch.resolve(type + ".tif").toString();
      IJ.saveAsTiff(image, file);
      ImagePlus virtual = IJ.openVirtual(file);
      assertThat(virtual.getStack().isVirtual()).isTrue();
      Pattern.assertReads(new FrontImage(virtual).source(0, 1), Pattern.block(type, 0, 1));
    }
  }

  @Test
  void takesWhatIsOnShowAndRefusesWhatIsNotThere() {
    ImagePlus image = hyperstack(VoxelType.UINT8);
    FrontImage front = new FrontImage(image);
    image.setPosition(2, 4, 3);
    assertThat(List.of(front.channel(), front.timepoint())).containsExactly(1, 2);
    assertThatThrownBy(() -> front.source(2, 0)).hasMessageContaining("it has 2 channels");
    assertThat(front.source(0, 0).voxelSize()).isEmpty();
    image.getCalibration().setUnit("nm");
    image.getCalibration().pixelWidth = 325;
    image.getCalibration().pixelHeight = 410;
    image.getCalibration().pixelDepth = 2500;
    assertThat(front.source(0, 0).voxelSize()).contains(Pattern.VOXEL);
  }

  @Test
  void anAreaIsTheRegionAndPointsAreSeedsOnTheirOwnSlices() {
    ImagePlus image = hyperstack(VoxelType.UINT8);
    FrontImage front = new FrontImage(image);
    image.setRoi(new OvalRoi(3, 4, 10, 20));
    assertThat(front.region()).contains(new Box(3, 4, 0, 13, 24, SIZE.z()));
    image.setRoi(new Line(1, 1, 9, 9));
    assertThat(front.region()).isEmpty();
    assertThat(front.seeds()).isEmpty();
    PointRoi points = new PointRoi();
    points.addPoint(5, 6, image.getStackIndex(2, 4, 1));
    points.addPoint(7, 8, image.getStackIndex(1, 9, 2));
    image.setRoi(points);
    assertThat(front.seeds()).containsExactly(new Point(5, 6, 3), new Point(7, 8, 8));
  }

  @Test
  void aColourImageNeedsAChannelOnlyIfSeveralHoldSignal() {
    ImageStack stack = new ImageStack();
    stack.addSlice(new ColorProcessor(2, 1, new int[] {0xFF000700, 0xFF000000}));
    FrontImage front = new FrontImage(new ImagePlus("green", stack));
    Block block = new Block(front.size().box(), VoxelType.UINT8);
    front.source(front.channel(), 0).read(block);
    assertThat(block.data()).containsExactly(7, 0);
    stack.getProcessor(1).set(1, 0x090000);
    assertThatThrownBy(() -> front.source(front.channel(), 0))
        .hasMessageContaining("several colours");
    front.source(0, 0).read(block);
    assertThat(block.data()).containsExactly(0, 9);
  }

  @Test
  void itsFileCountsOnlyWhileThatHoldsTheSameVoxels(@TempDir Path scratch) {
    Path file = scratch.resolve("a.tif");
    IJ.saveAsTiff(hyperstack(VoxelType.UINT16), file.toString());
    ImagePlus image = IJ.openImage(file.toString());
    assertThat(new FrontImage(image).file()).contains(file);
    image.setDimensions(3, SIZE.z(), 2);
    assertThat(new FrontImage(image).file()).isEmpty();
    image.setDimensions(2, SIZE.z(), 3);
    image.changes = true;
    assertThat(new FrontImage(image).file()).isEmpty();
  }

  @Test
  void aVolumeComesBackFromImageJUnchanged() {
    for (VoxelType type : List.of(VoxelType.UINT8, VoxelType.UINT16, VoxelType.FLOAT32)) {
      for (ImagePlus image :
          List.of(
              VolumeStack.lazy("a", Pattern.volume(type)),
              VolumeStack.loaded("b", Pattern.volume(type), Job.serial()))) {
        assertThat(new FrontImage(image).source(0, 0).voxelSize()).contains(Pattern.VOXEL);
        Pattern.assertReads(new FrontImage(image).source(0, 0), Pattern.block(type, 0, 0));
      }
    }
  }

  @Test
  void treesAreDrawnOnTheirSlicesInThePlaceOfEarlierOnes() {
    ImagePlus image = IJ.createImage("a", SIZE.x(), SIZE.y(), SIZE.z(), 8);
    Roi users = new Roi(0, 0, 2, 2);
    image.setOverlay(new Overlay(users));
    Forest.Builder tree = new Forest.Builder();
    tree.add(
        Forest.DENDRITE,
        new Point(15, 5, 10),
        0.1,
        tree.add(Forest.SOMA, new Point(5, 5, 10), 1, Forest.NONE));
    ImageIdentity input =
        new ImageIdentity(
            "a",
            "",
            "",
            Selection.DEFAULT,
            SIZE,
            VoxelType.UINT8,
            SIZE.box(),
            new VoxelSize(0.5, 0.25, 2),
            true);
    for (int round = 0; round < 2; round++) {
      TreeOverlay.draw(image, List.of(new Cell("n", tree.build())), List.of(round), input);
    }
    Roi[] drawn = image.getOverlay().toArray();
    assertThat(drawn[0]).isSameAs(users);
    assertThat(List.of(drawn).subList(1, drawn.length))
        .extracting(Roi::getPosition)
        .containsExactly(0, 5, 6, 7);
    assertThat(drawn[1].getBounds()).isEqualTo(new Rectangle(8, 16, 23, 9));
  }
}
