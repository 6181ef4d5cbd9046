package org.recut.pipeline;

import com.google.gson.JsonElement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.recut.base.Job;
import org.recut.grid.Foreground;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.NamedTrees;
import org.recut.pipeline.folder.Picture;
import org.recut.pipeline.folder.StageRecord;
import org.recut.pipeline.folder.Stored;
import org.recut.pipeline.folder.StoredFiles;
import org.recut.pipeline.report.Report;
import org.recut.pipeline.report.RunSummary;
import org.recut.pipeline.settings.ImageIdentity;
import org.recut.pipeline.settings.RunJson;
import org.recut.pipeline.settings.Settings;
import org.recut.volume.Box;

/** Gathers from a run what {@code report.html} shows. */
public final class RunReport {
  /** More foreground than this is not read for the page's sake: it would not fit a small heap. */
  private static final long MOST_VOXELS_SHOWN = 1 << 22;

  private RunReport() {}

  /** The page of a run that has its neurons. */
  public static String html(Run run, Job job) {
    Stored.Home home = new Stored.Home(run.folder(), run.manifest(), job);
    Optional<Picture> picture = StoredFiles.PICTURE.read(home).orElseThrow();
    return html(run.manifest(), picture, () -> Optional.of(run.foreground(job)), trees(run), job);
  }

  static NamedTrees trees(Run run) {
    return new NamedTrees(run.neurons(), run.strays(), run.review());
  }

  /**
   * The page of a run.
   *
   * @param foreground in voxels of the whole image, if it can be had. It is asked for only if it is
   *     small, as one more layer of the projections.
   */
  static String html(
      Manifest manifest,
      Optional<Picture> picture,
      Supplier<Optional<Foreground>> foreground,
      NamedTrees trees,
      Job job) {
    Map<String, String> settings = input(manifest.input());
    flatten("", RunJson.tree(manifest.settings()), settings);
    settings.remove("orientation");
    settings.put("seeds", String.valueOf(manifest.settings().get(Settings.SEEDS).size()));
    settings.put("Recut", manifest.recutVersion());
    long active = manifest.activeVoxels();
    String name = manifest.input().name();
    return Report.html(
        new RunSummary(
            name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1),
            new RunSummary.Scene(
                manifest.input().size(),
                manifest.input().voxelSizeUm(),
                active,
                picture,
                active <= MOST_VOXELS_SHOWN ? foreground.get() : Optional.empty()),
            trees.neurons(),
            trees.strays()::forEach,
            trees.review(),
            new RunSummary.Trust(manifest.verdict(), manifest.reasons(), manifest.confidence()),
            manifest.warnings(),
            settings,
            manifest.stages().stream().map(RunReport::cost).toList()),
        job);
  }

  private static Map<String, String> input(ImageIdentity image) {
    Map<String, String> shown = new LinkedHashMap<>();
    shown.put("image", image.name());
    flatten("", RunJson.tree(image.selection()), shown);
    shown.put("channel", String.valueOf(Math.max(0, image.selection().channel())));
    shown.remove("dataset", "");
    Box box = image.region();
    shown.put("region", box.size() + " from " + box.x0() + ", " + box.y0() + ", " + box.z0());
    return shown;
  }

  private static void flatten(String name, JsonElement json, Map<String, String> into) {
    if (json.isJsonObject()) {
      json.getAsJsonObject()
          .asMap()
          .forEach((key, value) -> flatten((name + " " + key).strip(), value, into));
    } else {
      into.put(name, json.isJsonPrimitive() ? json.getAsString() : json.toString());
    }
  }

  private static RunSummary.StageCost cost(StageRecord record) {
    return new RunSummary.StageCost(
        record.stage().toString(), record.seconds(), record.peakHeapBytes(), record.counts());
  }
}
