package org.recut.pipeline;

import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.PathMatcher;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.regex.PatternSyntaxException;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.io.store.Listing;
import org.recut.io.text.Csv;
import org.recut.io.text.TextFiles;
import org.recut.pipeline.folder.Manifest;
import org.recut.pipeline.folder.RunFiles;
import org.recut.pipeline.folder.StageRecord;
import org.recut.pipeline.settings.Stage;
import org.recut.pipeline.verdict.Doubt;

/**
 * The images of a folder, each to be reconstructed into a run folder of its own.
 *
 * @param pattern a glob for their names; blank for all but what is plainly no image
 */
public record Batch(Path folder, String pattern, Path out) {
  public static final List<String> COLUMNS =
      List.of(
          "image",
          "status",
          "neurons",
          "cable_um",
          "review_places",
          "seconds",
          "message",
          "verdict");

  private static final String SUMMARY = "summary.csv";

  /** How a summary of any release begins. */
  private static final String OWN_HEADER =
      String.join(",", COLUMNS.subList(0, COLUMNS.indexOf("verdict")));

  private static final String NO_IMAGE =
      "(?s).*\\.(txt|md|log|csv|tsv|xlsx?|docx?|pdf|json|html|e?swc|traces|marker|apo|roi|zip|ijm|py|sh|db|ini)";

  /** Reconstructs one image. */
  @FunctionalInterface
  public interface Work {
    Run reconstruct(Path image, Path runFolder);
  }

  /**
   * What became of one image.
   *
   * @param cells one for each of the {@link #COLUMNS}
   */
  public record Row(boolean done, List<Object> cells) {}

  /** Works through the images, past any that fail, and keeps {@code summary.csv} up to date. */
  public List<Row> run(Work work, boolean overwrite, Consumer<String> remarks) {
    List<String> names = images();
    Path summary = out.resolve(SUMMARY);
    Csv csv = new Csv(COLUMNS);
    if (!overwrite && Files.exists(summary) && !TextFiles.read(summary).startsWith(OWN_HEADER)) {
      throw new BadInputException(
          summary, "Recut did not write it", "Give another --out, or add --overwrite");
    }
    csv.write(summary);
    List<String> stems = names.stream().map(name -> stem(name).toLowerCase(Locale.ROOT)).toList();
    List<Row> rows = new ArrayList<>();
    for (String name : names) {
      boolean unique = Collections.frequency(stems, stems.get(rows.size())) == 1;
      remarks.accept("[" + (rows.size() + 1) + "/" + names.size() + "] " + name);
      Row row = attempt(work, name, out.resolve(unique ? stem(name) : name + ".run"), remarks);
      rows.add(row);
      csv.row(row.cells).write(summary);
    }
    return rows;
  }

  /** An image's name without its ending. */
  public static String stem(String name) {
    return name.replaceFirst("(?i)(?<=.)(\\.ome)?\\.[a-z][a-z0-9]*(\\.gz)?$", "");
  }

  private Row attempt(Work work, String name, Path runFolder, Consumer<String> remarks) {
    try {
      Run run = work.reconstruct(folder.resolve(name), runFolder);
      Manifest manifest = run.manifest();
      Map<String, Number> counts = manifest.of(Stage.SEPARATE).orElseThrow().counts();
      List<Object> cells = new ArrayList<>(List.of(name, "done"));
      COLUMNS.subList(2, 5).forEach(key -> cells.add(counts.getOrDefault(key, 0).longValue()));
      cells.add(manifest.stages().stream().mapToDouble(StageRecord::seconds).sum());
      Stream<String> reasons = run.reasons().stream().map(Doubt::text);
      cells.add(
          Stream.concat(reasons, run.warnings().stream())
              .distinct()
              .collect(Collectors.joining(" ")));
      cells.add(run.verdict());
      return new Row(true, cells);
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      String message =
          e instanceof BadInputException ? String.valueOf(e.getMessage()) : e.toString();
      remarks.accept("Failed: " + message);
      return new Row(
          false,
          List.of(name, "failed", Double.NaN, Double.NaN, Double.NaN, Double.NaN, message, ""));
    }
  }

  private List<String> images() {
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(folder, "it is not a folder", "Give the folder of the images");
    }
    PathMatcher wanted = matcher();
    List<String> names = Listing.visible(folder);
    names.removeIf(name -> !wanted.matches(Path.of(name)) || holdsResults(folder.resolve(name)));
    if (names.isEmpty()) {
      throw new BadInputException(
          folder,
          pattern.isBlank() ? "it holds no image" : "nothing in it matches " + pattern,
          "Check the folder and --pattern");
    }
    return names;
  }

  private boolean holdsResults(Path entry) {
    return out.toAbsolutePath().normalize().startsWith(entry.toAbsolutePath().normalize())
        || Files.exists(entry.resolve(RunFiles.MANIFEST))
        || Files.exists(entry.resolve(SUMMARY));
  }

  private PathMatcher matcher() {
    if (pattern.isBlank()) {
      return name -> !name.toString().toLowerCase(Locale.ROOT).matches(NO_IMAGE);
    }
    try {
      return folder.getFileSystem().getPathMatcher("glob:" + pattern);
    } catch (PatternSyntaxException e) {
      throw new BadInputException(
          "--pattern", pattern + " is no pattern", "Give one like *.tif", e);
    }
  }
}
