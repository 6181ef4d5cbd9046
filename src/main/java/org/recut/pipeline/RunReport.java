package org.recut.pipeline;

import com.google.gson.JsonElement;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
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
  private RunReport() {}

  /** The page of a run that has its neurons. */
  public static String html(Run run, Job job) {
    NamedTrees trees = new NamedTrees(run.neurons(), run.unassigned(), run.review());
    Stored.Home home = new Stored.Home(run.folder(), run.manifest(), job);
    Optional<Picture> picture = StoredFiles.PICTURE.read(home).orElseThrow();
    return html(run.manifest(), picture, run.foreground(job), trees, job);
  }

  static String html(
      Manifest manifest,
      Optional<Picture> picture,
      Foreground foreground,
      NamedTrees trees,
      Job job) {
    Map<String, String> settings = input(manifest.input());
    flatten("", RunJson.tree(manifest.settings()), settings);
    settings.remove("orientation");
    settings.put("seeds", String.valueOf(manifest.settings().get(Settings.SEEDS).size()));
    settings.put("Recut", manifest.recutVersion());
    String name = manifest.input().name();
    return Report.html(
        new RunSummary(
            name.substring(Math.max(name.lastIndexOf('/'), name.lastIndexOf('\\')) + 1),
            picture,
            foreground,
            trees.neurons(),
            trees.unassigned(),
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
