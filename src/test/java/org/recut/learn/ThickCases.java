package org.recut.learn;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.recut.base.Job;
import org.recut.io.store.Location;
import org.recut.io.swc.SwcWriter;
import org.recut.io.text.Json;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Growth;
import org.recut.phantom.Phantom;
import org.recut.phantom.Shapes;
import org.recut.phantom.damage.Dice;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/**
 * Writes cells whose trunks are up to 16 pixels wide beside twigs of one or two, which no binning
 * suits, as case folders to fit judges on: {@code OUT COUNT}. Without them a trunk passes for a
 * vessel.
 */
public final class ThickCases {
  private static final VoxelSize VOXEL = new VoxelSize(0.5, 0.5, 1);

  private ThickCases() {}

  public static void main(String[] arguments) throws IOException {
    for (int seed = 0; seed < Integer.parseInt(arguments[1]); seed++) {
      Path folder = Files.createDirectories(Path.of(arguments[0], "drawn-thick-" + seed, "gold"));
      Phantom phantom = phantom(seed);
      TiffWriter.write(folder.resolveSibling("image.tif"), Volume.of(phantom), Job.serial());
      for (int i = 0; i < phantom.trees().size(); i++) {
        Forest tree = phantom.trees().get(i).scaled(1 / VOXEL.x(), 1 / VOXEL.y(), 1 / VOXEL.z());
        SwcWriter.VOXELS.write(folder.resolve("cell-" + i + ".swc"), tree);
      }
      Json.write(
          Location.of(folder.resolveSibling("case.json")),
          Map.of("voxel_size", List.of(VOXEL.x(), VOXEL.y(), VOXEL.z())));
    }
  }

  private static Phantom phantom(int seed) {
    Dice dice = new Dice(seed);
    Size size = seed % 3 == 2 ? new Size(400, 400, 1) : new Size(192, 192, 40);
    double trunk = dice.between(1.8, 4);
    Phantom.Builder scene =
        Phantom.of(size, VOXEL)
            .seed(seed)
            .blurUm(dice.between(0.25, 0.6), dice.between(0.6, 1.5))
            .brightness(dice.spread(80, 800))
            .beading(dice.between(0, 0.3))
            .unevenness(dice.between(0, 0.5))
            .background(100)
            .noise(dice.spread(3, 15));
    if (seed % 2 == 0) {
      return scene.cells(1, new Growth(trunk + 5, 4, 90, 30, trunk, 0.4, 0.06, 0)).build();
    }
    Point[] places = new Point[4];
    for (int i = 0; i < places.length; i++) {
      Point at = dice.place(size);
      places[i] = new Point(at.x() * VOXEL.x(), at.y() * VOXEL.y(), at.z() * VOXEL.z());
    }
    return scene.trees(Shapes.fork(trunk, places[0], places[1], places[2], places[3])).build();
  }
}
