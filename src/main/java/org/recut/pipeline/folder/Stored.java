package org.recut.pipeline.folder;

import java.nio.file.Path;
import java.util.Optional;
import org.recut.base.Job;
import org.recut.pipeline.settings.Binning;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.Stage;

/**
 * How the value of a step is kept in a run folder. {@link StoredFiles} declares them all.
 *
 * @param stage the one that makes it; running that again puts the file out of date
 * @param name in the run folder
 * @param readBy the first stage that an edit to the file puts out of date, if any does
 */
public record Stored<T>(
    Stage stage,
    String name,
    Kept kept,
    Optional<Stage> readBy,
    Reader<T> reader,
    Writer<T> writer) {
  /** When a file is written, and what its loss means. */
  public enum Kept {
    /** Without it, its stage has to run again. */
    RESULT,
    /** Its stage stands without it, and its reader says what its absence means. */
    OPTIONAL,
    /** It only saves time. If it is lost or changed, its step is worked out again. */
    SHORTCUT,
    /** The same, but large: it is written only by a run that stops at its stage. */
    WHEN_LAST
  }

  /** The run that a file belongs to. */
  public record Home(Path folder, Manifest manifest, Job job) {
    /** Which voxels the run was made from. */
    public ImageIdentity image() {
      return manifest.input();
    }

    Binning binning() {
      return manifest.binning();
    }
  }

  /** Reads a file; empty if it is of no use, so that its step is worked out again. */
  @FunctionalInterface
  public interface Reader<T> {
    Optional<T> read(Path file, Home run);
  }

  /** Writes a file, which lies in a staging folder until its stage is entered. */
  @FunctionalInterface
  public interface Writer<T> {
    void write(T value, Path file, Home run);
  }

  /** The value that a run's folder holds. */
  public Optional<T> read(Home run) {
    return reader.read(run.folder.resolve(name), run);
  }

  boolean onlySavesTime() {
    return kept == Kept.SHORTCUT || kept == Kept.WHEN_LAST;
  }
}
