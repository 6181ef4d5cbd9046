package org.recut.pipeline.folder;

import static java.nio.file.StandardCopyOption.ATOMIC_MOVE;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Stage;

/**
 * A run folder, locked for writing. It changes only by {@link #publish}, which a kill may cut short
 * anywhere, and which loses no file that a person has edited.
 */
public final class RunFolder implements AutoCloseable {
  private static final String STAGING = ".recut-staging";

  private final Path path;
  private final FolderLock lock;
  private final boolean overwrite;
  private final Monitor monitor;
  private Manifest manifest;

  /** Whether the {@code run.json} that is there is one that Recut cannot read. */
  private boolean foreignManifest;

  /** Whether the names and corrections that are there belong to another image than this run's. */
  private boolean foreignCells;

  private RunFolder(
      Path path, FolderLock lock, Manifest manifest, boolean overwrite, Monitor monitor) {
    this.path = path;
    this.lock = lock;
    this.overwrite = overwrite;
    this.monitor = monitor;
    Map<String, String> written = new HashMap<>(manifest.files());
    manifest
        .incoming()
        .forEach(
            (name, sum) -> {
              if (checksum(name).filter(sum::equals).isPresent()) {
                written.put(name, sum);
              }
            });
    this.manifest = manifest.withFiles(written, Map.of());
  }

  /** Opens the folder of an existing run. With {@code overwrite}, edited files may be set aside. */
  public static RunFolder open(Path path, boolean overwrite, Monitor monitor) {
    if (!Files.exists(path.resolve(RunFiles.MANIFEST))) {
      Manifest.read(path);
    }
    FolderLock lock = new FolderLock(path);
    try {
      return new RunFolder(path, lock, Manifest.read(path), overwrite, monitor);
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Opens a folder for a run: an empty one, one where that run has begun, or any to overwrite. */
  public static RunFolder claim(Path path, Manifest wanted, boolean overwrite, Monitor monitor) {
    boolean hasManifest = Files.exists(path.resolve(RunFiles.MANIFEST));
    if (!hasManifest && !overwrite && !Listing.visible(path).isEmpty()) {
      throw occupied(path, "it is not empty, and holds no run of Recut's");
    }
    FolderLock lock = new FolderLock(path);
    try {
      Optional<Manifest> old = hasManifest ? readable(path, overwrite) : Optional.empty();
      Manifest manifest = old.map(run -> successor(path, run, wanted, overwrite)).orElse(wanted);
      RunFolder folder = new RunFolder(path, lock, manifest, overwrite, monitor);
      folder.foreignManifest = hasManifest && old.isEmpty();
      folder.foreignCells =
          old.filter(run -> !sameSpecimen(run.input(), wanted.input())).isPresent();
      return folder;
    } catch (RuntimeException e) {
      lock.close();
      throw e;
    }
  }

  /** Whether a place in the one image is that place in the other, whatever was traced of them. */
  private static boolean sameSpecimen(ImageIdentity old, ImageIdentity now) {
    boolean sampled = Stream.of(old, now).allMatch(it -> it.fingerprint().matches("\\d.*"));
    boolean same =
        sampled
            ? Fingerprints.sameContent(old.fingerprint(), now.fingerprint())
            : old.name().equals(now.name())
                || !old.fingerprint().isEmpty() && old.fingerprint().equals(now.fingerprint())
                || !old.path().isEmpty() && old.path().equals(now.path());
    return same
        && old.size().equals(now.size())
        && old.selection().withChannel(0).equals(now.selection().withChannel(0));
  }

  /** Whether {@code cells.csv} names the cells of another image, and is about to go. */
  public boolean hasForeignCells() {
    return foreignCells;
  }

  private static Optional<Manifest> readable(Path path, boolean overwrite) {
    try {
      return Optional.of(Manifest.read(path));
    } catch (BadInputException e) {
      if (overwrite) {
        return Optional.empty();
      }
      throw e;
    }
  }

  private static Manifest successor(Path path, Manifest old, Manifest wanted, boolean overwrite) {
    Manifest next = wanted.withFiles(old.files(), old.incoming());
    if (overwrite || old.stages().isEmpty()) {
      return next;
    }
    if (!old.input().sameAs(wanted.input())) {
      throw occupied(
          path, "it holds a run of another image or part, or the image has changed since");
    }
    Optional<Stage> changed = old.settings().firstChange(wanted.settings());
    if (changed.flatMap(old::of).isPresent()) {
      throw occupied(path, "it holds a run whose " + changed.get() + " stage had other settings");
    }
    return next.continuing(old);
  }

  private static BadInputException occupied(Path path, String cause) {
    return new BadInputException(path, cause, "Give another --out, or add --overwrite");
  }

  public Path path() {
    return path;
  }

  public Manifest manifest() {
    return manifest;
  }

  /** The checksum of a file as it is now, if it is there. */
  Optional<String> checksum(String name) {
    Path file = path.resolve(name);
    return Files.isRegularFile(file) ? Optional.of(Fingerprints.of(file)) : Optional.empty();
  }

  /** Whether a file is there, and just as Recut wrote it. */
  boolean intact(String name) {
    return checksum(name).filter(sum -> sum.equals(manifest.files().get(name))).isPresent();
  }

  /** Whether a file is there that a person has made or changed. */
  boolean edited(String name) {
    return !name.startsWith(RunFiles.STAGES + "/")
        && !name.startsWith(RunFiles.AUTOMATIC + "/")
        && Files.isRegularFile(path.resolve(name))
        && !intact(name);
  }

  /** Refuses, before any work is done, to replace these files if one of them has been edited. */
  public void guard(Predicate<String> replaced) {
    if (!overwrite) {
      List<String> edited =
          RunFiles.present(path).stream().filter(replaced).filter(this::edited).toList();
      if (!edited.isEmpty()) {
        throw new BadInputException(
            path.resolve(edited.get(0)),
            (edited.size() == 1 ? "it has" : "it and " + (edited.size() - 1) + " more have")
                + " been edited, and would be replaced",
            "Add --overwrite, which moves edited files to " + RunFiles.REPLACED + "/");
      }
    }
  }

  /** Replaces some files, as a command does that adds to a finished run. */
  public void publish(Predicate<String> replaced, Consumer<Path> writer) {
    publish(manifest, replaced, writer, UnaryOperator.identity());
  }

  /**
   * Replaces some files by those that the writer makes, under the same names, in an empty folder.
   *
   * @param meanwhile what is true of the run while the files are being exchanged
   * @param finished makes of that what is true afterwards; it is called once the writer is done
   */
  void publish(
      Manifest meanwhile,
      Predicate<String> replaced,
      Consumer<Path> writer,
      UnaryOperator<Manifest> finished) {
    Path staging = path.resolve(STAGING);
    AtomicFiles.deleteTree(staging);
    try {
      writer.accept(Files.createDirectory(staging));
      Map<String, String> incoming = new HashMap<>();
      for (String name : RunFiles.present(staging)) {
        incoming.put(name, Fingerprints.of(staging.resolve(name)));
      }
      Predicate<String> outgoing = replaced.or(incoming::containsKey);
      List<String> old = RunFiles.present(path).stream().filter(outgoing).toList();
      // A file may have been edited during the work, after the guard; the work is not wasted.
      setAside(old.stream().filter(this::edited).toList());
      Map<String, String> written = new HashMap<>(manifest.files());
      save(meanwhile.withFiles(written, incoming));
      exchange(old, staging);
      written.keySet().removeIf(outgoing);
      written.putAll(incoming);
      save(finished.apply(meanwhile).withFiles(written, Map.of()));
    } catch (IOException e) {
      throw FileFaults.writing(path, e);
    } finally {
      AtomicFiles.deleteTree(staging);
    }
  }

  private void exchange(List<String> old, Path staging) throws IOException {
    for (String name : old) {
      if (!Files.exists(staging.resolve(name))) {
        Files.deleteIfExists(path.resolve(name));
      }
    }
    for (String name : Listing.visible(staging)) {
      if (Files.isDirectory(staging.resolve(name)) && !Files.isDirectory(path.resolve(name))) {
        Files.createDirectory(path.resolve(name));
      }
    }
    for (String name : RunFiles.present(staging)) {
      Files.move(staging.resolve(name), path.resolve(name), ATOMIC_MOVE);
    }
    for (String name : Listing.all(path)) {
      if (AtomicFiles.isTemporary(name)) {
        AtomicFiles.deleteTree(path.resolve(name));
      }
    }
  }

  private void setAside(List<String> edited) throws IOException {
    List<String> names = new ArrayList<>(edited);
    if (foreignManifest) {
      names.add(RunFiles.MANIFEST);
      foreignManifest = false;
    }
    if (foreignCells) {
      Files.deleteIfExists(path.resolve(RunFiles.CELLS));
      Stream.of(RunFiles.CORRECTIONS, RunFiles.PROOFREAD)
          .filter(name -> Files.exists(path.resolve(name)))
          .forEach(names::add);
      foreignCells = false;
    }
    if (names.isEmpty()) {
      return;
    }
    int number = 1;
    while (Files.exists(path.resolve(RunFiles.REPLACED + "/" + number))) {
      number++;
    }
    Path aside = path.resolve(RunFiles.REPLACED + "/" + number);
    for (String name : names) {
      Files.createDirectories(aside.resolve(name).resolveSibling(""));
      Files.move(path.resolve(name), aside.resolve(name));
    }
    monitor.warn("Edited files (" + names.size() + ") were moved to " + aside + ".");
  }

  private void save(Manifest next) {
    AtomicFiles.write(path.resolve(RunFiles.MANIFEST), RunJson.text(next));
    manifest = next;
  }

  @Override
  public void close() {
    lock.close();
  }
}
