package org.recut.phantom.specimen;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.recut.base.Job;
import org.recut.io.store.Location;
import org.recut.io.swc.SwcWriter;
import org.recut.io.text.Json;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.damage.Damage;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Writes specimens as case folders to fit judges on: {@code OUT [COUNT [FIRST]]}. */
public final class DrawnCases {
  private static final Size STACK = new Size(192, 192, 48);
  private static final Size PLANE = new Size(512, 512, 1);
  private static final int FIRST_EMBEDDED = 1000;
  private static final String README =
      """
      # Generated cases

      Written by `org.recut.phantom.specimen.DrawnCases OUT [COUNT [FIRST]]`. `drawn-N` has the seed N.
      Even numbers are stacks and odd ones planes. From 1000 on the cells lie in unlabelled tissue, and
      three in four are stacks. Coordinates are 0-based voxels.

      | file | holds |
      |---|---|
      | `image.tif` | 8 or 16 bits; floats for a probability map |
      | `gold/cell-N.swc` | one cell, with radii in pixels, rooted at a node of type 1 if it has a soma |
      | `passing/fibre-N.swc` | a real neurite that is no cell's, even where it touches one |
      | `seeds.csv` | the roots, where the cells have no somas |
      | `case.json` | the keys below |

      `gold` is missing where the subject is `fibres` or `nothing`, and `passing` where there are none.

      | key | meaning |
      |---|---|
      | `voxel_size` | in um |
      | `somas`, `soma_radii_um` | every soma, in the order of the cells; the radius is that of a like sphere |
      | `subject` | `one_cell`, `several_cells`, `field_of_cells`, `arbors`, `fibres` or `nothing` |
      | `polarity` | `bright`, or `dark` for dark neurons on a bright ground |
      | `calibre_px` | the radius of the thinnest neurites before the blur |
      | `damage` | each kind with its strength, 0 to 1; `mask` and `probabilities` are among them |
      | `description` | what was drawn, in words |

      The truth is what was drawn, not what can be seen: it runs on through gaps, glare and faint stretches.
      Spines are not in it. `round_bodies` are bright balls with no neurites, and count as no somas.
      """;

  private DrawnCases() {}

  public static void main(String[] arguments) throws IOException {
    Path out = Path.of(arguments[0]);
    int count = arguments.length > 1 ? Integer.parseInt(arguments[1]) : 120;
    int first = arguments.length > 2 ? Integer.parseInt(arguments[2]) : 0;
    for (int seed = first; seed < first + count; seed++) {
      Specimen specimen =
          seed < FIRST_EMBEDDED
              ? Specimen.random(seed % 2 == 0 ? STACK : PLANE, seed)
              : Specimen.embedded(seed % 4 < 3 ? STACK : PLANE, seed);
      write(specimen, out.resolve(String.format(Locale.ROOT, "drawn-%03d", seed)));
    }
    Files.writeString(out.resolve("README.md"), README);
  }

  static void write(Specimen specimen, Path folder) throws IOException {
    Files.createDirectories(folder);
    TiffWriter.write(folder.resolve("image.tif"), specimen.image(), Job.serial());
    VoxelSize voxel = specimen.voxel();
    List<Forest> cells = writeTrees(specimen.cells(), voxel, folder, "gold/cell-");
    writeTrees(specimen.passing(), voxel, folder, "passing/fibre-");
    List<List<Double>> somas = new ArrayList<>();
    List<Double> radii = new ArrayList<>();
    StringBuilder seeds = new StringBuilder();
    for (Forest cell : cells) {
      if (cell.type(0) == Forest.SOMA) {
        somas.add(List.of(rounded(cell.x(0)), rounded(cell.y(0)), rounded(cell.z(0))));
        radii.add(rounded(cell.radius(0) * voxel.x()));
      } else {
        seeds.append(
            String.format(Locale.ROOT, "%.2f,%.2f,%.2f\n", cell.x(0), cell.y(0), cell.z(0)));
      }
    }
    if (!seeds.isEmpty()) {
      Files.writeString(folder.resolve("seeds.csv"), "x,y,z\n" + seeds);
    }
    Map<String, Double> damage = new LinkedHashMap<>();
    specimen.damage().forEach((kind, strength) -> damage.put(key(kind), rounded(strength)));
    Map<String, Object> facts = new LinkedHashMap<>();
    facts.put("voxel_size", List.of(voxel.x(), voxel.y(), voxel.z()));
    facts.put("somas", somas);
    facts.put("soma_radii_um", radii);
    facts.put("subject", key(specimen.subject()));
    facts.put("polarity", specimen.damage().containsKey(Damage.INVERSION) ? "dark" : "bright");
    facts.put("calibre_px", rounded(specimen.calibre()));
    facts.put("damage", damage);
    facts.put("description", specimen.description());
    Json.write(Location.of(folder.resolve("case.json")), facts);
  }

  /** Writes trees in voxels, and answers them so. */
  private static List<Forest> writeTrees(
      List<Forest> trees, VoxelSize voxel, Path folder, String stem) {
    List<Forest> written = new ArrayList<>();
    for (Forest tree : trees) {
      Forest.Builder scaled = new Forest.Builder();
      for (int i = 0; i < tree.size(); i++) {
        Point at = new Point(tree.x(i) / voxel.x(), tree.y(i) / voxel.y(), tree.z(i) / voxel.z());
        scaled.add(tree.type(i), at, tree.radius(i) / voxel.x(), tree.parent(i));
      }
      Forest inVoxels = scaled.build();
      written.add(inVoxels);
      SwcWriter.VOXELS.write(folder.resolve(stem + written.size() + ".swc"), inVoxels);
    }
    return written;
  }

  private static String key(Enum<?> constant) {
    return constant.name().toLowerCase(Locale.ROOT);
  }

  private static double rounded(double value) {
    return Math.rint(value * 100) / 100;
  }
}
