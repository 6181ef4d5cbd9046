package org.recut.pipeline;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.BridgeTable;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Pass;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
import org.recut.segment.Maxima;
import org.recut.trace.Separate;
import org.recut.trace.compact.Compact;
import org.recut.trace.connect.Connect;
import org.recut.trace.connect.Connected;
import org.recut.trace.connect.Radii;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.gaps.Gaps;
import org.recut.trace.prune.Prune;
import org.recut.trace.separate.Separation;
import org.recut.trace.signal.Signal;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.SomaCandidate;
import org.recut.tree.ReviewPlace;
import org.recut.tree.Soma;
import org.recut.volume.Volume;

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

  /** The steps that a result is read from. */
  record Products(Step<Foreground> foreground, Step<List<Soma>> somas, Step<NamedTrees> trees) {}

  Pipeline(Archive archive, Job job) {
    this.archive = archive;
    this.job = job;
    input = archive.manifest().input();
    settings = archive.manifest().settings();
    steps = new Steps(archive, job);
  }

  /** Runs the stages that are due, up to one. Only the segment stage asks for the image. */
  Products run(ImageWork source, Stage last) {
    Step<Approach> approach =
        steps
            .of(Stage.SEGMENT, () -> survey(source))
            .counting(it -> it.method().figures())
            .noting((manifest, it) -> manifest.with(it.survey()));
    Step<Volume> prepared = steps.onDemand(() -> approach.get().traced(source.image().volume()));
    Step<Pass.Found> pass = steps.onDemand(() -> segment(source, approach.get()));
    Step<Optional<Picture>> picture =
        steps
            .of(Stage.SEGMENT, () -> picture(source, approach.get(), pass.get().peaks()))
            .storedAs(StoredFiles.PICTURE);
    Step<Foreground> foreground =
        steps
            .of(Stage.SEGMENT, () -> pass.take().foreground())
            .storedAs(StoredFiles.FOREGROUND)
            .counting(found -> foregroundCounts(found, approach.get()));
    Step<List<SomaCandidate>> candidates =
        steps
            .of(Stage.SEGMENT, () -> candidates(approach, prepared, foreground.get()))
            .storedAs(StoredFiles.CANDIDATES)
            .counting(found -> Map.of("soma_candidates", found.size()));
    Step<Signal> signal = steps.onDemand(() -> Signal.of(foreground.get(), job));
    Step<List<Bridge>> bridges =
        steps
            .of(Stage.SEGMENT, () -> gaps(signal.get(), prepared.take()))
            .storedAs(StoredFiles.BRIDGES)
            .counting(found -> Map.of("bridges", found.size()));

    Step<List<Soma>> somas =
        steps
            .of(Stage.SOMAS, () -> somaSteps().choose(candidates, foreground))
            .storedAs(StoredFiles.SOMAS)
            .counting(this::somaCounts);

    Step<Connected> bridged =
        steps.onDemand(() -> lay(signal.take(), bridges.get(), somas.get(), candidates.get()));
    Step<byte[]> parents =
        steps
            .of(Stage.CONNECT, () -> connect(bridged.get()))
            .storedAs(StoredFiles.PARENTS)
            .counting(all -> Map.of("somas", somas.get().size(), "voxels", all.length));
    Step<Connected> connected = steps.onDemand(() -> bridged.take().withParents(parents.take()));

    Step<float[]> radii =
        steps
            .of(Stage.RADII, () -> Radii.run(connected.get(), job))
            .storedAs(StoredFiles.RADII)
            .counting(all -> Map.of("voxels", all.length));

    Step<Skeleton> compact =
        steps
            .of(Stage.COMPACT, () -> Compact.run(connected.take(), radii.take(), job))
            .storedAs(StoredFiles.COMPACT)
            .counting(skeleton -> compactCounts(skeleton, somas.get()));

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
        .of(Stage.REPORT, () -> report(picture.get(), foreground, trees.get()))
        .storedAs(StoredFiles.REPORT);

    steps.runThrough(last);
    return new Products(foreground, somas, trees);
  }

  /** Runs the separate stage alone, on the skeleton of another program's trees. */
  NamedTrees separateOnly(Skeleton skeleton) {
    Step<NamedTrees> trees = separateStage(steps.onDemand(() -> skeleton), Separation::review);
    steps.runThrough(Stage.SEPARATE);
    return trees.get();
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

  private Approach survey(ImageWork source) {
    source.image().warnings().forEach(job.monitor()::warn);
    Approach approach = source.approach(settings, job);
    SurveyNotes.of(approach, input, settings).forEach(job.monitor()::warn);
    return approach;
  }

  private Pass.Found segment(ImageWork source, Approach approach) {
    Pass.Found found = source.densePass(approach, job);
    if (found.foreground().grid().voxelCount() == 0) {
      job.monitor().warn(Advice.noForeground(input, settings));
    }
    return found;
  }

  private Optional<Picture> picture(ImageWork source, Approach approach, Optional<Maxima> peaks) {
    Binning lattice = approach.binning(input);
    return archive.keepsFiles()
        ? Picture.of(approach.shown(source.image().volume()), peaks, lattice, job)
        : Optional.empty();
  }

  private Map<String, Number> foregroundCounts(Foreground found, Approach approach) {
    return Map.of(
        "voxels", input.region().voxels(),
        "active_voxels", approach.binning(input).voxelsIn(found.grid()),
        "leaves", found.grid().leafCount());
  }

  private List<Bridge> gaps(Signal signal, Volume image) {
    return BridgeTable.rounded(Gaps.find(signal, image, settings.get(Settings.MAX_GAP_UM), job));
  }

  private List<SomaCandidate> candidates(
      Step<Approach> approach, Step<Volume> image, Foreground foreground) {
    return archive.isDue(Stage.SEGMENT)
        ? new SomaSteps(approach.get().binning(input), settings, job)
            .candidates(image.get(), foreground)
        : somaSteps().candidates(foreground);
  }

  private Map<String, Number> somaCounts(List<Soma> somas) {
    String origin =
        archive.standsIn(StoredFiles.SOMAS) ? "edited" : somaSteps().isSeeded() ? "given" : "found";
    return Map.of(origin, somas.size());
  }

  private Connected lay(
      Signal signal, List<Bridge> bridges, List<Soma> somas, List<SomaCandidate> found) {
    return new Connected(signal, bridges, somaSteps().local(somas), somaSteps().bodies(found), job);
  }

  private byte[] connect(Connected bridged) {
    return Connect.run(bridged, settings.get(Settings.TRAVERSAL), job).parents();
  }

  /** A soma with no signal near it has no node. */
  private static Map<String, Number> compactCounts(Skeleton skeleton, List<Soma> somas) {
    return Map.of("nodes", skeleton.size(), "seeds_in_the_dark", somas.size() - skeleton.somas());
  }

  private NamedTrees separate(Skeleton skeleton, Function<Separation, List<ReviewPlace>> review) {
    Separation separation =
        Separate.run(
            skeleton, settings.get(Settings.SEPARATION), settings.growthOrientation(), job);
    NamedTrees trees = NamedTrees.of(separation, review.apply(separation), lattice(), job);
    Advice.about(trees, archive.manifest()).forEach(job.monitor()::warn);
    return trees;
  }

  private String report(Optional<Picture> picture, Step<Foreground> foreground, NamedTrees trees) {
    job.monitor().begin("report", 0);
    return RunReport.html(
        archive.manifest(),
        picture,
        () -> Optional.of(lattice().inWholeImage(foreground.get(), job)),
        trees,
        job);
  }
}
