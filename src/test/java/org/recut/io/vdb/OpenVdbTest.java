package org.recut.io.vdb;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.Outside;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.grid.Voxel;
import org.recut.volume.VoxelSize;

/** Recut against OpenVDB's own library and tools, in both directions. */
class OpenVdbTest {
  private static final String LISTING =
      """
      import itertools, struct, sys, pyopenvdb as vdb
      def listing(grid):
          for item in grid.citerOnValues():
              bits = struct.unpack('<i', struct.pack('<f', item.value))[0]
              for at in itertools.product(*(range(a, b + 1) for a, b in zip(item.min, item.max))):
                  print(*at, bits)
      """;

  private static final String FOREIGN =
      LISTING
          + """
          import random
          path, kind = sys.argv[1:]
          random.seed(1)
          grid = vdb.BoolGrid() if kind == 'bool' else vdb.FloatGrid(3.0)
          value = lambda: True if kind == 'bool' else random.randrange(1, 900) / 8
          grid.fill((-16, 5, 0), (3, 30, 17), value())
          voxels = grid.getAccessor()
          for i in range(3000):
              at = (random.randrange(4080, 4110), random.randrange(-9, 9), random.randrange(20))
              (voxels.setValueOn if i % 9 else voxels.setValueOff)(at, value())
          grid.saveFloatAsHalf = kind == 'half'
          grid.transform = vdb.createLinearTransform([[.5,0,0,0], [0,.25,0,0], [0,0,2,0], [1,2,3,1]])
          vdb.write(path, [vdb.Vec3SGrid(), grid], metadata={'by': 'another program'})
          listing(grid)
          """;

  @TempDir Path folder;

  @Test
  void openVdbReadsOursVoxelForVoxel() {
    Path path = folder.resolve("ours.vdb");
    for (ToDoubleFunction<Random> values : VdbTest.VALUES) {
      Foreground written = Grids.random(5, 12, values);
      Vdb.write(written, new Voxel(10, 20, 30), path, Job.serial());
      String script =
          """
          grid = vdb.read(sys.argv[1], 'foreground')
          print(*(round(v, 6) for v in grid.transform.indexToWorld((1, 1, 1))), grid['recut_values'])
          listing(grid)
          """;
      List<String> lines = Outside.python("pyopenvdb", LISTING + script, path).lines().toList();
      assertThat(lines.get(0)).isEqualTo("3.3 8.4 52.7 contrast");
      assertThat(lines.stream().skip(1).sorted().toList())
          .isEqualTo(List.copyOf(Grids.voxels(written)));
      String printed = Outside.run(List.of(Outside.program("vdb_print") + "", "-l", path + ""));
      assertThat(printed.replace(",", ""))
          .containsPattern("active voxels: +" + written.grid().voxelCount() + "\n");
    }
  }

  @Test
  void weReadFloatHalfAndBoolGridsWithTiles() {
    for (String kind : List.of("float", "half", "bool")) {
      Path path = folder.resolve(kind + ".vdb");
      assertHolds(path, Outside.python("pyopenvdb", FOREIGN, path, kind));
    }
  }

  @Test
  void weReadEveryCodec() {
    for (String kind : List.of("float", "bool")) {
      Path path = folder.resolve(kind + ".vdb");
      String listing = Outside.python("pyopenvdb", FOREIGN, path, kind);
      for (String codec : List.of("none", "zip", "blosc")) {
        Path recoded = folder.resolve(kind + codec + ".vdb");
        String tool = Outside.program("vdb_tool").toString();
        Outside.run(List.of(tool, "-read", path + "", "-write", recoded + "", "codec=" + codec));
        assertHolds(recoded, listing);
      }
    }
  }

  @Test
  void whatCannotBeHeldIsRefused() {
    Outside.python(
        "pyopenvdb",
        """
        import sys, pyopenvdb as vdb
        huge, turned = vdb.FloatGrid(), vdb.FloatGrid()
        huge.fill((0, 0, 0), (4095, 4095, 4095), 1.0)
        turned.transform.rotate(0.3)
        for name, grid in dict(huge=huge, turned=turned, vectors=vdb.Vec3SGrid()).items():
            vdb.write(f'{sys.argv[1]}/{name}.vdb', grid)
        """,
        folder);
    assertRefused("huge.vdb", "fit in memory");
    assertRefused("turned.vdb", "rotates");
    assertRefused("vectors.vdb", "no float or bool grid");
  }

  private void assertRefused(String name, String words) {
    assertThatThrownBy(() -> Vdb.read(folder.resolve(name), Job.serial()))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll(name, words);
  }

  private static void assertHolds(Path path, String listing) {
    Foreground read = Vdb.read(path, Job.serial());
    assertThat(List.copyOf(Grids.voxels(read))).isEqualTo(listing.lines().sorted().toList());
    assertThat(read.voxelSize()).isEqualTo(new VoxelSize(0.5, 0.25, 2));
  }
}
