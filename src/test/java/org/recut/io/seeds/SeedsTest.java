package org.recut.io.seeds;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.recut.base.BadInputException;
import org.recut.io.image.Mutations;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

class SeedsTest {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.25, 2);
  private static final List<Soma> BOTH =
      List.of(new Soma(new Point(1005.25, 5, 6), 2), new Soma(new Point(2, 1, 0), 0));

  @TempDir Path folder;

  private Path write(String name, String text, Charset charset) throws IOException {
    return Files.write(folder.resolve(name), text.replace('|', '\n').getBytes(charset));
  }

  private Seeds read(String name, String text) throws IOException {
    return Seeds.read(write(name, text, UTF_8), VOXEL);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "x,y,z,radius|2010.5,20,3,4|4,4,0,",
        "x_um,y_um,z_um,radius_um|1005.25,5,6,2|2,1,0,0|",
        "X;Y;Z;RADIUS\r|2010,5;20;3;4\r|;;;\r|4;4;0;0\r|",
        "sep=;|x;y;z;radius|2.010,5;20;3;4|4;4;0;0",
        "x\ty\tz\tradius|2\u00a0010,5\t20\t3\t4|4\t4\t0\t0",
        "Somas of mouse 3, left||\"x\", \"y\", \"z\", \"radius\"|\"2,010.5\", 20, 3, 4|4, 4, 0, 0",
        "note,radius,z,y,x|\"a, \"\"b\"\"|c\",4,3,20,2.0105E3|\"5 inch,,0,4,4",
        "X (\u00b5m),Y [um],Position Z in nm,Radius (microns)|1005.25,5,6000,2|# next|2,1,0,0",
        "x,y,z,radius|(um),(um),(um),(um)|1005.25,5,6,2|2,1,0,0",
        "Position X,Position Y,Position Z,radius,Unit|1005.25,5,6,2,\u00b5m|2,1,0,0,\u00b5m",
        "x y z r|2010.5  20 3 4|4 4 0 0"
      })
  void untidyTablesGiveTheSameSeeds(String text) throws IOException {
    for (Charset charset : List.of(UTF_8, UTF_16, ISO_8859_1)) {
      Seeds seeds = Seeds.read(write("SEEDS.CSV", text, charset), VOXEL);
      assertThat(seeds.somas()).isEqualTo(BOTH);
      assertThat(seeds.warnings()).isEmpty();
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '!',
      value = {
        "1,2,3|4,5,6 ! no header",
        "x,y|1,2 ! no column z",
        "x,y,z|1,5,2,5,3 ! line 2 has more cells",
        "x,y,z||1,,3 ! line 3 has no value in column y",
        "x,y,z|1,2,NaN ! line 2 has \"NaN\"",
        "x,y,z|#N/A,2,3 ! not a number",
        "x,y,z|\"1,234\",2,3 ! thousands",
        "x;y;z|1.234;2,5;3 ! thousands",
        "x,y,z,radius|1,2,3,-1 ! negative radius",
        "'' ! empty"
      })
  void namesTheCause(String text, String cause) {
    assertThatThrownBy(() -> read("seeds.csv", text))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("seeds.csv", cause);
  }

  @Test
  void fijisSlicesCountFromOneAndItsUnitIsInDoubt() throws IOException {
    Seeds seeds = read("Results.csv", " ,Area,Mean,X,Y,Slice|1,0,211,4.000,4.000,1");
    assertThat(seeds.somas()).containsExactly(BOTH.get(1));
    assertThat(seeds.warnings()).singleElement().asString().contains("ambiguous", "x_um");
  }

  @Test
  void readsVaa3d() throws IOException {
    assertThat(read("a.marker", "##x,y,z,radius|2011.5, 21, 4, 4, 0, , |5,5,1,0").somas())
        .isEqualTo(BOTH);
    assertThat(read("a.apo", "##n,orderinfo|1, , ,, 0,4,4, 0,0,0,314.159").somas())
        .containsExactly(BOTH.get(1));
  }

  @Test
  void readsTheOriginalsMarkerFolder() throws IOException {
    write(
        "marker_2010_20_3_268",
        "#x,y,z,radius in um based of voxel size: [1]|1005.25,5,6,2",
        UTF_8);
    write("marker_4_4_0_0", "# soma/seed x,y,z in original image|4,4,0", UTF_8);
    write("._marker_4_4_0_0", "junk", UTF_8);
    assertThat(Seeds.read(folder, VOXEL).somas()).isEqualTo(BOTH);
  }

  @Test
  void readsRootsAndSaysWhenTheirUnitIsUnknown() throws IOException {
    Seeds stated =
        read("a.swc", "# units: voxel|1 1 2010.5 20 3 4 -1|2 3 9 9 9 1 1|3 3 4 4 0 1 -1");
    assertThat(stated).isEqualTo(new Seeds(BOTH, List.of()));
    Seeds silent = read("b.swc", "1 1 1005.25 5 6 2 -1|3 3 2 1 0 1 -1");
    assertThat(silent.somas()).isEqualTo(BOTH);
    assertThat(silent.warnings()).singleElement().asString().contains("ambiguous");
    assertThat(Seeds.read(folder, VOXEL).somas()).hasSize(4);
  }

  @Test
  void damageGivesAResultOrAClearError() throws IOException {
    for (Path file :
        List.of(
            write("a.csv", "Title|\"x\";y;z_um;radius;note|1,5;2;3;4;\"a;b\"|5;6;7;;c|", UTF_8),
            write("a.marker", "##x,y,z|1,2,3,4|5,6,7,8|", UTF_8),
            write("a.apo", "##n|1,,,,2,3,4,5|", UTF_8))) {
      Mutations.of(file, 500, () -> Seeds.read(file, VOXEL));
    }
  }
}
