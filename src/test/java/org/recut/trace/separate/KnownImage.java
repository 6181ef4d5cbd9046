package org.recut.trace.separate;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.seeds.Seeds;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Block;
import org.recut.volume.BlockSource;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * An image in memory with its true trees, in micrometres.
 *
 * @param seeds where the cells are rooted; if there are none, somas are sought in the image
 */
record KnownImage(Block voxels, VoxelSize voxel, List<Forest> trees, List<Soma> seeds) {
  /** Reads image.tif, case.json and every SWC file, in voxels. Marked somas become seeds. */
  static KnownImage read(Path folder) {
    Json facts = Json.read(Location.of(folder.resolve("case.json")));
    double[] um = facts.get("voxel_size").numbers(3);
    VoxelSize voxel = new VoxelSize(um[0], um[1], um[2]);
    List<Forest> trees = new ArrayList<>();
    for (Path file : traces(folder)) {
      trees.addAll(TreeFiles.read(file).forest().scaled(um[0], um[1], um[2]).trees());
    }
    List<Soma> seeds = new ArrayList<>();
    if (Files.exists(folder.resolve("seeds.csv"))) {
      seeds.addAll(Seeds.read(folder.resolve("seeds.csv"), voxel).somas());
    } else if (facts.has("somas")) {
      for (Json soma : facts.get("somas").list()) {
        double[] at = soma.numbers(3);
        seeds.add(new Soma(new Point(at[0] * um[0], at[1] * um[1], at[2] * um[2]), 0));
      }
    }
    try (Volume image = Volume.of(Images.open(folder.resolve("image.tif"), Selection.DEFAULT))) {
      return new KnownImage(image.read(image.size().box()), voxel, trees, seeds);
    }
  }

  /** The files of a case's true trees. */
  static List<Path> traces(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files.filter(file -> file.toString().endsWith(".swc")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** The same image, left to find its own somas. */
  KnownImage unseeded() {
    return new KnownImage(voxels, voxel, trees, List.of());
  }

  Volume volume() {
    return Volume.of(new BlockSource("known image", voxels, Optional.of(voxel)));
  }
}
