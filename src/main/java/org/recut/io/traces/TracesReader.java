package org.recut.io.traces;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.io.format.Calibration;
import org.recut.io.format.NodeTable;
import org.recut.io.format.TreeFile;
import org.recut.io.text.Decimals;
import org.recut.io.text.LengthUnit;
import org.recut.io.text.Xml;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Reads the paths of an SNT file as trees, in micrometres where the file is calibrated. */
public final class TracesReader {
  /** Recut's own mark on a branch whose first point only repeats the one that it starts on. */
  static final String REPEATS_JOIN = "repeatsjoin";

  private final NodeTable table = new NodeTable();
  private final List<String> repairs = new ArrayList<>();
  private final Map<Integer, Chain> paths = new LinkedHashMap<>();
  private final Object file;
  private final Point spacing;
  private final double toUm;

  /** A path's points, which from {@code skipped} on are the table's rows from {@code firstRow}. */
  private record Chain(Xml path, List<Point> points, int skipped, int firstRow) {}

  private TracesReader(Object file, Point spacing, double toUm) {
    this.file = file;
    this.spacing = spacing;
    this.toUm = toUm;
  }

  /** The trees of a document; {@code file} is what messages call it. */
  public static TreeFile parse(String text, Object file) {
    Xml root = Xml.parse(text, file);
    if (!root.name().equals("tracings")) {
      throw new BadInputException(
          file, "it is XML, but not SNT's", "Give an SWC, ESWC or SNT .traces file");
    }
    Optional<Xml> grid = root.find("samplespacing");
    Point spacing =
        grid.map(g -> new Point(g.number("x"), g.number("y"), g.number("z")))
            .orElse(new Point(1, 1, 1));
    String units = grid.flatMap(g -> g.attribute("units")).orElse("");
    Optional<LengthUnit> length = LengthUnit.named(units);
    TracesReader reader =
        new TracesReader(file, spacing, length.map(u -> u.toMicrometres(1)).orElse(1.0));
    Forest forest = reader.read(root);
    return new TreeFile(
        forest,
        length.isPresent()
            ? TreeFile.MICROMETRES
            : LengthUnit.isVoxel(units) ? TreeFile.VOXELS : "",
        Calibration.of(spacing.x(), spacing.y(), spacing.z(), units, reader.repairs)
            .voxelSize(1, reader.repairs),
        0,
        reader.repairs);
  }

  private Forest read(Xml root) {
    Map<Integer, Integer> originals = new LinkedHashMap<>();
    for (Xml path : root.children("path")) {
      int id = path.count("id", -1);
      if (path.attribute("fittedversionof").isPresent()) {
        originals.put(id, path.count("fittedversionof", -1));
      } else if (paths.put(id, add(path)) != null) {
        throw path.fault("has a repeated id, " + id);
      }
    }
    if (!originals.isEmpty()) {
      report(
          "The paths were read as traced, without their " + originals.size() + " fitted copies.");
    }
    if (table.size() == 0) {
      throw new BadInputException(file, "it holds no traced points", "Save it again from SNT");
    }
    for (Chain chain : paths.values()) {
      link(chain, originals);
    }
    return table.toForest(file);
  }

  private Chain add(Xml path) {
    List<Xml> elements = path.children("point");
    int skipped = path.attribute(REPEATS_JOIN).isPresent() && elements.size() > 1 ? 1 : 0;
    Chain chain = new Chain(path, new ArrayList<>(), skipped, table.size());
    int type = (int) Math.max(Forest.UNDEFINED, path.number("swctype", Forest.UNDEFINED));
    for (Xml point : elements) {
      Point at =
          point.attribute("xd").isPresent()
              ? new Point(point.number("xd"), point.number("yd"), point.number("zd"))
              : new Point(
                  point.number("x") * spacing.x(),
                  point.number("y") * spacing.y(),
                  point.number("z") * spacing.z());
      if (!(at.length() * toUm < 1e18)) {
        throw point.fault("lies out of range");
      }
      chain.points.add(at);
      if (chain.points.size() > skipped) {
        // SNT writes NaN for a radius that it could not fit.
        double radius = Decimals.parse(point.attribute("r").orElse("0"));
        table.add(type, at.times(toUm), radius > 0 ? radius * toUm : 0, point.line());
      }
    }
    return chain;
  }

  /** Old files may join a path by its end; one that is joined only so is walked backwards. */
  private void link(Chain chain, Map<Integer, Integer> originals) {
    Xml path = chain.path;
    int count = chain.points.size() - chain.skipped;
    boolean starts = path.attribute("startson").isPresent();
    boolean ends = path.attribute("endson").isPresent();
    boolean backwards = ends && !starts;
    for (int i = 1; i < count; i++) {
      int row = chain.firstRow + i;
      table.link(backwards ? row - 1 : row, backwards ? row : row - 1);
    }
    if (starts && ends) {
      report("The path on line " + path.line() + " is joined at both ends; its end was left free.");
    }
    if (count == 0 || !(starts || ends)) {
      return;
    }
    String end = backwards ? "end" : "start";
    int id = path.count(end + "son", -1);
    Chain parent = paths.get(originals.getOrDefault(id, id));
    if (parent == null || parent.points.isEmpty()) {
      report(
          "The path on line "
              + path.line()
              + " joins a missing one, and starts a tree of its own.");
      return;
    }
    int joint = joint(path, end, parent, chain.points.get(backwards ? count - 1 : 0));
    table.link(
        chain.firstRow + (backwards ? count - 1 : 0),
        parent.firstRow + Math.max(0, joint - parent.skipped));
  }

  /**
   * The parent's point at the stated place; an index is used where it agrees, or is all there is.
   */
  private static int joint(Xml path, String end, Chain parent, Point ownEnd) {
    int index = path.count(end + "sindex", -1);
    boolean indexed = index >= 0 && index < parent.points.size();
    String key = path.attribute(end + "sx").isPresent() ? end + "s" : end;
    Point place =
        path.attribute(key + "x").isPresent()
            ? new Point(path.number(key + "x"), path.number(key + "y"), path.number(key + "z"))
            : indexed ? parent.points.get(index) : ownEnd;
    int best = indexed ? index : 0;
    double least = parent.points.get(best).distance(place);
    for (int i = 0; i < parent.points.size() && least > 0; i++) {
      double distance = parent.points.get(i).distance(place);
      if (distance < least) {
        least = distance;
        best = i;
      }
    }
    return best;
  }

  private void report(String sentence) {
    repairs.add(file + ": " + sentence);
  }
}
