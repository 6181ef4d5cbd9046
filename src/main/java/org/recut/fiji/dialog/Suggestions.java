package org.recut.fiji.dialog;

import ij.ImagePlus;
import ij.Prefs;
import ij.WindowManager;
import java.io.File;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.recut.command.framework.Option;
import org.recut.fiji.image.FrontImage;
import org.recut.pipeline.folder.RunFiles;

/** What a dialog starts with. Nothing here reaches a macro. */
public final class Suggestions {
  /** In ImageJ's preferences, so that it outlives ImageJ. */
  private static final String LAST_RUN = "recut.run";

  private static final Map<String, Map<String, String>> ENTERED = new HashMap<>();

  private Suggestions() {}

  /** The defaults, then what was entered last time for the same image, then the latest run. */
  static synchronized Map<String, String> startWith(Form form) {
    Map<String, String> values = form.defaults();
    if (values.containsKey("segmenter") && values.containsKey("image")) {
      // Whoever marks one soma that was missed does not mean to lose the others.
      values.replace("add_seeds", "true");
      Optional.ofNullable(WindowManager.getCurrentImage())
          .flatMap(image -> new FrontImage(image).origin())
          .ifPresent(file -> values.replace(Option.OUT, besides(file)));
    }
    values.putAll(ENTERED.getOrDefault(key(form), Map.of()));
    values.replace(Option.OVERWRITE, "false");
    values.replace("to_end", "true");
    values.replace("points", "true");
    String run = Prefs.get(LAST_RUN, "");
    if (!run.isEmpty() && new File(run, RunFiles.MANIFEST).exists()) {
      takingARun(form).ifPresent(option -> values.put(option.key(), run));
    }
    return values;
  }

  /** The run folder, or the trees of an analysis, which may be given as one. */
  private static Optional<Option> takingARun(Form form) {
    return form.type()
        .option(Option.RUN)
        .or(
            () ->
                form.type().options().stream()
                    .filter(Option::positional)
                    .filter(option -> option.declaration().description().contains("run folder"))
                    .findFirst());
  }

  private static String besides(Path file) {
    return file.resolveSibling(
            file.getFileName().toString().replaceFirst("\\.\\w+$", "") + "-recut")
        .toString();
  }

  /** Notes what a command was started with. */
  public static synchronized void entered(Form form, Map<String, String> values) {
    ENTERED.put(key(form), values);
    boolean startsARun = values.containsKey("segmenter") && values.containsKey("image");
    String run = values.getOrDefault(startsARun ? Option.OUT : Option.RUN, "");
    if (!run.isEmpty()) {
      Prefs.set(LAST_RUN, new File(run).getAbsolutePath());
    }
  }

  /** Notes the run that dialogs offer from now on. */
  public static synchronized void ran(Path run) {
    Prefs.set(LAST_RUN, run.toAbsolutePath().toString());
  }

  /** One image's voxel size or threshold must not be offered for the next. */
  private static String key(Form form) {
    ImagePlus front = WindowManager.getCurrentImage();
    return form.label() + (front == null ? 0 : front.getID());
  }
}
