package org.recut.pipeline.identify;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.recut.base.BadInputException;
import org.recut.objects.Census;
import org.recut.objects.Region;
import org.recut.plot.Axis;
import org.recut.plot.Charts;
import org.recut.plot.Digits;
import org.recut.plot.Figure;
import org.recut.plot.Page;
import org.recut.tree.Point;
import org.recut.volume.Box;
import org.recut.volume.VoxelSize;

/** The statistical report of a region of an image. */
public record Statistics(String image, Region region, double threshold, List<Census> classes) {
  /** The columns of {@link #rows}. */
  public static final List<String> COLUMNS =
      List.of(
          "class",
          "count",
          "count_per_mm3",
          "total_volume_um3",
          "mean_volume_um3",
          "median_volume_um3",
          "mean_nearest_um",
          "median_nearest_um",
          "length_um",
          "length_mm_per_mm3");

  private static final List<String> HEADINGS =
      List.of(
          "Class",
          "Count",
          "Count per mm\u00b3",
          "Total volume (\u00b5m\u00b3)",
          "Mean volume (\u00b5m\u00b3)",
          "Median volume (\u00b5m\u00b3)",
          "Mean nearest neighbour (\u00b5m)",
          "Median nearest neighbour (\u00b5m)",
          "Length (\u00b5m)",
          "Length (mm per mm\u00b3)");

  private static final int MOST_MAP_BINS = 64;
  private static final int OBJECTS_PER_MAP_BIN = 4;

  /** Reads a folder that identify wrote, or its database. */
  public static Statistics read(Path path) {
    return ObjectDatabase.read(
        Files.isDirectory(path) ? path.resolve(ObjectFolder.DATABASE) : path);
  }

  /**
   * The report of a box, in voxels of the whole image. What lies beyond this region is left out.
   */
  public Statistics within(Box box) {
    Region part = new Region(box.intersect(region.box()), region.voxel());
    if (part.box().isEmpty()) {
      throw new BadInputException(
          "--region " + text(box),
          "it lies outside what was analysed",
          "Give a part of " + text(region.box()));
    }
    return new Statistics(
        image, part, threshold, classes.stream().map(census -> census.within(part)).toList());
  }

  private static String text(Box box) {
    return box.x0() + "," + box.y0() + "," + box.z0() + "," + box.x1() + "," + box.y1() + ","
        + box.z1();
  }

  /** A row a class. What cannot be computed is NaN. */
  public List<List<Object>> rows() {
    return classes.stream().map(Statistics::row).toList();
  }

  private static List<Object> row(Census census) {
    return List.of(
        census.name(),
        census.count(),
        census.countPerMm3(),
        Arrays.stream(census.volumesUm3()).sum(),
        Arrays.stream(census.volumesUm3()).average().orElse(Double.NaN),
        median(census.volumesUm3()),
        Arrays.stream(census.nearestUm()).average().orElse(Double.NaN),
        median(census.nearestUm()),
        census.lengthUm(),
        census.lengthMmPerMm3());
  }

  private static double median(double[] values) {
    double[] sorted = Arrays.stream(values).sorted().toArray();
    int count = sorted.length;
    return count == 0 ? Double.NaN : (sorted[(count - 1) / 2] + sorted[count / 2]) / 2;
  }

  /** The report as a page, to which more may be added. */
  public Page page() {
    VoxelSize voxel = region.voxel();
    Map<String, String> facts = new LinkedHashMap<>();
    classes.forEach(census -> facts.put(census.name(), Digits.readable(census.count())));
    Map<String, String> settings = new LinkedHashMap<>();
    settings.put("Region (voxels)", text(region.box()));
    settings.put("Its volume (\u00b5m\u00b3)", Digits.readable(region.volumeUm3()));
    settings.put(
        "Voxel size (\u00b5m)",
        Digits.readable(voxel.x())
            + ", "
            + Digits.readable(voxel.y())
            + ", "
            + Digits.readable(voxel.z()));
    settings.put("NDNT threshold", Digits.readable(threshold));
    Page page = new Page("Structures", image).section("Summary").facts(facts);
    List<List<Object>> lines = new ArrayList<>();
    HEADINGS.forEach(heading -> lines.add(new ArrayList<>(List.of(heading))));
    for (List<Object> row : rows()) {
      for (int i = 0; i < row.size(); i++) {
        lines.get(i).add(row.get(i));
      }
    }
    List<String> names = lines.remove(0).stream().map(Object::toString).toList();
    page.table(names, lines).settings(settings);
    page.paragraph(
        "An object counts where its centroid lies. One that a face of the image cuts counts too,"
            + " with the part that is inside, which raises the density of a thin volume.");
    for (Census census : classes) {
      if (census.count() > 0) {
        page.section(census.name()).figures(figures(census));
      }
    }
    return page;
  }

  private List<Figure> figures(Census census) {
    List<Figure> figures = new ArrayList<>();
    figures.add(
        Charts.histogram("Sizes", "volume (\u00b5m\u00b3)", "objects", census.volumesUm3()));
    if (census.nearestUm().length > 0) {
      figures.add(
          Charts.histogram(
              "Nearest neighbours",
              "distance of centroids (\u00b5m)",
              "objects",
              census.nearestUm()));
    }
    int bins =
        Math.min(MOST_MAP_BINS, (int) Math.sqrt(census.count() / (double) OBJECTS_PER_MAP_BIN));
    if (bins > 1) {
      figures.add(map(census, bins));
    }
    return figures;
  }

  private Figure map(Census census, int bins) {
    Box box = region.box();
    Point corner = region.corner();
    Axis across = Axis.of("x (\u00b5m)", corner.x(), box.x1() * region.voxel().x());
    Axis down = Axis.of("y (\u00b5m)", box.y1() * region.voxel().y(), corner.y());
    double[][] counts = new double[bins][bins];
    for (Point centroid : census.centroids()) {
      counts[bin(across, centroid.x(), bins)][bin(down, centroid.y(), bins)]++;
    }
    return Charts.heatMap("Objects in each column along z", across, down, counts, false);
  }

  private static int bin(Axis axis, double value, int bins) {
    return (int)
        Math.max(0, Math.min(bins - 1, bins * (value - axis.low()) / (axis.high() - axis.low())));
  }
}
