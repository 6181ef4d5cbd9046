package org.recut.pipeline;

import java.lang.ref.SoftReference;
import java.nio.ByteBuffer;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.io.store.AtomicFiles;
import org.recut.io.vdb.Vdb;
import org.recut.segment.unet.UNetSegmenter;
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
import org.recut.trace.somas.Somas;
import org.recut.tree.Soma;

/**
 * The stages in order: segment, somas, connect, radii, compact, prune, separate, report.
 *
 * <p>From connect on, each stage asks the one before for its result, which comes from {@code
 * stages/} if it was left there and is computed otherwise. So one code path serves a whole run, a
 * single stage and a resumed run, and nothing is held longer than the next stage needs it.
 */
final class Pipeline {
  private final Path folder;
  private final Ledger ledger;
  private final ImageIdentity input;
  private final Settings settings;
  private final Stage last;
  private final Job job;

  /** Soft, because only the report needs it again, and that can read it back. */
  private SoftReference<Foreground> foreground = new SoftReference<>(null);

  private @Nullable Signal signal;
  private @Nullable List<Bridge> bridges;
  private @Nullable List<Soma> somas;
  private @Nullable Results results;

  Pipeline(Path folder, Ledger ledger, Stage last, Job job) {
    this.folder = folder;
    this.ledger = ledger;
    this.last = last;
    this.job = job;
    input = ledger.manifest().input();
    settings = ledger.manifest().settings();
  }

  /** Runs the stages after segment that are due, up to the last that was asked for. */
  Run trace() {
    if (ledger.isDue(Stage.SEGMENT)) {
      throw new BadInputException(
          folder, "it has no finished " + RunFiles.FOREGROUND, "Run recut segment on the image");
    }
    if (isWanted(Stage.SOMAS)) {
      findSomas();
    }
    if (ledger.isDue(last)) {
      switch (last) {
        case CONNECT -> connect();
        case RADII -> radii(connect());
        case COMPACT -> compact();
        case PRUNE -> prune();
        default -> {}
      }
    }
    if (isWanted(Stage.SEPARATE)) {
      separate();
    }
    if (isWanted(Stage.REPORT)) {
      report();
    }
    return run();
  }

  private boolean isWanted(Stage stage) {
    return ledger.isDue(stage) && !last.before(stage);
  }

  /** The segment stage, by a dense pass in this process. */
  void segment(InputImage image) {
    Segmentation resolved = settings.segmentation().resolve(image.volume(), job);
    ResumablePass pass = new ResumablePass(resolved, input, folder, ResumablePass.INTERVAL);
    segment(image, resolved, () -> pass.run(image.volume(), job));
  }

  /** The segment stage, with the foreground of a dense pass from here or from elsewhere. */
  void segment(InputImage image, Segmentation resolved, Supplier<Foreground> densePass) {
    ledger.begin(Stage.SEGMENT);
    image.warnings().forEach(job.monitor()::warn);
    Map<String, Number> counts = new HashMap<>(resolved.figures());
    Foreground found = densePass.get();
    foreground = new SoftReference<>(found);
    if (found.grid().voxelCount() == 0) {
      job.monitor().warn(Advice.noForeground(input, settings));
    }
    List<Bridge> gaps =
        BridgeTable.rounded(Gaps.find(signal(), image.volume(), settings.maxGapUm(), job));
    bridges = gaps;
    counts.put("voxels", input.region().voxels());
    counts.put("active_voxels", found.grid().voxelCount());
    counts.put("leaves", found.grid().leafCount());
    counts.put("bridges", gaps.size());
    ledger.enter(
        Stage.SEGMENT,
        counts,
        into -> {
          Vdb.write(found, input.corner(), into.resolve(RunFiles.FOREGROUND), job);
          BridgeTable.write(into.resolve(RunFiles.BRIDGES), gaps, input.region());
        });
    ResumablePass.forget(folder);
  }

  private void findSomas() {
    ledger.begin(Stage.SOMAS);
    if (ledger.keepsSomas()) {
      ledger.enter(Stage.SOMAS, Map.of("edited", somas().size()), into -> {});
      return;
    }
    boolean given = !settings.seeds().isEmpty();
    List<Soma> rows =
        SomaTable.rounded(
            given
                ? SomaTable.inRegion(settings.seeds(), input, job.monitor())
                : SomaTable.shifted(foundSomas(), input.cornerUm()));
    somas = SomaTable.shifted(rows, input.cornerUm().times(-1));
    ledger.enter(
        Stage.SOMAS,
        Map.of(given ? "given" : "found", rows.size()),
        into -> SomaTable.write(into.resolve(RunFiles.SOMAS), rows));
  }

  /** From the U-Net's soma channel where it marked any, and otherwise by shape. */
  private List<Soma> foundSomas() {
    if (settings.segmentation() instanceof Segmentation.Unet) {
      Foreground marked = UNetSegmenter.somas(run().regionForeground(job), job);
      if (marked.grid().voxelCount() > 0) {
        return Somas.amongMarked(Signal.of(marked, job), settings.minSomaRadiusUm(), job);
      }
    }
    return Somas.find(signal(), settings.minSomaRadiusUm(), job);
  }

  private Connected connect() {
    ledger.begin(Stage.CONNECT);
    Optional<byte[]> left = left(Stage.CONNECT, Handover::bytes);
    if (left.isPresent()) {
      return Connected.restore(lastSignal(), bridges(), somas(), left.get(), job);
    }
    List<Soma> roots = somas();
    Connected connected =
        Connect.run(new Connected(lastSignal(), bridges(), roots, job), settings.traversal(), job);
    done(
        Stage.CONNECT,
        Map.of("somas", roots.size(), "voxels", connected.parents().length),
        file -> Handover.write(file, connected.parents()));
    return connected;
  }

  private float[] radii(Connected connected) {
    return left(Stage.RADII, Handover::floats)
        .orElseGet(
            () -> {
              ledger.begin(Stage.RADII);
              float[] radii = Radii.run(connected, job);
              done(
                  Stage.RADII, Map.of("voxels", radii.length), file -> Handover.write(file, radii));
              return radii;
            });
  }

  private Skeleton compact() {
    return skeleton(
        Stage.COMPACT,
        () -> {
          Connected connected = connect();
          return Compact.run(connected, radii(connected), job);
        });
  }

  private Skeleton prune() {
    return skeleton(Stage.PRUNE, () -> Prune.run(compact(), settings.minBranchUm()));
  }

  private void separate() {
    separate(prune());
  }

  /** The separate stage, on a skeleton from here or from another program. */
  void separate(Skeleton skeleton) {
    ledger.begin(Stage.SEPARATE);
    Separation separation =
        Separate.run(skeleton, settings.separation(), settings.growthOrientation(), job);
    Results named = Results.of(separation, input.cornerUm());
    results = named;
    Advice.about(named, ledger.manifest(), folder).forEach(job.monitor()::warn);
    ledger.enter(
        Stage.SEPARATE, named.counts(), into -> named.write(into, input, settings.swcUnits(), job));
  }

  private void report() {
    ledger.begin(Stage.REPORT);
    job.monitor().begin("report", 0);
    String page = RunReport.html(run(), job);
    ledger.enter(
        Stage.REPORT, Map.of(), into -> AtomicFiles.write(into.resolve(RunFiles.REPORT), page));
  }

  /** The run as it stands. */
  Run run() {
    return new Run(folder, ledger.manifest(), results, foreground);
  }

  private Skeleton skeleton(Stage stage, Supplier<Skeleton> work) {
    Optional<Skeleton> left = left(stage, Handover::skeleton);
    if (left.isPresent()) {
      return left.get();
    }
    Skeleton skeleton = work.get();
    ledger.begin(stage);
    done(stage, Map.of("nodes", skeleton.size()), file -> Handover.write(file, skeleton));
    return skeleton;
  }

  private <T> Optional<T> left(Stage stage, Function<ByteBuffer, T> reader) {
    return ledger.hasLeft(stage)
        ? Handover.read(folder.resolve(RunFiles.leftBy(stage))).map(reader)
        : Optional.empty();
  }

  /** The compact skeleton is small, and is always left so that other pruning takes a moment. */
  private void done(Stage stage, Map<String, Number> counts, Consumer<Path> writer) {
    job.checkCancelled();
    if (stage == last || stage == Stage.COMPACT) {
      ledger.enter(stage, counts, into -> writer.accept(into.resolve(RunFiles.leftBy(stage))));
    } else {
      ledger.enter(stage, counts);
    }
  }

  private Signal signal() {
    if (signal == null) {
      Foreground voxels = run().regionForeground(job);
      foreground = new SoftReference<>(voxels);
      signal = Signal.of(voxels, job);
    }
    return signal;
  }

  /** The signal, for the last time: the connect stage makes its own from it. */
  private Signal lastSignal() {
    Signal held = signal();
    signal = null;
    return held;
  }

  private List<Bridge> bridges() {
    return bridges != null
        ? bridges
        : BridgeTable.read(folder.resolve(RunFiles.BRIDGES), input.region());
  }

  /** The somas in the region's coordinates. */
  private List<Soma> somas() {
    if (somas == null) {
      Path file = folder.resolve(RunFiles.SOMAS);
      List<Soma> rows = SomaTable.read(file, input.voxelSizeUm(), job.monitor());
      somas =
          SomaTable.shifted(
              SomaTable.inRegion(SomaTable.inImage(rows, input, file), input, job.monitor()),
              input.cornerUm().times(-1));
    }
    return somas;
  }
}
