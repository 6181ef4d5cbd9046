package org.recut.pipeline.folder;

import java.nio.file.Path;
import java.util.List;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.io.seeds.Seeds;
import org.recut.io.text.Csv;
import org.recut.io.text.Decimals;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;

/** {@code somas.csv}, and the seeds that may take the place of found somas. */
public final class SomaTable {
  private static final int PLACES = 4;

  private SomaTable() {}

  /** The seeds of a file in any format, of which there must be some. */
  public static List<Soma> seeds(Path file, VoxelSize voxel, Monitor monitor) {
    List<Soma> seeds = read(file, voxel, monitor);
    if (seeds.isEmpty()) {
      throw new BadInputException(
          file, "it holds no seed", "Add a row for each soma, or leave out --seeds");
    }
    return seeds;
  }

  /** The seeds of a file in any format, which must all lie in the image. */
  public static List<Soma> seeds(Path file, ImageIdentity image, Monitor monitor) {
    return inImage(seeds(file, image.voxelSizeUm(), monitor), image, file);
  }

  public static List<Soma> read(Path file, VoxelSize voxel, Monitor monitor) {
    Seeds seeds = Seeds.read(file, voxel);
    seeds.warnings().forEach(monitor::warn);
    return seeds.somas();
  }

  /** The somas themselves, unless one is outside the image. */
  public static List<Soma> inImage(List<Soma> somas, ImageIdentity image, Object source) {
    for (int i = 0; i < somas.size(); i++) {
      if (!image.lies(somas.get(i).centre(), image.size().box())) {
        Point at = image.toVoxels(somas.get(i).centre());
        String place =
            String.join(
                ", ",
                Decimals.format(at.x(), 1),
                Decimals.format(at.y(), 1),
                Decimals.format(at.z(), 1));
        throw new BadInputException(
            source,
            "seed "
                + (i + 1)
                + ", at voxel "
                + place
                + ", lies outside the image of "
                + image.size()
                + " voxels",
            "Check its units and --voxel-size: x,y,z are voxels from 0, and x_um,y_um,z_um are"
                + " micrometres");
      }
    }
    return somas;
  }

  /** Those in the traced region. */
  public static List<Soma> inRegion(List<Soma> somas, ImageIdentity image, Monitor monitor) {
    List<Soma> inside = somas.stream().filter(s -> image.lies(s.centre(), image.region())).toList();
    if (inside.size() < somas.size()) {
      monitor.warn(
          "Seeds outside the region (" + (somas.size() - inside.size()) + ") are left out.");
    }
    return inside;
  }

  public static List<Soma> shifted(List<Soma> somas, Point by) {
    return somas.stream().map(soma -> new Soma(soma.centre().plus(by), soma.radiusUm())).toList();
  }

  /** The somas as they will be read back, so that a rerun starts from the very same numbers. */
  public static List<Soma> rounded(List<Soma> somas) {
    return somas.stream().map(SomaTable::rounded).toList();
  }

  private static Soma rounded(Soma soma) {
    Point at = soma.centre();
    return new Soma(
        new Point(rounded(at.x()), rounded(at.y()), rounded(at.z())), rounded(soma.radiusUm()));
  }

  static double rounded(double value) {
    return Double.parseDouble(Decimals.format(value, PLACES));
  }

  static void write(Path file, List<Soma> somas) {
    Csv csv = new Csv("x_um", "y_um", "z_um", "radius_um");
    for (Soma soma : somas) {
      csv.row(soma.centre().x(), soma.centre().y(), soma.centre().z(), soma.radiusUm());
    }
    csv.write(file);
  }
}
