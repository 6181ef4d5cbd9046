package org.recut.learn;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.seeds.Seeds;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * A folder with an image whose neurites are known. Positions are in voxels.
 *
 * @param neurites of its cells, and of the fibres that only pass
 * @param seeds the roots of cells that have no soma
 * @param untraced two corners of a box that the trace leaves out, or nothing
 * @param others whether the image has neurites that nobody has traced
 */
public record TracedCase(
    Path folder,
    VoxelSize voxel,
    List<Forest> neurites,
    List<Point> seeds,
    List<Point> somas,
    List<Point> untraced,
    boolean others) {
  public static TracedCase of(Path folder) {
    Json facts = Json.read(Location.of(folder.resolve("case.json")));
    double[] um = facts.get("voxel_size").numbers(3);
    Path seeds = folder.resolve("seeds.csv");
    return new TracedCase(
        folder,
        new VoxelSize(um[0], um[1], um[2]),
        trees(folder),
        Files.exists(seeds)
            ? Seeds.read(seeds, VoxelSize.UNIT).somas().stream().map(it -> it.centre()).toList()
            : List.of(),
        points(facts, "somas"),
        points(facts, "untraced"),
        facts.get("others").text("").equals("true") || facts.has("apart"));
  }

  /** The SWC files in and below a folder, in the order of their names. */
  public static List<Forest> trees(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".swc"))
          .sorted()
          .map(file -> TreeFiles.read(file).forest())
          .toList();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static List<Point> points(Json facts, String key) {
    List<Point> points = new ArrayList<>();
    for (Json point : facts.has(key) ? facts.get(key).list() : List.<Json>of()) {
      double[] at = point.numbers(3);
      points.add(new Point(at[0], at[1], at[2]));
    }
    return points;
  }

  public String name() {
    return folder.getFileName().toString();
  }

  /** Whether it was drawn, so that its trace is exact and has true radii. */
  public boolean isDrawn() {
    return name().startsWith("drawn");
  }

  public Volume open() {
    return Volume.of(Images.open(folder.resolve("image.tif"), Selection.DEFAULT))
        .withVoxelSize(voxel);
  }
}
