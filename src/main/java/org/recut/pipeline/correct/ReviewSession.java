package org.recut.pipeline.correct;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.correct.Agenda;
import org.recut.correct.Arbor;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.correct.Decision;
import org.recut.correct.Editor;
import org.recut.correct.Question;
import org.recut.io.store.AtomicFiles;
import org.recut.pipeline.correct.ResultFiles.Layer;
import org.recut.pipeline.correct.StoredTrees.Entry;
import org.recut.pipeline.correct.StoredTrees.Exchange;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.ReviewTable;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.RunFolder;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Stage;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.tree.ReviewPlace;

/**
 * A finished run, open for correcting, from one thread. Positions are in micrometres of the whole
 * image. A decision is in {@code corrections.csv} as soon as it is made; the trees' files follow
 * when they are {@link #save saved}. The folder is locked only while it is written to, and what
 * others have done to it meanwhile is noticed by the next call.
 */
public final class ReviewSession {
  /** So many steps are undone from memory; for earlier ones, the others are applied anew. */
  private static final int REMEMBERED = 50;

  private final Path folder;
  private final Job job;
  private final Optional<RunFolder> lock;
  private final ResultFiles result;
  private final List<Decision> decisions = new ArrayList<>();
  private final List<String> lapsed = new ArrayList<>();
  private final Deque<Exchange> latest = new ArrayDeque<>();
  private Manifest manifest;
  private StoredTrees trees;
  private @Nullable Agenda agenda;
  private Set<String> proofread = Set.of();

  /** The lengths and times of the files whose change means that someone else has been at work. */
  private List<Optional<String>> seen = List.of();

  private ReviewSession(Path folder, Optional<RunFolder> lock, Job job) {
    this.folder = folder;
    this.lock = lock;
    this.job = job;
    result = new ResultFiles(folder, Layer.PROOFREAD);
    load();
  }

  /** Opens a run that has its neurons. */
  public static ReviewSession open(Path folder, Job job) {
    return new ReviewSession(folder, Optional.empty(), job);
  }

  /** Opens a run whose folder the caller keeps locked. */
  public static ReviewSession in(RunFolder locked, Job job) {
    return new ReviewSession(locked.path(), Optional.of(locked), job);
  }

  /** Applies a run's corrections to its trees, if they lack any, and warns of those that lapse. */
  public static void catchUp(RunFolder locked, Job job) {
    CorrectionLog log = new CorrectionLog(locked.path(), locked.manifest().input());
    if (!log.isApplied(log.read())) {
      ReviewSession session = in(locked, job);
      session.save();
      session.lapsed.forEach(job.monitor()::warn);
    }
  }

  private CorrectionLog log() {
    return new CorrectionLog(folder, manifest.input());
  }

  private List<Optional<String>> stamps() {
    return List.of(
        TreeIndex.stamp(folder.resolve(RunFiles.MANIFEST)),
        TreeIndex.stamp(folder.resolve(RunFiles.CORRECTIONS)));
  }

  private void load() {
    List<Optional<String>> now = stamps();
    manifest = Manifest.read(folder);
    if (manifest.of(Stage.SEPARATE).isEmpty()) {
      throw new BadInputException(
          folder, "it has no neurons yet", "Run recut separate --run " + folder);
    }
    decisions.clear();
    decisions.addAll(log().read());
    lapsed.clear();
    latest.clear();
    agenda = null;
    boolean applied = log().isApplied(decisions);
    trees =
        new StoredTrees(
            new ResultFiles(folder, applied ? Layer.CORRECTED : Layer.AUTOMATIC), manifest, job);
    if (applied) {
      lapsed.addAll(log().lapsed());
    } else {
      replay();
    }
    seen = now;
  }

  private void replay() {
    job.monitor().begin("corrections", decisions.size());
    for (int i = 0; i < decisions.size(); i++) {
      Decision decision = decisions.get(i);
      job.checkCancelled();
      try {
        if (decision.accepted()) {
          Editor.Edit edit = work(decision.correction(), decision.cell());
          trees.replace(edit.removed(), edit.added());
        }
      } catch (Editor.Inapplicable e) {
        lapsed.add(
            ("Row " + (i + 1) + " of " + RunFiles.CORRECTIONS + " (" + log().describe(decision))
                + (") does not apply to these trees, and is kept: " + e.why() + "."));
      }
      job.monitor().advance(1);
    }
  }

  private void refresh() {
    if (!stamps().equals(seen)) {
      load();
    }
    Set<String> now = result.proofread();
    if (!now.equals(proofread)) {
      proofread = now;
      agenda = null;
    }
  }

  /** The run's {@code run.json}, with its verdict. */
  public Manifest manifest() {
    refresh();
    return manifest;
  }

  /** The cells of the result, in order. No tree is read but those of {@code proofread/}. */
  public List<CellFacts> cells() {
    refresh();
    List<CellFacts> all = new ArrayList<>();
    trees
        .cells()
        .forEach(
            (name, entry) -> {
              if (!proofread.contains(name)) {
                all.add(facts(name, entry.card(), all.size(), false));
              }
            });
    result
        .drawn()
        .forEach((name, file) -> all.add(facts(name, trees.cellCard(file), all.size(), true)));
    all.sort(Comparator.comparing(CellFacts::name));
    return all;
  }

  private CellFacts facts(String name, TreeIndex.Card card, int place, boolean drawn) {
    return new CellFacts(
        name,
        Colours.bright(Colours.indexOfCell(name, place)),
        manifest.confidence().getOrDefault(name, Double.NaN),
        card.root(),
        card.radiusUm(),
        card.cableUm(),
        drawn);
  }

  /** One cell of the result. */
  public Cell cell(String name) {
    refresh();
    Path drawn = result.drawn().get(name);
    return new Cell(name, drawn != null ? ResultFiles.read(drawn, manifest) : entry(name).forest());
  }

  /** The place by which a correction names a cell. */
  public Point root(String name) {
    refresh();
    requireUndrawn(name);
    return entry(name).card().root();
  }

  private Entry entry(String name) {
    Entry entry = trees.cells().get(name);
    if (entry == null || proofread.contains(name)) {
      throw ResultFiles.noSuchCell(folder, name);
    }
    return entry;
  }

  /** The trees that come near a box. */
  public TreesInView within(Point low, Point high) {
    refresh();
    List<Cell> cells = new ArrayList<>();
    Forest.Builder unassigned = new Forest.Builder();
    for (Map.Entry<String, Forest> tree : trees.within(low, high).toList()) {
      if (tree.getKey().equals(Change.NO_CELL)) {
        unassigned.addAll(tree.getValue());
      } else if (!proofread.contains(tree.getKey())) {
        cells.add(new Cell(tree.getKey(), tree.getValue()));
      }
    }
    Footprint box = Footprint.of(Footprint.bricks(low, high, trees.gauge()));
    for (Map.Entry<String, Path> drawn : result.drawn().entrySet()) {
      if (trees.cellCard(drawn.getValue()).footprint().meets(box)) {
        cells.add(new Cell(drawn.getKey(), ResultFiles.read(drawn.getValue(), manifest)));
      }
    }
    cells.sort(Comparator.comparing(Cell::name));
    return new TreesInView(cells, unassigned.build());
  }

  /** The worst so many of the places that are still open. They change with every decision. */
  public List<Question> questions(int most) {
    refresh();
    if (agenda == null) {
      agenda = new Agenda(trees, worstPlaces(), this::correctable);
    }
    return agenda.open(most, decisions, it -> !proofread.contains(it.cell()), job);
  }

  private Optional<Arbor> correctable(String name) {
    return Optional.ofNullable(trees.cells().get(name))
        .filter(it -> !proofread.contains(name))
        .map(Entry::arbor);
  }

  private Map<String, Double> worstPlaces() {
    List<String> names = List.copyOf(trees.cells().keySet());
    Map<String, Double> worst = new LinkedHashMap<>();
    names.forEach(name -> worst.put(name, 0.0));
    for (ReviewPlace place : ReviewTable.read(folder.resolve(RunFiles.REVIEW), names)) {
      if (place.neuron() != ReviewPlace.NO_NEURON) {
        worst.merge(names.get(place.neuron()), place.priority(), Math::max);
      }
    }
    return worst;
  }

  /** How many corrections have been made or declined. */
  public int decisions() {
    refresh();
    return decisions.size();
  }

  /** A sentence for each correction that finds nothing to act on in the trees of the last rerun. */
  public List<String> lapsed() {
    refresh();
    return List.copyOf(lapsed);
  }

  /** What a correction would do. One that cannot be made is bad input. */
  public Change preview(Correction correction) {
    refresh();
    return shown(checked(correction).change());
  }

  private Editor.Edit checked(Correction correction) {
    ImageIdentity image = manifest.input();
    if (correction.action() == Correction.Action.ADD_SOMA
        && !image.region().isEmpty()
        && !image.lies(correction.at(), image.region())) {
      throw new BadInputException(
          log().describe(new Decision(correction, true, Change.NO_CELL)),
          "the place is outside the " + image.region().size() + " voxels that were traced",
          "Give X,Y,Z in voxels from 0");
    }
    try {
      Editor.Edit edit = work(correction, Change.NO_CELL);
      requireUndrawn(edit.decision().cell());
      return edit;
    } catch (Editor.Inapplicable e) {
      String subject = log().describe(new Decision(correction, true, Change.NO_CELL));
      throw new BadInputException(subject, e.why(), e.remedy(), e);
    }
  }

  private Editor.Edit work(Correction correction, String cell) {
    boolean nameless =
        correction.action() == Correction.Action.ADD_SOMA
            && (!CellNames.isName(cell) || trees.cells().containsKey(cell));
    return new Editor(trees).work(correction, nameless ? nameAt(correction.at()) : cell);
  }

  private String nameAt(Point soma) {
    CellNames.Seat seat = new CellNames.Seat(soma, 0, true);
    return new CellNames(folder, manifest.input())
        .choose(List.of(seat), trees.cells().keySet())
        .get(0);
  }

  private void requireUndrawn(String cell) {
    if (proofread.contains(cell)) {
      throw new BadInputException(
          cell,
          "it has been proofread in SNT, and that is its result",
          "Edit it there, or delete its files in " + folder.resolve(RunFiles.PROOFREAD));
    }
  }

  /** A cell that was saved from SNT stays so, whatever becomes of the tree that it began as. */
  private Change shown(Change change) {
    return new Change(
        change.summary(),
        change.cells().stream().filter(it -> !proofread.contains(it.name())).toList(),
        change.gone().stream().filter(it -> !proofread.contains(it)).toList(),
        change.moved());
  }

  /** Makes a correction. One that cannot be made is bad input, and changes nothing. */
  public Change apply(Correction correction) {
    refresh();
    CellNames.adopt(folder, manifest, job);
    Editor.Edit edit = checked(correction);
    record(edit.decision());
    if (correction.action() == Correction.Action.ADD_SOMA) {
      CellNames names = new CellNames(folder, manifest.input());
      Correction soma = edit.decision().correction();
      names.enter(edit.decision().cell(), new CellNames.Seat(soma.at(), soma.radiusUm(), true));
      names.write(folder);
    }
    latest.push(trees.replace(edit.removed(), edit.added()));
    if (latest.size() > REMEMBERED) {
      latest.removeLast();
    }
    if (agenda != null) {
      agenda.replaced(edit.removed(), edit.added());
    }
    return shown(edit.change());
  }

  public Change accept(Question question) {
    return apply(question.alternative());
  }

  /** Keeps a place as it is, and does not ask about it again. */
  public void decline(Question question) {
    refresh();
    record(new Decision(question.alternative(), false, question.cell()));
  }

  private void record(Decision decision) {
    List<Decision> all = new ArrayList<>(decisions);
    all.add(decision);
    locked(unused -> log().write(all));
    decisions.add(decision);
  }

  private void locked(Consumer<RunFolder> work) {
    if (lock.isPresent()) {
      write(lock.get(), work);
    } else {
      try (RunFolder own = RunFolder.open(folder, false, job.monitor())) {
        write(own, work);
      }
    }
  }

  private void write(RunFolder locked, Consumer<RunFolder> work) {
    if (!stamps().equals(seen)) {
      throw new BadInputException(folder, "another Recut has just changed it", "Try again");
    }
    work.accept(locked);
    seen = stamps();
  }

  /** Takes back the last decision, of this session or an earlier one, if there is any. */
  public Optional<Change> undo() {
    refresh();
    if (decisions.isEmpty()) {
      return Optional.empty();
    }
    Decision last = decisions.get(decisions.size() - 1);
    Map<String, Entry> before = Map.copyOf(trees.cells());
    String what = log().describe(last);
    forgetLast();
    if (!last.accepted()) {
      return Optional.of(new Change("Open again: " + what + ".", List.of(), List.of(), List.of()));
    }
    if (latest.isEmpty()) {
      load();
    } else {
      trees.make(latest.pop().reversed());
    }
    List<Cell> changed = new ArrayList<>();
    trees
        .cells()
        .forEach(
            (name, entry) -> {
              Entry earlier = before.get(name);
              if (earlier == null || !entry.card().isLike(earlier.card())) {
                changed.add(new Cell(name, entry.forest()));
              }
            });
    List<String> gone =
        before.keySet().stream().filter(it -> !trees.cells().containsKey(it)).sorted().toList();
    return Optional.of(shown(new Change("Undone: " + what + ".", changed, gone, List.of())));
  }

  private void forgetLast() {
    locked(unused -> log().write(decisions.subList(0, decisions.size() - 1)));
    decisions.remove(decisions.size() - 1);
    agenda = null;
  }

  /** Does several things, or, if one of them fails, none. It must not save. */
  public void allOrNothing(Runnable steps) {
    refresh();
    List<Decision> before = List.copyOf(decisions);
    try {
      steps.run();
    } catch (RuntimeException e) {
      if (!decisions.equals(before)) {
        locked(unused -> log().write(before));
        seen = List.of();
      }
      throw e;
    }
  }

  /** A page that shows other trees must not stay, unless a person has written in it. */
  private void withdrawReport(Manifest run) {
    Path page = folder.resolve(RunFiles.REPORT);
    if (Files.exists(page) && Fingerprints.of(page).equals(run.files().get(RunFiles.REPORT))) {
      AtomicFiles.deleteTree(page);
    } else if (Files.exists(page)) {
      job.monitor()
          .warn(page + " has been edited, and stays as it is. Run recut report for a new one.");
    }
  }

  /**
   * Brings {@code neurons/} and {@code unassigned.swc} up to the decisions. If that changes them,
   * the report is removed, and is the caller's to write again.
   */
  public void save() {
    refresh();
    if (trees.isSaved() && log().isApplied(decisions)) {
      return;
    }
    locked(
        held -> {
          log().forgetApplied();
          withdrawReport(held.manifest());
          trees.save(held);
          if (decisions.stream().anyMatch(Decision::accepted)) {
            log().noteApplied(decisions, lapsed);
          } else {
            AtomicFiles.deleteTree(folder.resolve(RunFiles.AUTOMATIC));
          }
        });
  }
}
