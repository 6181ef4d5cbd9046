package org.recut.pipeline.correct;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.Job;
import org.recut.io.text.Csv;
import org.recut.io.text.CsvRow;
import org.recut.io.text.CsvTable;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.PointIndex;

/**
 * {@code cells.csv}: every name that a run has given, with the place of its cell. A cell that is
 * found there again gets that name, and no other cell ever does.
 */
public final class CellNames {
  private static final List<String> COLUMNS = List.of("name", "x", "y", "z", "radius");
  private static final Pattern NAME = Pattern.compile("neuron-(\\d{1,9})(-no-soma)?");
  static final String NO_SOMA = "-no-soma";

  /** A cell is the same if it has moved by no more than its radius and so many voxel widths. */
  private static final double MOVED_VOXELS = 6;

  private final ImageIdentity image;
  private final SortedMap<String, Seat> seats = new TreeMap<>();

  /**
   * Where a cell is, in micrometres: its soma. The root of a tree with none may be any of its ends,
   * so that goes by its middle, and a part of its spread.
   */
  record Seat(Point centre, double radiusUm, boolean hasSoma) {
    static Seat of(Forest tree) {
      if (tree.type(0) == Forest.SOMA) {
        return new Seat(tree.position(0), tree.radius(0), true);
      }
      double cable = Math.max(tree.cable(), Double.MIN_NORMAL);
      Point middle = tree.position(0);
      for (int node = 1; node < tree.size(); node++) {
        Point step = tree.position(node).minus(tree.position(0));
        middle = middle.plus(step.times(tree.edgeLength(node) / cable));
      }
      double spread = 0;
      for (int node = 1; node < tree.size(); node++) {
        spread += tree.position(node).distance(middle) * tree.edgeLength(node) / cable;
      }
      return new Seat(middle, spread / 2, false);
    }
  }

  /** No name has been given yet. */
  public CellNames(ImageIdentity image) {
    this.image = image;
  }

  /** The names of a run folder; none if it has no such file. */
  public CellNames(Path folder, ImageIdentity image) {
    this(image);
    read(folder);
  }

  private void read(Path folder) {
    Path file = folder.resolve(RunFiles.CELLS);
    if (Files.exists(file)) {
      CsvTable table = RunFiles.table(file, COLUMNS);
      double[][] numbers = table.numbers(1, 2, 3, 4);
      for (int i = 0; i < numbers.length; i++) {
        CsvRow row = table.rows().get(i);
        Point at = image.toUm(new Point(numbers[i][0], numbers[i][1], numbers[i][2]));
        double radiusUm = numbers[i][3] * image.voxelSizeUm().x();
        if (!isName(row.cell(0)) || !Double.isFinite(at.length() + radiusUm) || radiusUm < 0) {
          throw table.fault(
              row, "lacks a name such as neuron-001, or a number", "Correct or remove that row");
        }
        seats.put(row.cell(0), new Seat(at, radiusUm, !row.cell(0).endsWith(NO_SOMA)));
      }
    }
  }

  /** Writes down the names of a run that has neurons and no such file, as one of release 0.2. */
  public static void adopt(Path folder, Manifest run, Job job) {
    if (!Files.exists(folder.resolve(RunFiles.CELLS))) {
      CellNames names = new CellNames(folder, run.input());
      List<Map.Entry<String, Path>> files =
          new ResultFiles(folder, ResultFiles.Layer.CORRECTED)
              .cells().entrySet().stream().filter(it -> isName(it.getKey())).toList();
      List<Seat> seats =
          job.map(files.size(), i -> Seat.of(ResultFiles.read(files.get(i).getValue(), run)));
      for (int i = 0; i < files.size(); i++) {
        names.enter(files.get(i).getKey(), seats.get(i));
      }
      names.write(folder);
    }
  }

  /** Refuses a file that cannot be read. */
  public static void check(Path folder, ImageIdentity image) {
    new CellNames(image).read(folder);
  }

  static boolean isName(String text) {
    return NAME.matcher(text).matches();
  }

  private static String digits(String name) {
    Matcher numbered = NAME.matcher(name);
    return numbered.matches() ? numbered.group(1) : "0";
  }

  /** Names all the trees that a run has just made, in their order. */
  public List<String> name(List<Forest> neurons, Job job) {
    List<Seat> cells = job.map(neurons.size(), i -> Seat.of(neurons.get(i)));
    List<String> names = choose(cells, List.of());
    for (int i = 0; i < names.size(); i++) {
      enter(names.get(i), cells.get(i));
    }
    return names;
  }

  private record Match(int cell, String name, double distance) {}

  /**
   * A name for each cell: that of the nearest one that was there before, or else a new one.
   *
   * @param inUse names that other cells have now
   */
  List<String> choose(List<Seat> cells, Collection<String> inUse) {
    String[] names = new String[cells.size()];
    Set<Integer> numbers = new HashSet<>();
    inUse.forEach(name -> numbers.add(Integer.parseInt(digits(name))));
    for (Match match : matches(cells)) {
      if (names[match.cell] == null && numbers.add(Integer.parseInt(digits(match.name)))) {
        names[match.cell] = match.name;
      }
    }
    // Equally many digits keep the files in order.
    int width =
        seats.isEmpty()
            ? Math.max(3, String.valueOf(cells.size()).length())
            : digits(seats.firstKey()).length();
    int[] last = {0, 0};
    for (int i = 0; i < names.length; i++) {
      int kind = cells.get(i).hasSoma() ? 0 : 1;
      while (names[i] == null) {
        String number = String.valueOf(++last[kind]);
        String name = "neuron-" + "0".repeat(Math.max(0, width - number.length())) + number;
        name += kind == 0 ? "" : NO_SOMA;
        if (!seats.containsKey(name) && numbers.add(last[kind])) {
          names[i] = name;
        }
      }
    }
    return List.of(names);
  }

  /** The cells and names that are near enough to each other, the nearest first. */
  private List<Match> matches(List<Seat> cells) {
    List<Map.Entry<String, Seat>> known = List.copyOf(seats.entrySet());
    double moved = MOVED_VOXELS * image.voxelSizeUm().x();
    double widest = seats.values().stream().mapToDouble(Seat::radiusUm).max().orElse(0);
    PointIndex index = new PointIndex(known.size(), widest + moved);
    known.forEach(it -> index.add(it.getValue().centre()));
    List<Match> matches = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      int number = i;
      Seat cell = cells.get(i);
      index.forEachNear(
          cell.centre(),
          near -> {
            Seat seat = known.get(near).getValue();
            double distance = seat.centre().distance(cell.centre());
            if (seat.hasSoma() == cell.hasSoma() && distance <= seat.radiusUm() + moved) {
              matches.add(new Match(number, known.get(near).getKey(), distance));
            }
          });
    }
    matches.sort(Comparator.comparingDouble(Match::distance).thenComparing(Match::name));
    return matches;
  }

  /** Notes where the cell of a name is now. */
  void enter(String name, Seat seat) {
    seats.put(name, seat);
  }

  /** Writes the file, unless no name has ever been given. */
  public void write(Path folder) {
    Csv csv = new Csv(COLUMNS);
    seats.forEach(
        (name, seat) -> {
          Point at = image.toVoxels(seat.centre());
          double radius = seat.radiusUm() / image.voxelSizeUm().x();
          csv.row(name, brief(at.x()), brief(at.y()), brief(at.z()), brief(radius));
        });
    if (!seats.isEmpty()) {
      csv.write(folder.resolve(RunFiles.CELLS));
    }
  }

  private static double brief(double value) {
    return Math.round(100 * value) / 100.0;
  }
}
