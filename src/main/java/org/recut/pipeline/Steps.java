package org.recut.pipeline;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.pipeline.folder.Archive;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.settings.Stage;

/**
 * Runs the steps of the stages that are due, and enters each stage in the archive. A step of any
 * other stage is made only if one of those asks for it. So the same steps serve a whole run, a
 * single stage, a resumed run and a run with no folder.
 */
final class Steps {
  private final Archive archive;
  private final Job job;
  private final Map<Stage, List<Step<?>>> stages = new EnumMap<>(Stage.class);

  Steps(Archive archive, Job job) {
    this.archive = archive;
    this.job = job;
  }

  /** A step that runs whenever its stage does, after those that were added before it. */
  <T> Step<T> of(Stage stage, Supplier<T> work) {
    Step<T> step = onDemand(work);
    stages.computeIfAbsent(stage, none -> new ArrayList<>()).add(step);
    return step;
  }

  /** A step that belongs to no stage, and runs only when another asks for it. */
  <T> Step<T> onDemand(Supplier<T> work) {
    return new Step<>(archive, job, work);
  }

  /** Runs the stages that are due, in order, up to and including one. */
  void runThrough(Stage last) {
    for (Stage stage : stages.keySet()) {
      if (archive.isDue(stage) && !last.before(stage)) {
        run(stage, stage == last);
      }
    }
  }

  private void run(Stage stage, boolean last) {
    archive.begin(stage);
    List<Step<?>> steps = stages.getOrDefault(stage, List.of());
    Map<String, Number> counts = new HashMap<>();
    List<Archive.Item<?>> items = new ArrayList<>();
    Function<Manifest, Manifest> notes = Function.identity();
    for (Step<?> step : steps) {
      Archive.Made made = step.make(last);
      counts.putAll(made.counts());
      items.addAll(made.items());
      notes = notes.andThen(made.notes());
    }
    stages.values().stream()
        .flatMap(List::stream)
        .forEach(step -> step.remade().ifPresent(items::add));
    job.checkCancelled();
    if (archive.enter(stage, new Archive.Made(counts, items, notes::apply), last, job)) {
      steps.forEach(Step::saved);
    }
  }
}
