package org.recut.io.image;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.BadInputException;
import org.recut.io.Pattern;
import org.recut.io.format.ImageFormat;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.io.store.Location;
import org.recut.volume.Block;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

/** The contract of {@link Pattern#assertReads}, over every reader but TIFF's, which has its own. */
class ReadersTest {
  @TempDir static Path folder;

  @BeforeAll
  static void write() {
    Samples.write(folder);
  }

  static Stream<String> readable() {
    return Location.of(folder).list().stream()
        .filter(n -> !n.startsWith("no-") && !n.contains(".part"))
        .sorted();
  }

  @ParameterizedTest
  @MethodSource("readable")
  void readsVoxelForVoxel(String name) {
    boolean many = name.contains("tc-");
    Selection selection = many ? new Selection(1, 2, 0, "") : Selection.DEFAULT;
    OpenImage image = Images.open(folder.resolve(name), selection);
    assertThat(image.voxelSize())
        .isEqualTo(Optional.of(Pattern.VOXEL).filter(v -> name.startsWith("um-")));
    assertThat(image.contents().channels()).isEqualTo(many || name.contains("precomputed") ? 2 : 1);
    assertThat(image.contents().timepoints()).isEqualTo(many ? 3 : 1);
    Pattern.assertReads(image, Pattern.block(VoxelType.UINT16, many ? 1 : 0, many ? 2 : 0));
  }

  @ParameterizedTest
  @CsvSource({
    "um-tc-ome.zarr, 1",
    "um-tc-ome.zarr/coarse, 0",
    "um-viewer.n5, 1",
    "um-viewer.n5/c0/s1, 0",
    "um-tc-lz4.ims, 1",
    "um-tc-viewer-hdf5.xml, 1",
    "um-tc-viewer-n5.xml, 1"
  })
  void aCoarserLevelHasItsOwnVoxelSize(String name, int level) {
    Block fine = Pattern.block(VoxelType.UINT16, 0, 0);
    try (Volume volume =
        Volume.of(Images.open(folder.resolve(name), Selection.DEFAULT.withLevel(level)))) {
      assertThat(volume.size()).isEqualTo(new Size(23, 19, 11));
      assertThat(volume.voxelSize()).isEqualTo(new VoxelSize(0.65, 0.82, 2.5));
      Block coarse = volume.read(volume.size().box());
      assertThat(coarse.get(coarse.index(22, 7, 9))).isEqualTo(fine.get(fine.index(44, 14, 9)));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "no-two.zarr, 'deep/right, left'",
    "no-two.h5, 'deep/right, left'",
    "no-lzma.zarr, lzma",
    "no-xz.n5, xz",
    "no-half.zarr, float16",
    "no-jpeg, jpeg",
    "no-loader.xml, filemap2"
  })
  void refusesByName(String name, String cause) {
    assertThatThrownBy(() -> Images.open(folder.resolve(name), Selection.DEFAULT))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-two.zarr", "no-two.h5"})
  void aDatasetIsChosenByName(String name) {
    Path path = folder.resolve(name);
    Pattern.assertReads(
        Images.open(path, Selection.DEFAULT.withDataset("/deep/right")),
        Pattern.block(VoxelType.UINT16, 0, 0));
    assertThatThrownBy(() -> Images.open(path, Selection.DEFAULT.withDataset("wrong")))
        .hasMessageContainingAll("no dataset \"wrong\"", "left");
  }

  @ParameterizedTest
  @MethodSource("readable")
  void refusesWhatIsNotThere(String name) {
    Path path = folder.resolve(name);
    assertThatThrownBy(() -> Images.open(path, Selection.DEFAULT.withChannel(2)))
        .hasMessageContaining("no channel 2");
    assertThatThrownBy(() -> Images.open(path, Selection.DEFAULT.withTimepoint(3)))
        .hasMessageContaining("no time point 3");
    assertThatThrownBy(() -> Images.open(path, Selection.DEFAULT.withLevel(2)))
        .hasMessageContaining("level 2");
  }

  @Test
  void namesALinkedFileThatIsMissing(@TempDir Path elsewhere) throws IOException {
    Path alone = Files.copy(folder.resolve("um-tc-gzip.ims"), elsewhere.resolve("alone.ims"));
    assertThatThrownBy(() -> Images.open(alone, Selection.DEFAULT.withTimepoint(2)))
        .isInstanceOf(BadInputException.class)
        .hasMessageContaining("gzip.part");
  }

  @Test
  void aCallersFormatComesFirst() {
    OpenImage other = Images.open(folder.resolve("zstd.zarr/.zarray"), Selection.DEFAULT);
    List<ImageFormat> first =
        List.of((at, chosen) -> Optional.empty(), (at, chosen) -> Optional.of(other));
    assertThat(Images.open(Location.of(folder.resolve("raw.n5")), Selection.DEFAULT, first))
        .isSameAs(other);
  }

  /** Every file of every sample is damaged in turn, in seeded ways. */
  @ParameterizedTest
  @MethodSource("readable")
  void damageGivesAResultOrAClearError(String name) {
    Mutations.ofImage(folder.resolve(name), 20);
  }
}
