package org.recut.trace.somas;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Predicate;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.store.Location;
import org.recut.io.text.Json;
import org.recut.io.trees.TreeFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** A real image with its marks as examples for the soma judges, as it is and changed at random. */
final class MarkedCase {
  /** Marks leave out cells that a face cuts, so nothing is known this near one, in pixels. */
  private static final int BORDER = 22;

  /** Where other cells are unmarked, only what is this near the traced one is known. */
  private static final int NEAR_TRACE = 8;

  /** By case, the marks that lie on a neck beside the cell's body, and so are not fitted to. */
  private static final Map<String, List<Integer>> DOUBTFUL = Map.of("microglia", List.of(11, 12));

  private MarkedCase() {}

  static Volume image(Path folder) {
    double[] voxel =
        Json.read(Location.of(folder.resolve("case.json"))).get("voxel_size").numbers(3);
    return Volume.of(Images.open(folder.resolve("image.tif"), Selection.DEFAULT))
        .withVoxelSize(new VoxelSize(voxel[0], voxel[1], voxel[2]));
  }

  static Labelled read(Path folder) {
    Json facts = Json.read(Location.of(folder.resolve("case.json")));
    try (Volume image = image(folder)) {
      Sketch sketch = Sketch.of(image);
      if (facts.has("soma_radii_um")) {
        return generated(facts, sketch, image.voxelSize().x());
      }
      Path gold = folder.resolve("gold.swc");
      Forest trace =
          Files.exists(gold)
              ? TreeFiles.read(gold).forest().scaled(1, 1, sketch.spacing)
              : new Forest.Builder().build();
      List<Point> marks = new ArrayList<>();
      List<Json> listed = facts.has("somas") ? facts.get("somas").list() : List.of();
      for (Json mark : facts.has("soma_near") ? List.of(facts.get("soma_near")) : listed) {
        double[] at = mark.numbers(3);
        marks.add(new Point(at[0], at[1], at[2] * sketch.spacing));
      }
      if (marks.isEmpty()
          && trace.size() > 0
          && trace.type(0) == Forest.SOMA
          && !Files.exists(folder.resolve("seeds.csv"))) {
        marks.add(trace.position(0));
      }
      List<Point> doubtful =
          DOUBTFUL.getOrDefault(folder.getFileName().toString(), List.of()).stream()
              .map(marks::get)
              .toList();
      marks.removeAll(doubtful);
      boolean others = facts.has("apart") || facts.get("others").text("").equals("true");
      // A flat image with no marks may well show a soma, at an end of its trace.
      boolean unmarked = sketch.size.z() == 1 && marks.isEmpty();
      Predicate<Point> unknown =
          at ->
              Math.min(
                          Math.min(at.x(), sketch.size.x() - at.x()),
                          Math.min(at.y(), sketch.size.y() - at.y()))
                      < BORDER
                  || others && !isNear(trace, at)
                  || doubtful.stream().anyMatch(mark -> mark.distance(at) < BORDER)
                  || unmarked && isAtLoneEnd(trace, at);
      VoxelSize voxel = image.voxelSize();
      double pixelUm = voxel.equals(VoxelSize.UNIT) ? 0 : voxel.x();
      Volume pixels = image.withVoxelSize(new VoxelSize(1, 1, sketch.spacing));
      List<Soma> somas = marks.stream().map(mark -> bodyAt(mark, pixels, pixelUm)).toList();
      return new Labelled(sketch, pixelUm, somas, unknown, false);
    }
  }

  /** A case of the project's generator, whose truth is complete. */
  private static Labelled generated(Json facts, Sketch sketch, double pixelUm) {
    if (facts.get("polarity").text().equals("dark")) {
      sketch.map(value -> -value);
    }
    List<Soma> somas = new ArrayList<>();
    for (Json mark : facts.get("somas").list()) {
      double[] at = mark.numbers(3);
      double radius = facts.get("soma_radii_um").get(somas.size()).number() / pixelUm;
      somas.add(new Soma(new Point(at[0], at[1], at[2] * sketch.spacing), radius));
    }
    // Its bright balls with no neurites are just what a section of a coarse image shows of a cell.
    boolean balls = facts.get("damage").has("round_bodies");
    return new Labelled(sketch, pixelUm, somas, at -> balls, true);
  }

  static boolean isGenerated(Path folder) {
    return Json.read(Location.of(folder.resolve("case.json"))).has("soma_radii_um");
  }

  private static boolean isNear(Forest trace, Point at) {
    for (int node = 0; node < trace.size(); node++) {
      if (trace.position(node).distance(at) < NEAR_TRACE) {
        return true;
      }
    }
    return false;
  }

  /** Whether a place is at the trace's root, or at a tip that ends a long unbranched stretch. */
  private static boolean isAtLoneEnd(Forest trace, Point at) {
    int[] children = trace.childCounts();
    for (int node = 0; node < trace.size(); node++) {
      if (trace.position(node).distance(at) < 3 * NEAR_TRACE) {
        double stretch = 0;
        for (int up = node;
            children[node] == 0 && up != Forest.NONE && children[up] < 2;
            up = trace.parent(up)) {
          stretch += trace.edgeLength(up);
        }
        if (trace.parent(node) == Forest.NONE || stretch > 4 * NEAR_TRACE) {
          return true;
        }
      }
    }
    return false;
  }

  /** A mark has no size: the body is the outline around it with the strongest edge. */
  private static Soma bodyAt(Point mark, Volume image, double pixelUm) {
    int z = (int) Math.round(mark.z() / image.voxelSize().z());
    Soma best = new Soma(mark, 3);
    double most = 0;
    double largest = pixelUm > 0 ? 14 / pixelUm : 30;
    for (double radius = pixelUm > 0 ? 2 / pixelUm : 4; radius < largest; radius *= 1.2) {
      int reach = (int) (4 * radius);
      Box box =
          new Box(0, 0, z, 1, 1, z + 1)
              .shift((int) mark.x(), (int) mark.y(), 0)
              .grow(new Size(reach, reach, 0));
      Section raw = Section.read(image, box, (int) Math.max(1, radius / 6));
      Section smooth = raw.smoothed();
      Outline outline =
          Outline.circle((float) mark.x(), (float) mark.y(), (float) radius)
              .fitted(smooth)
              .fitted(smooth);
      Point centre = new Point(outline.x, outline.y, mark.z());
      float[] inner = outline.sample(smooth, 0.8f, new float[Outline.RAYS]);
      float[] outer = outline.sample(smooth, 1.3f, new float[Outline.RAYS]);
      for (int ray = 0; ray < inner.length; ray++) {
        inner[ray] -= outer[ray];
      }
      Arrays.sort(inner);
      double strength =
          (inner[Outline.RAYS / 4] + inner[Outline.RAYS / 2]) * Math.sqrt(outline.radius);
      if (strength > most
          && centre.distance(mark) < 0.8 * outline.radius
          && outline.radius < largest) {
        most = strength;
        SomaShape shape = Inspection.of(image, outline, z, true).shape();
        best = new Soma(shape.centre(), shape.radiusUm());
      }
    }
    return best;
  }

  /** The case turned, scaled, cut to a part, often projected, and with other grey levels. */
  static Labelled varied(Labelled plain, Sketch projection, Random random) {
    boolean deep = plain.image().size.z() > 1;
    boolean flat = !deep || random.nextDouble() < 0.5;
    Sketch source = flat ? projection : plain.image();
    double least = plain.somas().stream().mapToDouble(Soma::radiusUm).min().orElse(6);
    double most = Math.max(1.05, Math.min(4, least / 3.5));
    double step = 0.75 * StrictMath.pow(most / 0.75, random.nextDouble());
    double angle = 2 * Math.PI * random.nextDouble();
    int side = (int) Math.min(flat ? 420 : 170, Math.max(source.size.x(), source.size.y()) / step);
    Point middle = middle(plain, projection, side * step, random);
    Sketch view = source.view(middle, 2 * (side / 2), 2 * (side / 2), step, angle);
    damage(view, random);
    double cos = StrictMath.cos(angle);
    double sin = StrictMath.sin(angle);
    int half = side / 2;
    List<Soma> somas = new ArrayList<>();
    for (Soma soma : plain.somas()) {
      Point at = soma.centre().minus(middle).times(1 / step);
      Point centre =
          new Point(
              half + at.x() * cos + at.y() * sin,
              half + at.y() * cos - at.x() * sin,
              flat ? 0 : at.z());
      somas.add(new Soma(centre, soma.radiusUm() / step));
    }
    Predicate<Point> unknown =
        at -> {
          double x = middle.x() + step * ((at.x() - half) * cos - (at.y() - half) * sin);
          double y = middle.y() + step * ((at.x() - half) * sin + (at.y() - half) * cos);
          boolean cut =
              somas.stream()
                  .anyMatch(
                      soma ->
                          isCut(soma, side) && soma.centre().distance(at) < 1.5 * soma.radiusUm());
          return cut || plain.unknown().test(new Point(x, y, at.z() * step));
        };
    double pixelUm = plain.pixelUm() * step * (0.85 + 0.35 * random.nextDouble());
    return new Labelled(
        view, random.nextDouble() < 0.8 || least / step < 4.5 ? pixelUm : 0, somas, unknown, false);
  }

  private static boolean isCut(Soma soma, int side) {
    Point at = soma.centre();
    return Math.min(Math.min(at.x(), side - at.x()), Math.min(at.y(), side - at.y()))
        < soma.radiusUm() / 2;
  }

  /** Near a soma, or else near something bright. */
  private static Point middle(Labelled plain, Sketch projection, double span, Random random) {
    int brightest = 0;
    for (int i = 0; i < 200; i++) {
      int other = random.nextInt(projection.values.length);
      brightest = projection.values[other] > projection.values[brightest] ? other : brightest;
    }
    int row = brightest / projection.size.x();
    Point at =
        plain.somas().isEmpty() || random.nextDouble() < 0.15
            ? new Point(brightest % projection.size.x(), row, 0)
            : plain.somas().get(random.nextInt(plain.somas().size())).centre();
    return new Point(
        at.x() + span * (random.nextDouble() - 0.5) / 2,
        at.y() + span * (random.nextDouble() - 0.5) / 2,
        0);
  }

  private static void damage(Sketch view, Random random) {
    float[] sorted = new float[Math.min(20_000, view.values.length)];
    float highest = Float.NEGATIVE_INFINITY;
    for (int i = 0; i < sorted.length; i++) {
      sorted[i] = view.values[random.nextInt(view.values.length)];
      highest = Math.max(highest, sorted[i]);
    }
    Arrays.sort(sorted);
    double low = sorted[sorted.length / 100];
    double range = Math.max(1e-6, highest - low);
    double bend = random.nextBoolean() ? 0 : 1.3 * random.nextDouble() - 0.4;
    double top = random.nextDouble() < 0.25 ? 0.5 + 0.5 * random.nextDouble() : 9;
    view.map(
        value -> {
          double share = Math.max(0, (value - low) / range);
          return Math.min(top, share * (1 + bend) / (1 + bend * Math.min(1, share)));
        });
    view.blur(random.nextDouble() < 0.3 ? 0.5 + 0.6 * random.nextDouble() : 0, 0);
    if (random.nextBoolean()) {
      view.noise(random, 0.002 * StrictMath.pow(15, random.nextDouble()), 5, 0, false);
    }
  }
}
