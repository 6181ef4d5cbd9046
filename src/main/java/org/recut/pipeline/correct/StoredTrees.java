package org.recut.pipeline.correct;

import java.io.IOException;
import java.lang.ref.SoftReference;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.correct.Arbor;
import org.recut.correct.Change;
import org.recut.correct.Gauge;
import org.recut.correct.TreeSource;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;
import org.recut.io.swc.SwcStructures;
import org.recut.pipeline.SwcUnits;
import org.recut.pipeline.correct.TreeIndex.Card;
import org.recut.pipeline.correct.TreeIndex.Lines;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.folder.Stored;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.trace.somas.Somas;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Box;

/**
 * A run's trees, each read when it is first needed and let go when memory is short. Trees that
 * replace them are held until they are saved.
 */
public final class StoredTrees implements TreeSource {
  private final Path folder;
  private final Manifest run;
  private final Job job;
  private final Gauge gauge;
  private final TreeIndex index;
  private final SortedMap<String, Entry> cells = new TreeMap<>();

  /** The unassigned structures, by their place in their file. */
  private final SortedMap<Long, Entry> strays = new TreeMap<>();

  private final Set<String> unsavedCells = new TreeSet<>();
  private boolean unsavedStrays;
  private long ranks;
  private ResultFiles files;
  private @Nullable Clues clues;

  /** One tree, which is in its file unless it is held. */
  final class Entry {
    private final String cell;
    private final long rank = ranks++;
    private Card card;
    private @Nullable Forest held;
    private SoftReference<Arbor> arbor = new SoftReference<>(null);

    private Entry(String cell, Card card) {
      this.cell = cell;
      this.card = card;
    }

    Card card() {
      return card;
    }

    Forest forest() {
      if (held != null) {
        return held;
      }
      Arbor known = arbor.get();
      if (known != null) {
        return known.forest();
      }
      return cell.equals(Change.NO_CELL)
          ? stray(files.unassigned().orElseThrow(), card.lines())
          : ResultFiles.read(files.cell(cell), run);
    }

    Arbor arbor() {
      Arbor known = arbor.get();
      if (known == null) {
        known = new Arbor(cell, forest(), gauge);
        arbor = new SoftReference<>(known);
      }
      return known;
    }
  }

  /** Trees that have been replaced by others. */
  record Exchange(List<Entry> out, List<Entry> in) {
    Exchange reversed() {
      return new Exchange(in, out);
    }
  }

  /** The automatic trees, or those of {@code neurons/}. */
  StoredTrees(ResultFiles files, Manifest run, Job job) {
    this.files = files;
    this.run = run;
    this.job = job;
    folder = files.folder();
    gauge = gauge(run);
    index = new TreeIndex(folder);
    List<Map.Entry<String, Path>> named = List.copyOf(files.cells().entrySet());
    List<Card> cards = job.map(named.size(), i -> cellCard(named.get(i).getValue()));
    for (int i = 0; i < named.size(); i++) {
      put(new Entry(named.get(i).getKey(), cards.get(i)));
    }
    files.unassigned().ifPresent(this::addStrays);
    index.save();
    if (files.layer() == ResultFiles.Layer.AUTOMATIC) {
      // Whatever was corrected before has to be put back, unless it is corrected again.
      unsavedCells.addAll(files.corrected());
      unsavedStrays =
          Listing.visible(folder.resolve(RunFiles.AUTOMATIC)).stream()
              .anyMatch(name -> name.startsWith(RunFiles.UNASSIGNED));
    }
  }

  /** The scale of a run's trees. */
  public static Gauge gauge(Manifest run) {
    ImageIdentity image = run.input();
    Box box = image.region();
    Point last = new Point(box.x1() - 1, box.y1() - 1, box.z1() - 1);
    Point far = new Point(Float.MAX_VALUE, Float.MAX_VALUE, Float.MAX_VALUE);
    // Trees that were separated from a file have no image around them.
    return box.isEmpty()
        ? new Gauge(image.voxelSizeUm(), far.times(-1), far)
        : new Gauge(run.binning().voxelSize(), image.cornerUm(), image.toUm(last));
  }

  /** The card of any file that holds one cell. */
  Card cellCard(Path file) {
    return index
        .cards(file, () -> List.of(Card.of(ResultFiles.read(file, run), gauge, Lines.NONE)))
        .get(0);
  }

  /** A file that a person has edited may have any form, and is then held whole. */
  private void addStrays(Path file) {
    List<Card> cards = index.cards(file, () -> strayCards(file));
    cards.forEach(card -> put(new Entry(Change.NO_CELL, card)));
    for (Forest tree : cards.isEmpty() ? ResultFiles.read(file, run).trees() : List.<Forest>of()) {
      Entry entry = new Entry(Change.NO_CELL, Card.of(tree, gauge, Lines.NONE));
      entry.held = tree;
      put(entry);
    }
  }

  private List<Card> strayCards(Path file) {
    long[] starts = SwcStructures.starts(file).orElse(new long[1]);
    return job.map(
        starts.length - 1,
        i -> {
          Lines lines = new Lines(starts[i], starts[i + 1]);
          return Card.of(stray(file, lines), gauge, lines);
        });
  }

  private Forest stray(Path file, Lines lines) {
    return units()
        .toUm(SwcStructures.read(file, lines.from(), lines.to()), run.input().voxelSizeUm());
  }

  private SwcUnits units() {
    return run.settings().get(Settings.SWC_UNITS);
  }

  private void put(Entry entry) {
    if (entry.cell.equals(Change.NO_CELL)) {
      strays.put(entry.rank, entry);
    } else {
      cells.put(entry.cell, entry);
    }
  }

  @Override
  public Gauge gauge() {
    return gauge;
  }

  /** The cells by name, in order. */
  SortedMap<String, Entry> cells() {
    return cells;
  }

  @Override
  public Clues clues() {
    if (clues == null) {
      double[] radii =
          cells.entrySet().stream()
              .filter(it -> !it.getKey().endsWith(CellNames.NO_SOMA))
              .mapToDouble(it -> it.getValue().card.radiusUm())
              .sorted()
              .toArray();
      clues =
          new Clues(
              ReviewTable.read(folder.resolve(RunFiles.REVIEW), List.of()),
              new Somas(
                  StoredFiles.CANDIDATES.read(new Stored.Home(folder, run, job)).orElse(List.of()),
                  0),
              radii.length == 0 ? 0 : radii[radii.length / 2]);
    }
    return clues;
  }

  @Override
  public List<Arbor> near(Forest cable, double grains) {
    return within(Footprint.of(cable, gauge.atMostUm(grains), gauge)).map(Entry::arbor).toList();
  }

  private Stream<Entry> within(Footprint place) {
    return Stream.concat(cells.values().stream(), strays.values().stream())
        .filter(entry -> entry.card.footprint().meets(place));
  }

  /** The trees that may reach into a box of micrometres, each under the name of its cell. */
  Stream<Map.Entry<String, Forest>> within(Point low, Point high) {
    return within(Footprint.of(Footprint.bricks(low, high, gauge)))
        .map(entry -> Map.entry(entry.cell, entry.forest()));
  }

  private String text(Forest tree, String... remarks) {
    return units().text(tree, run.input().voxelSizeUm(), remarks);
  }

  @Override
  public Forest asStored(Forest tree) {
    return units().asStored(tree, run.input().voxelSizeUm());
  }

  /** Replaces some of the arbors that have been handed out. */
  Exchange replace(List<Arbor> removed, List<Arbor> added) {
    Set<Arbor> gone = new HashSet<>(removed);
    List<Entry> out =
        Stream.concat(cells.values().stream(), strays.values().stream())
            .filter(entry -> gone.contains(entry.arbor.get()))
            .toList();
    List<Entry> in = new ArrayList<>();
    for (Arbor arbor : added) {
      Entry entry = new Entry(arbor.cell(), Card.of(arbor.forest(), gauge, Lines.NONE));
      entry.arbor = new SoftReference<>(arbor);
      entry.held = arbor.forest();
      in.add(entry);
    }
    Exchange exchange = new Exchange(out, in);
    make(exchange);
    return exchange;
  }

  void make(Exchange exchange) {
    for (Entry entry : Stream.concat(exchange.out.stream(), exchange.in.stream()).toList()) {
      entry.held = entry.forest();
      if (entry.cell.equals(Change.NO_CELL)) {
        unsavedStrays = true;
      } else {
        unsavedCells.add(entry.cell);
      }
    }
    for (Entry entry : exchange.out) {
      strays.remove(entry.rank);
      cells.remove(entry.cell);
    }
    exchange.in.forEach(this::put);
  }

  boolean isSaved() {
    return unsavedCells.isEmpty() && !unsavedStrays;
  }

  /** Writes the files that have changed, once their automatic versions are safe. */
  void save(RunFolder locked) {
    Set<String> changed = new HashSet<>();
    unsavedCells.forEach(name -> changed.add(fileOf(name)));
    if (unsavedStrays) {
      changed.add(RunFiles.UNASSIGNED);
    }
    changed.forEach(this::keepOriginal);
    Map<Entry, Lines> moved = new HashMap<>();
    locked.publish(
        changed::contains,
        into -> {
          for (String name : unsavedCells) {
            Entry entry = cells.get(name);
            if (entry != null) {
              writeCell(entry, into.resolve(fileOf(name)));
            }
          }
          if (unsavedStrays && !strays.isEmpty()) {
            writeStrays(into.resolve(RunFiles.UNASSIGNED), moved);
          }
        });
    files = new ResultFiles(folder, ResultFiles.Layer.CORRECTED);
    changed.forEach(this::dropOriginalIfRestored);
    for (String name : unsavedCells) {
      Optional<Entry> entry = Optional.ofNullable(cells.get(name));
      entry.ifPresent(it -> it.held = null);
      index.replace(files.cell(name), entry.map(Entry::card).stream().toList());
    }
    if (unsavedStrays) {
      moved.forEach(
          (entry, lines) -> {
            entry.card = entry.card.at(lines);
            entry.held = null;
          });
      index.replace(
          folder.resolve(RunFiles.UNASSIGNED), strays.values().stream().map(Entry::card).toList());
    }
    unsavedCells.clear();
    unsavedStrays = false;
    index.save();
  }

  private static String fileOf(String cell) {
    return RunFiles.NEURONS + "/" + cell + ResultFiles.SWC;
  }

  private Path original(Path file, String ending) {
    return folder.resolve(RunFiles.AUTOMATIC).resolve(file.getFileName() + ending);
  }

  /** A cell whose corrections have all been undone no longer counts as corrected. */
  private void dropOriginalIfRestored(String name) {
    Path file = folder.resolve(name);
    Path copy = original(file, "");
    try {
      if (!Files.exists(file)) {
        Files.deleteIfExists(original(file, ResultFiles.ADDED));
      } else if (Files.exists(copy) && Files.mismatch(file, copy) < 0) {
        Files.delete(copy);
      }
    } catch (IOException e) {
      throw FileFaults.writing(copy, e);
    }
  }

  private void keepOriginal(String name) {
    Path file = folder.resolve(name);
    Path copy = original(file, "");
    Path mark = original(file, ResultFiles.ADDED);
    if (Files.exists(copy) || Files.exists(mark)) {
      return;
    }
    if (Files.exists(file)) {
      AtomicFiles.create(copy, to -> Files.copy(file, to, StandardCopyOption.COPY_ATTRIBUTES));
    } else {
      AtomicFiles.write(mark, "");
    }
  }

  private void writeCell(Entry entry, Path file) {
    Forest tree = entry.held;
    if (tree == null) {
      AtomicFiles.create(file, to -> Files.copy(files.cell(entry.cell), to));
    } else {
      boolean hasSoma = tree.type(0) == Forest.SOMA;
      AtomicFiles.write(file, hasSoma ? text(tree) : text(tree, "no soma: the root is an end"));
    }
  }

  private void writeStrays(Path file, Map<Entry, Lines> moved) {
    Optional<Path> old = files.unassigned();
    AtomicFiles.stream(
        file,
        out -> {
          StrayWriter writer =
              new StrayWriter(out, text(new Forest.Builder().build(), "cable that no neuron has"));
          for (Entry entry : strays.values()) {
            Lines lines = entry.card.lines();
            String swc =
                entry.held == null
                    ? SwcStructures.text(old.orElseThrow(), lines.from(), lines.to())
                    : text(entry.held);
            moved.put(entry, writer.append(swc));
          }
        });
  }
}
