package org.recut.pipeline.folder;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.recut.base.Monitor;
import org.recut.grid.FloatGrid;
import org.recut.grid.Foreground;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.Location;
import org.recut.io.text.TextFiles;
import org.recut.io.vdb.Vdb;
import org.recut.pipeline.folder.Stored.Home;
import org.recut.pipeline.folder.Stored.Kept;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.tiles.TileArrays;
import org.recut.pipeline.tiles.TileIndex;
import org.recut.pipeline.tiles.TileStore;
import org.recut.trace.gaps.Bridge;
import org.recut.trace.skeleton.Skeleton;
import org.recut.trace.somas.SomaCandidate;
import org.recut.tree.Soma;
import org.recut.volume.Box;

/** The files that the steps of a run leave, in the order of the stages. */
public final class StoredFiles {
  private static final List<Stored<?>> DECLARED = new ArrayList<>();

  /** A run of version 1 has none, nor one of a large image with another segmenter than auto. */
  public static final Stored<Optional<Picture>> PICTURE =
      declare(
          new Stored<>(
              Stage.SEGMENT,
              RunFiles.PICTURE,
              Kept.OPTIONAL,
              Optional.empty(),
              (file, run) -> Optional.of(Picture.read(file, run.binning(), run.job().monitor())),
              (picture, file, run) -> picture.ifPresent(it -> it.write(file, run.job()))));

  /** A run of one tile has none. The tiles' own files are written as they are made. */
  public static final Stored<Optional<TileIndex>> TILES =
      declare(
          new Stored<>(
              Stage.SEGMENT,
              RunFiles.TILE_INDEX,
              Kept.RESULT,
              Optional.empty(),
              (file, run) -> Optional.of(index(file)),
              (index, file, run) ->
                  index.ifPresent(it -> AtomicFiles.write(file, RunJson.text(it)))));

  /** On the traced lattice; its file is in voxels of the region. A large run has none. */
  public static final Stored<Optional<Foreground>> FOREGROUND =
      declare(
          new Stored<>(
              Stage.SEGMENT,
              RunFiles.FOREGROUND,
              Kept.RESULT,
              Optional.of(Stage.SOMAS),
              (file, run) ->
                  Optional.of(
                      Optional.of(file).filter(Files::exists).map(it -> foreground(it, run))),
              (whole, file, run) ->
                  whole.ifPresent(
                      it ->
                          Vdb.write(
                              run.binning().expanded(it, run.job()),
                              run.image().corner(),
                              file,
                              run.job()))));

  /** On the traced lattice; their file is in voxels of the whole image. */
  public static final Stored<Iterable<Bridge>> BRIDGES =
      declare(
          new Stored<>(
              Stage.SEGMENT,
              RunFiles.BRIDGES,
              Kept.OPTIONAL,
              Optional.of(Stage.CONNECT),
              (file, run) -> Optional.of(BridgeTable.read(file, run.binning())),
              (bridges, file, run) -> BridgeTable.write(file, bridges, run.binning())));

  /** In micrometres of the whole image. Without it, they are sought in the foreground. */
  public static final Stored<List<SomaCandidate>> CANDIDATES =
      declare(
          new Stored<>(
              Stage.SEGMENT,
              RunFiles.CANDIDATES,
              Kept.OPTIONAL,
              Optional.of(Stage.SOMAS),
              (file, run) -> CandidateTable.read(file, run.image().voxelSizeUm()),
              (candidates, file, run) -> CandidateTable.write(file, candidates)));

  /** In micrometres of the whole image. */
  public static final Stored<List<Soma>> SOMAS =
      declare(
          new Stored<>(
              Stage.SOMAS,
              RunFiles.SOMAS,
              Kept.RESULT,
              Optional.of(Stage.CONNECT),
              (file, run) -> Optional.of(somas(file, run)),
              (somas, file, run) -> SomaTable.write(file, somas)));

  public static final Stored<TileArrays<byte[]>> PARENTS = arrays(Stage.CONNECT, TileArrays.BYTES);

  public static final Stored<TileArrays<float[]>> RADII = arrays(Stage.RADII, TileArrays.FLOATS);

  /** It is small, and is always left so that other pruning takes a moment. */
  public static final Stored<Skeleton> COMPACT =
      handover(Stage.COMPACT, Kept.SHORTCUT, StoredFiles::skeleton, Handover::write);

  public static final Stored<Skeleton> PRUNED =
      handover(Stage.PRUNE, Kept.WHEN_LAST, StoredFiles::skeleton, Handover::write);

  /** The review list, and beside it the SWC files. */
  public static final Stored<NamedTrees> TREES =
      declare(
          new Stored<>(
              Stage.SEPARATE,
              RunFiles.REVIEW,
              Kept.RESULT,
              Optional.empty(),
              (file, run) -> Optional.of(NamedTrees.read(run)),
              (trees, file, run) -> trees.write(file.resolveSibling(""), run)));

  public static final Stored<String> REPORT =
      declare(
          new Stored<>(
              Stage.REPORT,
              RunFiles.REPORT,
              Kept.RESULT,
              Optional.empty(),
              (file, run) -> Optional.of(TextFiles.read(file)),
              (page, file, run) -> AtomicFiles.write(file, page)));

  private StoredFiles() {}

  static List<Stored<?>> all() {
    return Collections.unmodifiableList(DECLARED);
  }

  private static <T> Stored<T> declare(Stored<T> stored) {
    DECLARED.add(stored);
    return stored;
  }

  /** The tiles of a run folder. */
  public static TileStore store(TileIndex index, Path folder, Binning lattice) {
    Path tiles = folder.resolve(RunFiles.TILES).resolve(index.id());
    return new TileStore(index.tiles(), lattice, Optional.of(Location.of(tiles)));
  }

  static Optional<TileIndex> index(Path file) {
    return Optional.of(file)
        .filter(Files::exists)
        .map(it -> RunJson.read(it, TileIndex.class, TileIndex.VERSION));
  }

  private static <T> Stored<TileArrays<T>> arrays(Stage stage, TileArrays.Codec<T> codec) {
    return handover(
        stage,
        Kept.WHEN_LAST,
        (file, run) -> TileArrays.read(file, codec, run.job()),
        (file, arrays) -> arrays.write(file, codec));
  }

  private static <T> Stored<T> handover(
      Stage stage, Kept kept, Stored.Reader<T> reader, BiConsumer<Path, T> writer) {
    return declare(
        new Stored<>(
            stage,
            RunFiles.STAGES + "/" + stage + ".bin",
            kept,
            Optional.empty(),
            reader,
            (value, file, run) -> writer.accept(file, value)));
  }

  private static Optional<Skeleton> skeleton(Path file, Home run) {
    return Handover.skeleton(file, run.job().spill());
  }

  /** Another program's grid is cut to the traced region. */
  private static Foreground foreground(Path file, Home run) {
    Foreground stored = Vdb.read(file, run.job());
    Box all = run.image().region().size().box();
    FloatGrid voxels = stored.voxels().inside(all, run.job());
    Foreground cut = new Foreground(voxels, stored.kind(), all.size(), run.image().voxelSizeUm());
    return run.binning().gathered(cut, run.job());
  }

  private static List<Soma> somas(Path file, Home run) {
    Monitor monitor = run.job().monitor();
    List<Soma> rows = SomaTable.read(file, run.image().voxelSizeUm(), monitor);
    return SomaTable.inRegion(SomaTable.inImage(rows, run.image(), file), run.image(), monitor);
  }
}
