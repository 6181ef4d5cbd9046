package org.recut.pipeline;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.BridgeTable;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;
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
  private final SomaSteps somaSteps;

  /** The steps that a result is read from. */
  record Products(Step<Foreground> foreground, Step<List<Soma>> somas, Step<NamedTrees> trees) {}

  Pipeline(Archive archive, Job job) {
    this.archive = archive;
    this.job = job;
    input = archive.manifest().input();
    settings = archive.manifest().settings();
    steps = new Steps(archive, job);
    somaSteps = new SomaSteps(input, settings, job);
  }

  /** Runs the stages that are due, up to one. Only the segment stage asks for the image. */
  Products run(ImageWork source, Stage last) {
    Step<Segmentation> method =
        steps.of(Stage.SEGMENT, () -> resolve(source)).counting(Segmentation::figures);
    Step<Foreground> foreground =
        steps
            .of(Stage.SEGMENT, () -> segment(source, method.get()))
            .storedAs(StoredFiles.FOREGROUND)
            .counting(this::foregroundCounts);
    Step<List<SomaCandidate>> candidates =
        steps
            .of(Stage.SEGMENT, () -> candidates(source, foreground.get()))
            .storedAs(StoredFiles.CANDIDATES)
            .counting(found -> Map.of("soma_candidates", found.size()));
    Step<Signal> signal = steps.onDemand(() -> Signal.of(foreground.get(), job));
    Step<List<Bridge>> bridges =
        steps
            .of(Stage.SEGMENT, () -> gaps(signal.get(), source.image().volume()))
            .storedAs(StoredFiles.BRIDGES)
            .counting(found -> Map.of("bridges", found.size()));

    Step<List<Soma>> somas =
        steps
            .of(Stage.SOMAS, () -> somaSteps.choose(candidates))
            .storedAs(StoredFiles.SOMAS)
            .counting(this::somaCounts);

    Step<Connected> bridged =
        steps.onDemand(
            () ->
                new Connected(
                    signal.take(),
                    bridges.get(),
                    somaSteps.local(somas.get()),
                    somaSteps.bodies(candidates.get()),
                    job));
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
            .counting(skeleton -> Map.of("nodes", skeleton.size()));

    Step<Skeleton> pruned =
        steps
            .of(
                Stage.PRUNE,
                () -> Prune.run(compact.take(), settings.get(Settings.MIN_BRANCH_UM), job))
            .storedAs(StoredFiles.PRUNED)
            .counting(skeleton -> Map.of("nodes", skeleton.size()));

    Step<NamedTrees> trees =
        separateStage(pruned, all -> somaSteps.review(all, candidates.get(), somas.get()));

    steps
        .of(Stage.REPORT, () -> report(foreground.get(), trees.get()))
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
        .counting(NamedTrees::counts);
  }

  private Segmentation resolve(ImageWork source) {
    source.image().warnings().forEach(job.monitor()::warn);
    return source.resolve(settings, job);
  }

  private Foreground segment(ImageWork source, Segmentation method) {
    Foreground found = source.densePass(method, job);
    if (found.grid().voxelCount() == 0) {
      job.monitor().warn(Advice.noForeground(input, settings));
    }
    return found;
  }

  private Map<String, Number> foregroundCounts(Foreground found) {
    return Map.of(
        "voxels", input.region().voxels(),
        "active_voxels", found.grid().voxelCount(),
        "leaves", found.grid().leafCount());
  }

  private List<Bridge> gaps(Signal signal, Volume image) {
    return BridgeTable.rounded(Gaps.find(signal, image, settings.get(Settings.MAX_GAP_UM), job));
  }

  private List<SomaCandidate> candidates(ImageWork source, Foreground foreground) {
    return archive.isDue(Stage.SEGMENT)
        ? somaSteps.candidates(source.image().volume(), foreground)
        : somaSteps.candidates(foreground);
  }

  private Map<String, Number> somaCounts(List<Soma> somas) {
    String origin =
        archive.standsIn(StoredFiles.SOMAS) ? "edited" : somaSteps.isSeeded() ? "given" : "found";
    return Map.of(origin, somas.size());
  }

  private byte[] connect(Connected bridged) {
    return Connect.run(bridged, settings.get(Settings.TRAVERSAL), job).parents();
  }

  private NamedTrees separate(Skeleton skeleton, Function<Separation, List<ReviewPlace>> review) {
    Separation separation =
        Separate.run(
            skeleton, settings.get(Settings.SEPARATION), settings.growthOrientation(), job);
    NamedTrees trees = NamedTrees.of(separation, review.apply(separation), input.cornerUm());
    Advice.about(trees, archive.manifest()).forEach(job.monitor()::warn);
    return trees;
  }

  private String report(Foreground foreground, NamedTrees trees) {
    job.monitor().begin("report", 0);
    return RunReport.html(archive.manifest(), input.inWholeImage(foreground, job), trees, job);
  }
}
