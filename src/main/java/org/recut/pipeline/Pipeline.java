package org.recut.pipeline;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.tiles.PerTile;
import org.recut.pipeline.tiles.TileArrays;
import org.recut.pipeline.tiles.TileIndex;
import org.recut.pipeline.tiles.TileStore;
import org.recut.pipeline.work.GraphStages;
import org.recut.pipeline.work.ImageWork;
import org.recut.pipeline.work.Segmented;
import org.recut.pipeline.work.SomaSteps;
import org.recut.trace.Separate;
import org.recut.trace.connect.Connected;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.Separation;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.SomaCandidate;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;

/**
 * From an image to its neurons, top to bottom. Each step is a function of the steps above it and
 * changes none of them; {@link Steps} decides which have to run and which are read back.
 */
final class Pipeline {
  private final Archive archive;
  private final ImageIdentity input;
  private final Settings settings;
  private final Job job;
  private final Steps steps;
  private final Upkeep upkeep;

  /** The steps that a result is read from. */
  record Products(
      Step<Optional<Foreground>> foreground, Step<List<Soma>> somas, Step<NamedTrees> trees) {}

  Pipeline(Archive archive, Upkeep upkeep, Job job) {
    this.upkeep = upkeep;
    this.archive = archive;
    this.job = job;
    input = archive.manifest().input();
    settings = archive.manifest().settings();
    steps = new Steps(archive, job);
  }

  /** Runs the stages that are due, up to one. Only the segment stage asks for the image. */
  Products run(Optional<ImageWork> source, Stage last) {
    boolean segments = archive.isDue(Stage.SEGMENT);
    Step<Approach> approach =
        steps
            .of(Stage.SEGMENT, () -> survey(source.orElseThrow(this::noImage)))
            .counting(it -> it.method().figures())
            .noting((manifest, it) -> manifest.with(it.survey()));
    Step<Segmented> found = steps.onDemand(() -> segment(source.orElseThrow(), approach.get()));
    Step<Optional<TileIndex>> index =
        steps
            .of(Stage.SEGMENT, () -> found.get().index())
            .storedAs(StoredFiles.TILES)
            .counting(it -> found.get().counts());
    Step<Optional<Picture>> picture =
        steps
            .of(Stage.SEGMENT, () -> picture(source.orElseThrow(), approach.get(), found.get()))
            .storedAs(StoredFiles.PICTURE);
    Step<Optional<Foreground>> foreground =
        steps.of(Stage.SEGMENT, () -> whole(found.get())).storedAs(StoredFiles.FOREGROUND);
    Step<TileStore> tiles =
        steps.onDemand(() -> segments ? found.get().store() : storedTiles(index.get(), foreground));
    Step<List<SomaCandidate>> candidates =
        steps
            .of(
                Stage.SEGMENT,
                () ->
                    segments
                        ? found
                            .get()
                            .candidates(new SomaSteps(approach.get().binning(input), settings, job))
                        : candidates(tiles.get()))
            .storedAs(StoredFiles.CANDIDATES)
            .counting(all -> Map.of("soma_candidates", all.size()));
    Step<Iterable<Bridge>> bridges =
        steps.of(Stage.SEGMENT, () -> found.get().bridges()).storedAs(StoredFiles.BRIDGES);

    Step<List<Soma>> somas =
        steps
            .of(Stage.SOMAS, () -> choose(candidates, foreground))
            .storedAs(StoredFiles.SOMAS)
            .counting(this::somaCounts);

    Step<GraphStages> graph =
        steps.onDemand(
            () ->
                new GraphStages(
                    archive,
                    tiles.get(),
                    new GraphStages.Lists(somas::get, candidates::get, bridges::get),
                    index.get(),
                    source.flatMap(ImageWork::traced),
                    job));
    Step<Skeleton> compact = skeletonStages(graph, somas);

    Step<Skeleton> pruned =
        steps
            .of(
                Stage.PRUNE,
                () -> Prune.run(compact.take(), settings.get(Settings.MIN_BRANCH_UM), job))
            .storedAs(StoredFiles.PRUNED)
            .counting(skeleton -> Map.of("nodes", skeleton.size()));

    Step<NamedTrees> trees =
        separateStage(pruned, all -> somaSteps().review(all, candidates.get(), somas.get()));

    steps
        .of(Stage.REPORT, () -> report(picture.get(), foreground, trees))
        .storedAs(StoredFiles.REPORT);

    steps.runThrough(last);
    return new Products(foreground, somas, trees);
  }

  private Step<Skeleton> skeletonStages(Step<GraphStages> graph, Step<List<Soma>> somas) {
    Step<PerTile<Connected>> bridged = steps.onDemand(() -> graph.get().lay());
    Step<TileArrays<byte[]>> parents =
        steps
            .of(Stage.CONNECT, () -> graph.get().connect(bridged.get()))
            .storedAs(StoredFiles.PARENTS)
            .counting(all -> Map.of("somas", somas.get().size()));
    Step<PerTile<Connected>> connected =
        steps.onDemand(() -> graph.get().withParents(bridged.take(), parents.take()));

    Step<TileArrays<float[]>> radii =
        steps.of(Stage.RADII, () -> graph.get().radii(connected.get())).storedAs(StoredFiles.RADII);

    return steps
        .of(Stage.COMPACT, () -> graph.get().compact(connected.take(), radii.take()))
        .storedAs(StoredFiles.COMPACT)
        .counting(skeleton -> compactCounts(skeleton, somas.get()));
  }

  /** Runs the separate stage alone, on the skeleton of another program's trees. */
  void separateOnly(Skeleton skeleton) {
    separateStage(steps.onDemand(() -> skeleton), Separation::review);
    steps.runThrough(Stage.SEPARATE);
  }

  private Step<NamedTrees> separateStage(
      Step<Skeleton> skeleton, Function<Separation, List<ReviewPlace>> review) {
    return steps
        .of(Stage.SEPARATE, () -> separate(skeleton.take(), review))
        .storedAs(StoredFiles.TREES)
        .counting(NamedTrees::counts)
        .noting(Manifest::judging);
  }

  /** The lattice that is traced, which is known once the segment stage is done. */
  private Binning lattice() {
    return archive.manifest().binning();
  }

  private SomaSteps somaSteps() {
    return new SomaSteps(lattice(), settings, job);
  }

  private BadInputException noImage() {
    return new BadInputException(
        archive.folder().orElseThrow(),
        "it has no finished " + RunFiles.FOREGROUND,
        "Run recut segment on the image");
  }

  private Approach survey(ImageWork source) {
    Approach approach = source.approach(settings, job);
    SurveyNotes.of(approach, input, settings).forEach(job.monitor()::warn);
    return approach;
  }

  private Segmented segment(ImageWork source, Approach approach) {
    Segmented found =
        new Segmented(source.segment(approach, archive, job), approach.binning(input), job);
    if (found.voxels() == 0) {
      job.monitor().warn(Advice.noForeground(input, settings));
    }
    return found;
  }

  /**
   * Of a large image, only auto notes a picture. The foreground's stands in where that is large
   * too.
   */
  private Optional<Picture> picture(ImageWork source, Approach approach, Segmented found) {
    Binning lattice = approach.binning(input);
    boolean worthwhile =
        Picture.isSmall(lattice)
            || approach.method() instanceof Segmentation.Auto
            || !found.isSmall();
    return archive
        .folder()
        .map(it -> source.projections(job))
        .filter(it -> worthwhile)
        .map(it -> Picture.of(it, lattice));
  }

  private Optional<Foreground> whole(Segmented found) {
    TileStore store = found.store();
    return found.isSmall() || archive.folder().isEmpty()
        ? Optional.of(store.within(store.tiles().extent().box(), job))
        : Optional.empty();
  }

  /** A foreground that a person has put in the run stands in for its tiles. */
  private TileStore storedTiles(Optional<TileIndex> index, Step<Optional<Foreground>> whole) {
    Path folder = archive.folder().orElseThrow();
    return index.isPresent() && !archive.isChanged(StoredFiles.FOREGROUND)
        ? StoredFiles.store(index.get(), folder, lattice())
        : TileStore.of(whole.get().orElseThrow(this::noImage), lattice());
  }

  /** For a run folder that has no list of them. */
  private List<SomaCandidate> candidates(TileStore store) {
    return store.tiles().count() > 1
        ? new Segmented(store, lattice(), job).candidates(somaSteps())
        : somaSteps().candidates(store.foreground(0, job));
  }

  private List<Soma> choose(
      Step<List<SomaCandidate>> candidates, Step<Optional<Foreground>> foreground) {
    SomaSteps somas = somaSteps();
    return somas.choose(
        somas.seeds(),
        () ->
            archive.isChanged(StoredFiles.FOREGROUND)
                ? somas.onSignal(candidates.get(), foreground.get().orElseThrow(this::noImage))
                : candidates.get());
  }

  private Map<String, Number> somaCounts(List<Soma> somas) {
    String origin =
        archive.standsIn(StoredFiles.SOMAS) ? "edited" : somaSteps().isSeeded() ? "given" : "found";
    return Map.of(origin, somas.size());
  }

  /** A soma with no signal near it has no node. */
  private static Map<String, Number> compactCounts(Skeleton skeleton, List<Soma> somas) {
    return Map.of("nodes", skeleton.size(), "seeds_in_the_dark", somas.size() - skeleton.somas());
  }

  private NamedTrees separate(Skeleton skeleton, Function<Separation, List<ReviewPlace>> review) {
    Separation separation =
        Separate.run(
            skeleton, settings.get(Settings.SEPARATION), settings.growthOrientation(), job);
    NamedTrees trees =
        NamedTrees.of(
            separation, review.apply(separation), lattice(), all -> upkeep.name(all, input), job);
    Advice.about(trees, archive.manifest()).forEach(job.monitor()::warn);
    return trees;
  }

  private String report(
      Optional<Picture> picture, Step<Optional<Foreground>> foreground, Step<NamedTrees> trees) {
    Optional<NamedTrees> corrected = upkeep.corrected().map(RunReport::trees);
    job.monitor().begin("report", 0);
    return RunReport.html(
        archive.manifest(),
        picture,
        () -> foreground.get().map(whole -> lattice().inWholeImage(whole, job)),
        corrected.orElseGet(trees::get),
        job);
  }
}
