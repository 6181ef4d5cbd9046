package org.recut.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.Pattern;
import org.recut.io.chunked.Pyramid;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class WritersTest {
  @TempDir Path folder;

  @Test
  void everyTypeComesBackThroughRecutAndThroughOtherPrograms() {
    for (VoxelType type : VoxelType.values()) {
      Pyramid plan =
          new Pyramid(Pattern.SIZE, type, Optional.of(Pattern.VOXEL), new Size(32, 16, 8), false);
      for (String ending : List.of(".tif", ".ome.tif", ".n5", ".zarr", ".precomputed")) {
        Path target = folder.resolve(type + ending);
        Runnable write =
            () ->
                ImageWriters.write(
                    target, OutputFormat.of(target), Pattern.volume(type), plan, Job.serial());
        if (ending.equals(".precomputed")
            && (type == VoxelType.INT64 || type == VoxelType.FLOAT64)) {
          assertThatThrownBy(write::run).hasMessageContaining("no type " + type);
          continue;
        }
        write.run();
        OpenImage back = Images.open(target, Selection.DEFAULT);
        assertThat(back.voxelSize()).contains(Pattern.VOXEL);
        Pattern.assertReads(back, Pattern.block(type, 0, 0));
      }
    }
    assertThat(Location.of(folder).list()).noneMatch(name -> name.startsWith("."));
    String check =
        """
        for t in 'uint8 int8 uint16 int16 uint32 int32 uint64 int64 float32 float64'.split():
            for a in (tifffile.imread(t + '.tif'), tifffile.imread(t + '.ome.tif'),
                      zarr.open(t + '.zarr', 'r')['0'][:], zarr.open(zarr.N5Store(t + '.n5'), 'r')['s0'][:]):
                assert a.dtype == t and np.array_equal(a, pattern(t)), t
        edge = np.fromfile('uint16.precomputed/s0/32-45_32-37_8-11', '<u2').reshape(3, 5, 13)
        print(np.array_equal(edge, pattern()[8:, 32:, 32:]), tifffile.TiffFile('uint8.ome.tif').is_ome,
              json.load(open('uint16.precomputed/info'))['scales'][0]['resolution'],
              zarr.open('uint8.zarr', 'r').attrs['multiscales'][0]['datasets'][0]['coordinateTransformations'][0]['scale'])
        """;
    assertThat(Pattern.python(folder, "tifffile, zarr", check))
        .isEqualTo("True True [325.0, 410.0, 2500.0] [2.5, 0.41, 0.325]\n");
  }

  @ParameterizedTest
  @EnumSource(names = "TIFF", mode = EnumSource.Mode.EXCLUDE)
  void separateWritersBuildOnePyramidInAnyStore(OutputFormat format) {
    Location root = new Location(new MemoryStore(), "bucket/brain");
    Size size = new Size(131, 70, 9);
    Pyramid plan =
        new Pyramid(
            size,
            VoxelType.UINT16,
            Optional.of(new VoxelSize(1, 1, 2)),
            new Size(32, 32, 4),
            false);
    Block ramp = new Block(size.box(), VoxelType.UINT16);
    size.box()
        .tiles(new Size(1, 1, 1))
        .forEach(
            v ->
                ramp.set(
                    ramp.index(v.x0(), v.y0(), v.z0()), 2 * v.x0() + 20 * v.y0() + 2000 * v.z0()));
    new PyramidWriter(root, format, plan).writeMetadata();
    for (Box part : size.box().tiles(new Size(64, 32, 8))) {
      Block block = new Block(part, VoxelType.UINT16);
      ramp.copyTo(block);
      new PyramidWriter(root, format, plan).write(0, block);
    }
    for (int level = 1; level < plan.levels().size(); level++) {
      for (Box part : plan.levels().get(level).size().box().tiles(plan.chunk())) {
        new PyramidWriter(root, format, plan).downsample(level, part, Job.serial());
      }
    }
    Pattern.assertReads(Images.open(root, Selection.DEFAULT, List.of()), ramp);
    OpenImage coarsest = Images.open(root, Selection.DEFAULT.withLevel(2), List.of());
    assertThat(coarsest.contents().levels()).isEqualTo(3);
    assertThat(coarsest.size()).isEqualTo(new Size(33, 18, 5));
    assertThat(coarsest.voxelSize()).contains(new VoxelSize(4, 4, 4));
    Block block = Volume.of(coarsest).read(coarsest.size().box());
    assertThat(block.get(block.index(1, 2, 3))).isEqualTo(2 * 5.5 + 20 * 9.5 + 2000 * 6.5);
    assertThat(block.get(block.index(0, 17, 4))).isEqualTo(2 * 1.5 + 20 * 68.5 + 2000 * 8);
    assertThatThrownBy(
            () ->
                new PyramidWriter(root, format, plan)
                    .write(0, new Block(new Box(1, 0, 0, 32, 32, 4), VoxelType.UINT16)))
        .isInstanceOf(IllegalArgumentException.class);
  }

  @ParameterizedTest
  @EnumSource(names = "TIFF", mode = EnumSource.Mode.EXCLUDE)
  void absentChunksCostNothingAndLabelsAreNotAveraged(OutputFormat format) {
    MemoryStore store = new MemoryStore();
    Location root = new Location(store, "");
    Size size = new Size(100_000, 100_000, 10_000);
    Pyramid plan = new Pyramid(size, VoxelType.UINT8, Optional.empty(), new Size(32, 32, 32), true);
    PyramidWriter writer = new PyramidWriter(root, format, plan);
    writer.writeMetadata();
    Box island = plan.chunk().box().shift(64_000, 3_200, 9_600);
    Block block = new Block(island.grow(plan.chunk()), VoxelType.UINT8);
    block.set(block.index(64_001, 3_201, 9_601), 77);
    writer.write(0, block);
    Box coarse = plan.chunk().box().shift(32_000, 1_600, 4_800);
    writer.downsample(1, coarse, Job.serial());
    try (Volume half = Volume.of(Images.open(root, Selection.DEFAULT.withLevel(1), List.of()))) {
      assertThat(half.read(coarse).get(0)).isEqualTo(77);
    }
    int before = store.requests();
    try (OpenImage image = Images.open(root, Selection.DEFAULT, List.of())) {
      assertThat(size.box().tiles(new Size(4000, 3000, 1000)))
          .filteredOn(image::mayHoldSignal)
          .singleElement()
          .matches(box -> box.contains(island));
      assertThat(island.grow(plan.chunk()).tiles(plan.chunk()))
          .filteredOn(image::mayHoldSignal)
          .containsExactly(island);
    }
    assertThat(store.requests() - before).as("requests for 3 billion chunks").isLessThan(7000);
  }

  @Test
  void replacesAnImageButNoOtherFolder() throws IOException {
    Path target = folder.resolve("a.zarr");
    ImageWriters.write(target, Pattern.volume(VoxelType.UINT8), Job.serial());
    ImageWriters.write(target, Pattern.volume(VoxelType.INT16), Job.serial());
    Pattern.assertReads(
        Images.open(target, Selection.DEFAULT), Pattern.block(VoxelType.INT16, 0, 0));
    Path notes =
        Files.writeString(Files.createDirectory(folder.resolve("b.n5")).resolve("notes"), "mine");
    assertThatThrownBy(
            () ->
                ImageWriters.write(
                    notes.getParent(), Pattern.volume(VoxelType.UINT8), Job.serial()))
        .isInstanceOf(BadInputException.class);
    assertThat(notes).hasContent("mine");
  }
}
