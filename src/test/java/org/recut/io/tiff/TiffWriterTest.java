package org.recut.io.tiff;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import ij.ImagePlus;
import ij.io.Opener;
import java.nio.file.Path;
import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.io.Pattern;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class TiffWriterTest {
  @TempDir Path folder;

  @Test
  void imageJOpensItCalibrated() {
    Path file = folder.resolve("a.tif");
    TiffWriter.write(file, Pattern.volume(VoxelType.UINT16), Job.serial());
    ImagePlus image = new Opener().openImage(file.toString());
    Block expected = Pattern.block(VoxelType.UINT16, 0, 0);
    assertThat(image.getDimensions()).containsExactly(45, 37, 1, 11, 1);
    assertThat(image.getStack().getVoxel(44, 30, 10))
        .isEqualTo(expected.get(expected.index(44, 30, 10)));
    assertThat(image.getCalibration().pixelHeight).isCloseTo(0.41, within(1e-9));
    assertThat(image.getCalibration().pixelDepth).isEqualTo(2.5);
    assertThat(image.getCalibration().getUnit()).isIn("micron", "\u00b5m");
  }

  @Test
  void tifffileReadsItsBigTiff() {
    new TiffWriter(Pattern.volume(VoxelType.INT16), Optional.empty(), voxels -> {})
        .write(folder.resolve("big.tif"), Job.serial(), 0);
    String check =
        "t = tifffile.TiffFile('big.tif'); print(t.is_bigtiff, np.array_equal(t.asarray(), pattern('i2')))";
    assertThat(Pattern.python(folder, "tifffile", check)).isEqualTo("True True\n");
    OpenImage back = Images.open(folder.resolve("big.tif"), Selection.DEFAULT);
    assertThat(back.voxelSize()).isEmpty();
    Pattern.assertReads(back, Pattern.block(VoxelType.INT16, 0, 0));
  }

  @Test
  void manyStripsAreTheSameOnAnyThreadsAndKeepAnyVoxelSize() {
    Block block = new Block(new Size(700, 300, 5).box(), VoxelType.FLOAT32);
    Random random = new Random(2);
    random.ints(9000, 0, 700 * 300 * 5).forEach(index -> block.set(index, random.nextGaussian()));
    VoxelSize voxel = new VoxelSize(0.18638202499627984, 1 / 3.0, 0.41057953951380355);
    Volume volume = Volume.of(new BlockSource("noise", block, Optional.of(voxel)));
    TiffWriter.write(folder.resolve("1.tif"), volume, Job.serial());
    try (Job job = new Job(3, Monitor.SILENT)) {
      TiffWriter.write(folder.resolve("3.tif"), volume, job);
    }
    assertThat(folder.resolve("3.tif")).hasSameBinaryContentAs(folder.resolve("1.tif"));
    OpenImage back = Images.open(folder.resolve("3.tif"), Selection.DEFAULT);
    assertThat(back.voxelSize()).contains(voxel);
    Pattern.assertReads(back, block);
  }
}
