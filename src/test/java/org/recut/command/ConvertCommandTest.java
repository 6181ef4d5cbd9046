package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.base.Job;
import org.recut.cli.Cli;
import org.recut.io.Pattern;
import org.recut.io.image.ImageWriters;
import org.recut.io.store.Location;
import org.recut.phantom.Phantom;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;
import org.recut.volume.VoxelType;

class ConvertCommandTest {
  @TempDir Path folder;

  @Test
  void theSameVolumeInEveryFormatGivesIdenticalTrees() throws IOException {
    Phantom phantom =
        Phantom.of(new Size(150, 140, 30), new VoxelSize(0.41, 0.41, 1.3))
            .seed(3)
            .cells(2)
            .background(100)
            .noise(8)
            .build();
    Path previous = folder.resolve("a.tif");
    ImageWriters.write(previous, Volume.of(phantom), Job.serial());
    String trees = neuronsOf(previous);
    assertThat(trees.lines()).hasSizeGreaterThan(20);
    for (String name : List.of("b.n5", "c.ome.zarr", "d.precomputed", "e.ome.tif")) {
      assertThat(
              Cli.ok("convert", previous, folder.resolve(name), "--chunk-size", "64,48,16").err())
          .doesNotContain("Warning");
      previous = folder.resolve(name);
      assertThat(neuronsOf(previous)).as(name).isEqualTo(trees);
    }
    Pattern.python(
        folder,
        "tifffile, h5py, struct",
        """
        v = tifffile.imread('a.tif')
        os.mkdir('planes')
        for z, plane in enumerate(v): tifffile.imwrite(f'planes/z{z}.tif', plane)
        open('f.v3draw', 'wb').write(b'raw_image_stack_by_hpengL' + struct.pack('<h4i', 2, 150, 140, 30, 1) + v.tobytes())
        with h5py.File('g.h5', 'w') as f: f['v'] = v
        with h5py.File('h.ims', 'w') as f:
            f.create_dataset('DataSet/ResolutionLevel 0/TimePoint 0/Channel 0/Data', data=v, compression='gzip')
        with h5py.File('i.h5', 'w') as f:
            f['s00/resolutions'] = [[1., 1, 1]]
            f.create_dataset('t00000/s00/0/cells', data=v.astype('i2'), chunks=(16, 16, 16), scaleoffset=0)
        open('i.xml', 'w').write('''<SpimData><SequenceDescription><ImageLoader><hdf5>i.h5</hdf5></ImageLoader>
          <ViewSetup><id>0</id></ViewSetup><Timepoints><first>0</first><last>0</last></Timepoints>
          </SequenceDescription></SpimData>''')
        """);
    for (String name : List.of("planes", "f.v3draw", "g.h5", "h.ims", "i.xml")) {
      assertThat(neuronsOf(folder.resolve(name), "--voxel-size", "0.41,0.41,1.3"))
          .as(name)
          .isEqualTo(trees);
    }
  }

  private String neuronsOf(Path image, String... flags) throws IOException {
    Path run = folder.resolve("run-" + image.getFileName());
    Cli.ok(
        Stream.concat(Stream.of("reconstruct", image, "--out", run), Arrays.stream(flags))
            .toArray());
    StringBuilder all = new StringBuilder();
    for (String name : Location.of(run.resolve("neurons")).list().stream().sorted().toList()) {
      all.append(Files.readString(run.resolve("neurons").resolve(name)));
    }
    return all.toString();
  }

  @Test
  void sumsEveryTypeAndConvertsARegion() {
    Box region = new Box(3, 5, 2, 40, 30, 9);
    for (VoxelType type : VoxelType.values()) {
      Path whole = folder.resolve(type + ".tif");
      ImageWriters.write(whole, Pattern.volume(type), Job.serial());
      Block part = Pattern.volume(type).read(region);
      long sum = (long) IntStream.range(0, (int) region.voxels()).mapToDouble(part::get).sum();
      Path cut = folder.resolve(type + "-cut");
      Cli.ok("convert", whole, cut, "--region", "3,5,2,40,30,9", "--format", "n5");
      assertThat(Cli.ok("info", cut, "--sum", "--json").out())
          .contains(
              "\"size\":[37,25,7]",
              "\"type\":\"" + type + "\"",
              "\"voxel_size_um\":[0.325,0.41,2.5]",
              "\"sum\":" + sum);
      assertThat(Cli.ok("info", whole, "--sum", "--region", "3,5,2,40,30,9").out())
          .contains("sum: " + sum);
    }
  }

  @Test
  void convertsTreesAndLosesNothing() throws IOException {
    Path voxels =
        Files.writeString(
            folder.resolve("a.swc"), "# units: voxel\n1 1 2 2 2 4 -1\n2 3 8 2 4 1 1\n");
    Path traces = folder.resolve("a.traces");
    Cli.ok("convert", voxels, traces, "--voxel-size", "0.5,0.5,2");
    assertThat(Cli.ok("info", traces, "--json").out())
        .contains("\"nodes\":2,\"roots\":1", "\"cable\":5.0", "\"um\"");
    assertThat(Cli.refused("convert", traces, voxels)).contains("--overwrite");
    assertThat(Cli.refused("convert", voxels, voxels, "--overwrite")).contains("replace the input");
    assertThat(Cli.refused("convert", voxels, folder.resolve("a.tif"))).contains("no tree format");
    assertThat(voxels).content().startsWith("# units: voxel");
    Cli.ok("convert", traces, voxels, "--overwrite", "--three-point-soma");
    assertThat(voxels)
        .content()
        .endsWith("1 1 1 1 4 2 -1\n2 1 1 -1 4 2 1\n3 1 1 3 4 2 1\n4 3 4 1 8 0.5 1\n");
  }

  @Test
  void aDamagedChunkStopsWithAMessageAndLeavesNoOutput() throws IOException {
    Path image = folder.resolve("a.n5");
    ImageWriters.write(image, Pattern.volume(VoxelType.UINT16), Job.serial());
    byte[] chunk = Files.readAllBytes(image.resolve("s0/0/0/0"));
    chunk[chunk.length / 2]++;
    Files.write(image.resolve("s0/0/0/0"), chunk);
    assertThat(Cli.run("convert", image, folder.resolve("b.zarr")))
        .matches(call -> call.status() == 2 && call.err().contains("damaged"));
    assertThat(Location.of(folder).list()).containsExactly("a.n5/");
    assertThat(Cli.run("reconstruct", image, "--out", folder.resolve("run")))
        .matches(call -> call.status() == 2 && call.err().contains("damaged"));
  }
}
