package org.recut.pipeline.folder;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.recut.base.Job;
import org.recut.pipeline.settings.Approach;
import org.recut.pipeline.settings.Stage;

/** Where a run keeps what its stages make: a folder, or nowhere. */
public interface Archive {
  /** A value, and how to store it. */
  record Item<T>(Stored<T> stored, T value) {
    void write(Path into, Stored.Home run) {
      stored.writer().write(value, into.resolve(stored.name()), run);
    }
  }

  /**
   * What a stage has made.
   *
   * @param counts its figures for {@code run.json}
   * @param notes enters in the manifest whatever else it has to say
   */
  record Made(Map<String, Number> counts, List<Item<?>> items, UnaryOperator<Manifest> notes) {}

  /** The run as it stands. */
  Manifest manifest();

  /** Whether a stage has to run. */
  boolean isDue(Stage stage);

  /** Whether a person has edited a file, which then stands in for the step that makes it. */
  boolean standsIn(Stored<?> stored);

  /** Whether a file of a stage that is done has been edited, added or removed since. */
  boolean isChanged(Stored<?> stored);

  /** Where the segment stage may keep its work, if anywhere. */
  Optional<Workplace> workplace(Approach approach);

  /** The run folder, if there is one. */
  Optional<Path> folder();

  /** The stored value, if there is one that can be used. */
  <T> Optional<T> recall(Stored<T> stored, Job job);

  /** Tells that a stage is about to run. */
  void begin(Stage stage);

  /**
   * Enters a stage that has run.
   *
   * @param last whether the run stops here
   * @return whether its items can be recalled from now on
   */
  boolean enter(Stage stage, Made made, boolean last, Job job);
}
