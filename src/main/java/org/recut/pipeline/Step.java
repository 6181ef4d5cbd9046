package org.recut.pipeline;

import java.lang.ref.Reference;
import java.lang.ref.SoftReference;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.Stored;

/**
 * One line of the {@link Pipeline}: a value that is made when it is first asked for, from the run
 * folder if it is there and by its function otherwise.
 */
final class Step<T> {
  private final Archive archive;
  private final Job job;
  private final Supplier<T> work;
  private Optional<Stored<T>> stored = Optional.empty();
  private Function<T, Map<String, Number>> counts = value -> Map.of();
  private BiFunction<Manifest, T, Manifest> note = (manifest, value) -> manifest;

  private Optional<Archive.Item<T>> remade = Optional.empty();

  /** Holds the value firmly, softly if a file has it too, or weakly after its last use. */
  private Supplier<Optional<T>> held = Optional::empty;

  Step(Archive archive, Job job, Supplier<T> work) {
    this.archive = archive;
    this.job = job;
    this.work = work;
  }

  /** Keeps the value in the run folder. */
  Step<T> storedAs(Stored<T> file) {
    stored = Optional.of(file);
    return this;
  }

  /** Adds figures to its stage's record in {@code run.json}. */
  Step<T> counting(Function<T, Map<String, Number>> figures) {
    counts = figures;
    return this;
  }

  /** Changes {@code run.json} elsewhere than in its stage's record, once that stage is done. */
  Step<T> noting(BiFunction<Manifest, T, Manifest> change) {
    note = change;
    return this;
  }

  /** The value, which the caller must not change. */
  T get() {
    Optional<T> known = held.get();
    if (known.isPresent()) {
      return known.get();
    }
    Optional<T> recalled = stored.flatMap(file -> archive.recall(file, job));
    T value = recalled.orElseGet(work);
    if (recalled.isPresent()) {
      holdBy(new SoftReference<>(value));
    } else {
      held = () -> Optional.of(value);
      remade =
          stored
              .filter(file -> file.kept() == Stored.Kept.SHORTCUT && !archive.isDue(file.stage()))
              .map(file -> new Archive.Item<>(file, value));
    }
    return value;
  }

  /** The value for the last time, so that its memory is free as soon as the caller lets go. */
  T take() {
    T value = get();
    holdBy(new WeakReference<>(value));
    return value;
  }

  /** Makes the value as a part of its stage, and returns what there is to enter. */
  Archive.Made make(boolean last) {
    T value = get();
    List<Archive.Item<?>> items = new ArrayList<>();
    stored
        .filter(file -> !archive.standsIn(file) && (last || file.kept() != Stored.Kept.WHEN_LAST))
        .ifPresent(file -> items.add(new Archive.Item<>(file, value)));
    return new Archive.Made(counts.apply(value), items, manifest -> note.apply(manifest, value));
  }

  /** Its shortcut, if that was lost and had to be worked out again. */
  Optional<Archive.Item<T>> remade() {
    Optional<Archive.Item<T>> item = remade;
    remade = Optional.empty();
    return item;
  }

  /** Tells that its stage's files are written, so that its own may be read back. */
  void saved() {
    if (stored.filter(file -> file.kept() != Stored.Kept.WHEN_LAST).isPresent()) {
      held.get().ifPresent(value -> holdBy(new SoftReference<>(value)));
    }
  }

  private void holdBy(Reference<T> reference) {
    held = () -> Optional.ofNullable(reference.get());
  }
}
