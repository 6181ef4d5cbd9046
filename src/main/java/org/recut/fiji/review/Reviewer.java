package org.recut.fiji.review;

import java.awt.GraphicsConfiguration;
import java.awt.geom.Point2D;
import java.nio.file.Files;
import java.util.Comparator;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Function;
import javax.swing.Timer;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.correct.Question;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.CellFacts;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.export.RunReview;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.plot.Digits;
import org.recut.plot.View;
import org.recut.tree.ReviewPlace;
import org.recut.volume.VoxelSize;

/** Carries out what the user does in the Review window. Used on the event thread only. */
final class Reviewer implements ReviewCanvas.Owner, PlacesPanel.Referee {
  /**
   * A close-up and a thin slab, in voxels as they were traced, whose size follows the neurites'.
   */
  private static final double CLOSE_UP_VOXELS = 120;

  private static final double THIN_VOXELS = 12;

  /** A drag or a turn of the wheel should not read the image at every step. */
  private static final int PAUSE_MS = 40;

  /** The line at the foot of the window. */
  interface Status {
    void say(String text, boolean isProblem);
  }

  final VerdictBanner banner = new VerdictBanner();
  final PlacesPanel places = new PlacesPanel(this);
  final NeuronsPanel neurons = new NeuronsPanel(this::showCell, this::remove);
  final NotesPanel notes = new NotesPanel(this::showNote);
  final ReviewCanvas canvas;
  final ViewBar viewBar;

  private final ReviewedRun run;
  private final Status status;
  private final Consumer<String> progress;
  private final ReviewWorker worker;
  private final Projector projector;
  private final Backdrop backdrop;
  private final Bounds image;
  private final double closeUpUm;
  private final double thinUm;
  private final Timer pause = new Timer(PAUSE_MS, event -> redraw());
  private final AtomicInteger latestDrawing = new AtomicInteger();
  private final AtomicBoolean unsaved = new AtomicBoolean();

  private Standing standing;
  private Optional<Proposal> proposal = Optional.empty();
  private boolean closed;

  /** Whether the run as it is listed is being looked at again, so that once is enough. */
  private boolean refreshing;

  /** Whether the user is going through the places. It stays so between one and the next. */
  private boolean reviewing;

  Reviewer(
      ReviewedRun run,
      ReviewSession session,
      Standing standing,
      Optional<Picture> picture,
      Status status,
      Consumer<String> progress) {
    this.run = run;
    this.standing = standing;
    this.status = status;
    this.progress = progress;
    Manifest manifest = standing.manifest();
    ImageIdentity input = manifest.input();
    VoxelSize traced = manifest.binning().voxelSize();
    closeUpUm = CLOSE_UP_VOXELS * traced.x();
    thinUm = THIN_VOXELS * Math.max(traced.x(), traced.z());
    image = Projector.bounds(input.region(), input);

    projector = new Projector(run.image(), input, run.isDark());
    canvas = new ReviewCanvas(this, image, input.voxelSizeUm().x());
    viewBar = new ViewBar(canvas, input, thinUm);
    backdrop = new Backdrop(projector, picture, canvas::setBackdrop);
    worker = new ReviewWorker(session, problem -> status.say(problem, true));
    pause.setRepeats(false);
  }

  /** Fills the lists, with no place in view. */
  void list(Standing now) {
    refreshing = false;
    standing = now;
    banner.show(now);
    neurons.setCells(now.cells());
    places.setPlaces(now);
    propose(Optional.empty());
    progress.accept(
        now.decisions() == 0 ? "" : Digits.counted(now.decisions(), "decision") + " saved");
  }

  private void propose(Optional<Proposal> next) {
    proposal = next;
    places.show(next);
    canvas.setPlaces(standing.questions(), next.isPresent());
  }

  /** Finds the places, and takes up what has been changed from elsewhere, as by SNT. */
  void refresh() {
    if (refreshing) {
      return;
    }
    refreshing = true;
    Standing known = standing;
    worker.<Optional<Standing>>ask(
        session ->
            known.searched() && known.isOfTheSameTreesAs(Standing.withoutPlaces(session))
                ? Optional.empty()
                : Optional.of(Standing.of(session)),
        found -> {
          refreshing = false;
          found.ifPresent(this::refreshed);
        },
        () -> refreshing = false);
  }

  private void refreshed(Standing now) {
    boolean sameTrees = now.isOfTheSameTreesAs(standing);
    if (!sameTrees || !standing.searched()) {
      list(now);
    }
    if (!sameTrees) {
      redraw();
    }
  }

  @Override
  public void moved() {
    viewBar.update();
    pause.restart();
  }

  private TreeSheet.Order order() {
    Viewport port = canvas.port();
    GraphicsConfiguration screen = canvas.getGraphicsConfiguration();
    return new TreeSheet.Order(
        port,
        port.within(image),
        standing.cells(),
        neurons.selected().map(CellFacts::name).orElse(""),
        proposal,
        screen == null ? 1 : Math.max(1, screen.getDefaultTransform().getScaleX()));
  }

  private void redraw() {
    pause.stop();
    if (closed) {
      return;
    }
    TreeSheet.Order order = order();
    int turn = latestDrawing.incrementAndGet();
    backdrop.request(order.port(), order.inView());
    worker.<Optional<Layer>>ask(
        session ->
            latestDrawing.get() == turn
                ? Optional.of(TreeSheet.draw(order, session))
                : Optional.empty(),
        sheet ->
            sheet.ifPresent(
                it -> {
                  canvas.setTrees(
                      it, order.isCrowded() ? "Each dot is a neuron. Click one to go there." : "");
                  save();
                }));
  }

  /** Writing the trees can wait until the change is on the screen. */
  private void save() {
    if (unsaved.get()) {
      worker.ask(this::write, written -> {});
    }
  }

  private boolean write(ReviewSession session) {
    boolean due = unsaved.get();
    if (due) {
      session.save();
      unsaved.set(false);
      run.saved().run();
    }
    return due;
  }

  private void leavePlaces() {
    reviewing = false;
    propose(Optional.empty());
  }

  void showAll() {
    leavePlaces();
    neurons.select("");
    canvas.look(canvas.port().from(View.XY).fitting(image, Viewport.ALL));
    redraw();
  }

  private void closeUp(Bounds on) {
    double thickness = thinUm + on.extent().z();
    canvas.look(canvas.port().from(View.XY).fitting(on.grown(closeUpUm / 2), thickness));
    redraw();
  }

  private void showCell(CellFacts cell) {
    worker.ask(
        session -> Bounds.of(session.cell(cell.name()).forest()).grown(thinUm / 2),
        bounds -> {
          leavePlaces();
          Viewport whole = canvas.port().from(View.XY).fitting(bounds, bounds.extent().z());
          if (backdrop.reads(whole.within(image))) {
            canvas.look(whole);
            redraw();
          } else {
            closeUp(new Bounds(cell.root(), cell.root()).grown(cell.radiusUm()));
          }
        });
  }

  /** Reads the review list, which is long in a large run and so only on request. */
  void listNotes() {
    worker.ask(
        session -> {
          write(session);
          return Run.open(run.folder()).review().stream().limit(NotesPanel.MOST_NOTES).toList();
        },
        notes::setNotes);
  }

  private void showNote(ReviewPlace note) {
    leavePlaces();
    canvas.ring(note.position());
    status.say(NotesPanel.text(note), false);
    closeUp(new Bounds(note.position(), note.position()));
  }

  @Override
  public void chose(Question place) {
    reviewing = true;
    worker.ask(
        session -> preview(session, place),
        next -> {
          neurons.select("");
          propose(Optional.of(next));
          closeUp(next.bounds());
        });
  }

  private static Proposal preview(ReviewSession session, Question place) {
    try {
      return new Proposal(place, Optional.of(session.preview(place.alternative())));
    } catch (BadInputException e) {
      return new Proposal(place, Optional.empty());
    }
  }

  @Override
  public void answered(Question place, boolean yes) {
    decide(
        session -> {
          if (yes) {
            return session.accept(place).summary();
          }
          session.decline(place);
          return "Kept as it was.";
        },
        Standing::of,
        before -> places.worst().ifPresentOrElse(this::chose, this::showAll));
  }

  void undo() {

    decide(
        session -> session.undo().map(Change::summary).orElse("There is nothing to undo."),
        Standing::of,
        before ->
            standing.questions().stream()
                .filter(place -> reviewing && !before.questions().contains(place))
                .findFirst()
                .ifPresentOrElse(this::chose, this::redraw));
  }

  private void remove(CellFacts cell) {
    correct(session -> Correction.removeSoma(cell.root()));
  }

  @Override
  public void used(Tool tool, Point2D from, Point2D to) {
    TreeSheet.Order order = order();
    Viewport port = order.port();
    if (order.isCrowded()) {
      // Nobody can aim from so far away, so the click leads closer.
      standing.cells().stream()
          .filter(cell -> port.inSlab(cell.root()))
          .min(Comparator.comparingDouble(cell -> port.pixel(cell.root()).distance(from)))
          .ifPresent(cell -> closeUp(new Bounds(cell.root(), cell.root()).grown(cell.radiusUm())));
    } else if (tool == Tool.LOOK) {
      worker.ask(
          session -> aim(session, port).cellAt(from).map(Cell::name).orElse(""),
          name -> {
            neurons.select(name);
            redraw();
          });
    } else {
      correct(session -> aim(session, port).correction(tool, from, to));
    }
  }

  private Aim aim(ReviewSession session, Viewport port) {
    double radius = session.manifest().settings().get(Settings.MIN_SOMA_RADIUS_UM);
    return new Aim(
        session, port, image, projector, Math.max(radius, 2 * closeUpUm / CLOSE_UP_VOXELS));
  }

  /** Makes a correction of the user's own, and shows it before the places are found anew. */
  private void correct(Function<ReviewSession, Correction> correction) {
    reviewing = false;
    decide(
        session -> session.apply(correction.apply(session)).summary(),
        Standing::withoutPlaces,
        before -> {
          redraw();
          save();
          refresh();
        });
  }

  private record Decided(String summary, Standing standing) {}

  /**
   * Changes the run and lists it anew.
   *
   * @param then shows what comes next, given how the run stood before
   */
  private void decide(
      Function<ReviewSession, String> change,
      Function<ReviewSession, Standing> listing,
      Consumer<Standing> then) {
    worker.ask(
        session -> {
          String summary = change.apply(session);
          unsaved.set(true);

          return new Decided(summary, listing.apply(session));
        },
        done -> {
          Standing before = standing;
          list(done.standing);
          status.say(done.summary, false);
          then.accept(before);
        },
        () -> places.show(proposal));
  }

  /** Opens the chosen neuron, or else the one nearest to the place in view. */
  void drawInSnt() {
    Viewport shown = canvas.port();
    Viewport port =
        proposal
            .map(it -> it.question().position())
            .filter(place -> shown.within(image).meets(new Bounds(place, place)))
            .map(shown::centredOn)
            .orElse(shown);
    Optional<String> named = neurons.selected().map(CellFacts::name);

    worker.ask(
        session -> {
          write(session);
          String name =
              named
                  .or(() -> aim(session, port).cellInMiddle().map(Cell::name))
                  .orElseThrow(
                      () ->
                          new BadInputException(
                              "Draw in SNT", "no neuron is in view", "Choose one, or add a soma"));
          run.drawInSnt().accept(name, port.centre());
          return name;
        },
        name -> status.say(name + " is opening in SNT. Save it from SNT's Recut menu.", false));
  }

  boolean isClosed() {
    return closed;
  }

  /** Writes what is left to write, and the report. */
  CompletableFuture<Void> close() {
    closed = true;
    return worker.close(
        session -> {
          backdrop.close(run.image()::close);
          write(session);
          // Saving the trees has removed the report that they outdated.
          if (!Files.exists(run.folder().resolve(RunFiles.REPORT))
              && session.manifest().of(Stage.REPORT).isPresent()) {
            RunReview.report(run.folder(), false, Job.serial());
          }
        });
  }
}
