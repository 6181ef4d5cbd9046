package org.recut.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.grid.Leaves;
import org.recut.grid.Voxel;
import org.recut.io.format.Selection;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.trace.gaps.Bridge;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** What is traced on bins comes back exactly from files that count in the image's voxels. */
class BinnedFilesTest {
  private static final String RELEASED = "from_x,from_y,from_z,to_x,to_y,to_z,support";
  private static final Box REGION = new Box(5, 3, 1, 96, 70, 30);

  @TempDir Path folder;

  private static Binning lattice(Size bin) {
    return new Binning(
        new ImageIdentity(
            "",
            "",
            "",
            Selection.DEFAULT,
            new Size(96, 70, 30),
            VoxelType.UINT8,
            REGION,
            new VoxelSize(0.1, 0.1, 0.3),
            true),
        bin);
  }

  private static Voxel any(Size size, Random random) {
    return new Voxel(random.nextInt(size.x()), random.nextInt(size.y()), random.nextInt(size.z()));
  }

  @Test
  void gridsAndBridgesComeBackForAnyBin() {
    Random random = new Random(4);
    for (int round = 0; round < 20; round++) {
      Binning lattice =
          lattice(new Size(1 + random.nextInt(11), 1 + random.nextInt(5), 1 + random.nextInt(3)));
      Size size = lattice.size();
      Voxel last = new Voxel(size.x() - 1, size.y() - 1, size.z() - 1);
      Leaves leaves = new Leaves();
      for (int i = 0; i < 100; i++) {
        Voxel at = i == 0 ? last : any(size, random);
        leaves.add(at.x(), at.y(), at.z(), random.nextFloat() - 0.5f);
      }
      Foreground bins =
          new Foreground(
              FloatGrid.of(List.of(leaves)), Foreground.Values.CONTRAST, size, VoxelSize.UNIT);
      Foreground voxels = lattice.expanded(bins, Job.serial());
      assertThat(REGION.size().box().contains(voxels.grid().bounds())).isTrue();
      assertThat(
              IntStream.range(0, bins.grid().leafCount())
                  .mapToLong(leaf -> lattice.voxelsIn(bins.grid(), leaf))
                  .sum())
          .isEqualTo(voxels.grid().voxelCount());
      Foreground back = lattice.gathered(voxels, Job.serial());
      assertThat(back.voxels().values()).isEqualTo(bins.voxels().values());
      assertThat(back.grid().locate(50)).isEqualTo(bins.grid().locate(50));

      List<Voxel> via = Stream.generate(() -> any(size, random)).limit(round % 4).toList();
      List<Bridge> bridges =
          BridgeTable.rounded(
              List.of(
                  new Bridge(
                      any(size, random), last, random.nextFloat(), random.nextFloat(), via)));
      BridgeTable.write(folder.resolve("bridges.csv"), bridges, lattice);
      assertThat(BridgeTable.read(folder.resolve("bridges.csv"), lattice)).isEqualTo(bridges);
    }
  }

  private List<Bridge> read(String text) throws IOException {
    return BridgeTable.read(
        Files.writeString(folder.resolve("bridges.csv"), text), lattice(new Size(1, 1, 1)));
  }

  @Test
  void aRowWithNoProbabilityOrBendsIsACertainStraightBridge() throws IOException {
    for (String header : List.of(RELEASED, RELEASED + ",probability,via")) {
      assertThat(read(header + "\n5,3,1,9,3,1,0.5\n"))
          .containsExactly(new Bridge(new Voxel(0, 0, 0), new Voxel(4, 0, 0), 0.5f, 1, List.of()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"2,", "1,7 3", "1,7 3 one", "1,7 3 99"})
  void aBadProbabilityOrBendIsRefusedByItsLine(String cells) {
    assertThatThrownBy(() -> read(RELEASED + ",probability,via\n5,3,1,9,3,1,0.5," + cells))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("line 2");
  }
}
