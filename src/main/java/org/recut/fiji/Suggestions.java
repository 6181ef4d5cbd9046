package org.recut.fiji;

import ij.ImagePlus;
import ij.WindowManager;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import org.recut.fiji.image.FrontImage;

/** What a dialog starts with. Nothing here outlives ImageJ or reaches a macro. */
final class Suggestions {
  private static final Map<String, Map<String, String>> ENTERED = new HashMap<>();
  private static String lastRun = "";

  private Suggestions() {}

  /** The defaults, then what was entered last time for the same image, then the latest run. */
  static synchronized Map<String, String> startWith(Form form) {
    Map<String, String> values = form.defaults();
    Optional<ImagePlus> front = Optional.ofNullable(WindowManager.getCurrentImage());
    if (values.containsKey("segmenter") && values.containsKey("image")) {
      front
          .flatMap(image -> new FrontImage(image).origin())
          .ifPresent(file -> values.replace("out", besides(file)));
    }
    values.putAll(ENTERED.getOrDefault(key(form), Map.of()));
    values.replace("overwrite", "false");
    if (!lastRun.isEmpty()) {
      values.replace("run", lastRun);
    }
    return values;
  }

  private static String besides(Path file) {
    return file.resolveSibling(
            file.getFileName().toString().replaceFirst("\\.\\w+$", "") + "-recut")
        .toString();
  }

  static synchronized void entered(Form form, Map<String, String> values) {
    ENTERED.put(key(form), values);
    String run = values.getOrDefault(values.containsKey("segmenter") ? "out" : "run", "");
    lastRun = run.isEmpty() ? lastRun : run;
  }

  static synchronized void ran(Path run) {
    lastRun = run.toString();
  }

  /** One image's voxel size or threshold must not be offered for the next. */
  private static String key(Form form) {
    ImagePlus front = WindowManager.getCurrentImage();
    return form.label() + (front == null ? 0 : front.getID());
  }
}
