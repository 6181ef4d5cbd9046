package org.recut.pipeline.unet;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.format.Selection;
import org.recut.io.image.Images;
import org.recut.io.text.CsvRow;
import org.recut.io.text.TextFiles;
import org.recut.io.tiff.TiffWriter;
import org.recut.phantom.Labels;
import org.recut.phantom.TrainingExample;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.ResultFiles;
import org.recut.pipeline.folder.Fingerprints;
import org.recut.pipeline.folder.RunFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;
import org.recut.volume.Volume;

/**
 * A folder of NAME.image.tif and NAME.labels.tif, which the training script reads.
 *
 * @param overwrite whether examples that are there already may be replaced
 */
public record TrainingSet(Path folder, boolean overwrite) {
  /** Trees are stored to four decimals, so one that has moved by less has not been edited. */
  private static final double UNMOVED_UM = 0.01;

  /** Writes the first so many of the phantoms that the shipped model learned from. */
  public void addPhantoms(int count, Job job) {
    for (int i = 0; i < count; i++) {
      requireFree(phantomName(i));
    }
    job.monitor().begin("phantoms", count);
    job.forEach(
        count,
        i -> {
          write(phantomName(i), TrainingExample.random(i), Job.serial());
          job.monitor().advance(1);
        });
  }

  private static String phantomName(int seed) {
    return String.format(Locale.ROOT, "phantom-%05d", seed);
  }

  /**
   * Writes the windows of a run's proofread neurons, and returns how many there are. The labels of
   * a window show every tree of the run, since a neighbour that is left out would be taught as
   * background.
   *
   * @param all whether a neuron that nobody has edited counts as proofread too
   */
  public int addWindows(Run run, boolean all, Job job) {
    Map<String, Point> offsets = offsets(run);
    Map<String, Forest> trees = new LinkedHashMap<>();
    run.neurons().forEach(cell -> trees.put(cell.name(), cell.forest()));
    Map<String, Forest> proofread = proofread(run, offsets, trees);
    trees.putAll(proofread);
    List<String> names =
        offsets.keySet().stream().filter(name -> all || proofread.containsKey(name)).toList();
    if (names.isEmpty()) {
      throw new BadInputException(
          run.folder(),
          "none of its windows has a proofread tree",
          "Correct some, save them in proofread/ or edit those in windows/; or give --all if they are right as they are");
    }
    names.forEach(this::requireFree);
    Forest.Builder builder = new Forest.Builder();
    trees.values().forEach(builder::addAll);
    Forest everyone = builder.build();
    job.monitor().begin("labels", names.size());
    offsets.forEach(
        (name, offset) -> {
          if (names.contains(name)) {
            addWindow(run, name, everyone.shifted(offset.times(-1)), job);
            job.monitor().advance(1);
          }
        });
    return names.size();
  }

  /**
   * The trees that a person has worked on, in the whole image. One that was edited in its window
   * counts as it is there, unless it has also been saved from SNT.
   */
  private static Map<String, Forest> proofread(
      Run run, Map<String, Point> offsets, Map<String, Forest> result) {
    Map<String, Forest> edited = new LinkedHashMap<>();
    if (run.files().layer() == ResultFiles.Layer.AUTOMATIC) {
      return edited;
    }
    run.files().touched().stream()
        .filter(result::containsKey)
        .forEach(name -> edited.put(name, result.get(name)));
    Set<String> drawn = run.files().drawn().keySet();
    offsets.forEach(
        (name, offset) -> {
          Path file = window(run, name + ".swc");
          String written = run.manifest().files().get(RunFiles.WINDOWS + "/" + name + ".swc");
          if (!drawn.contains(name) && !Fingerprints.of(file).equals(written)) {
            Forest tree = ResultFiles.read(file, run.manifest()).shifted(offset);
            if (!result.containsKey(name) || differ(tree, result.get(name))) {
              edited.put(name, tree);
            }
          }
        });
    return edited;
  }

  private static boolean differ(Forest a, Forest b) {
    boolean same = a.size() == b.size();
    for (int node = 0; same && node < a.size(); node++) {
      same =
          a.parent(node) == b.parent(node)
              && a.position(node).distance(b.position(node)) < UNMOVED_UM
              && Math.abs(a.radius(node) - b.radius(node)) < UNMOVED_UM;
    }
    return !same;
  }

  private static Path window(Run run, String file) {
    return run.folder().resolve(RunFiles.WINDOWS).resolve(file);
  }

  /** Where each neuron's window starts, in micrometres. One that was deleted is left out. */
  private static Map<String, Point> offsets(Run run) {
    Path table = window(run, "windows.csv");
    String remedy = "Run recut windows --run " + run.folder();
    if (!Files.exists(table)) {
      throw new BadInputException(run.folder(), "it has no proofreading windows", remedy);
    }
    Set<String> names = Set.copyOf(run.names());
    Map<String, Point> offsets = new LinkedHashMap<>();
    for (CsvRow row : CsvRow.split(TextFiles.read(table), ',')) {
      if (names.contains(row.cell(0)) && Files.exists(window(run, row.cell(0) + ".tif"))) {
        try {
          Point corner =
              new Point(
                  Integer.parseInt(row.cell(1)),
                  Integer.parseInt(row.cell(2)),
                  Integer.parseInt(row.cell(3)));
          offsets.put(row.cell(0), run.manifest().input().toUm(corner));
        } catch (NumberFormatException e) {
          throw new BadInputException(table, "line " + row.line() + " is damaged", remedy, e);
        }
      }
    }
    return offsets;
  }

  private void addWindow(Run run, String name, Forest trees, Job job) {
    try (Volume file = Volume.of(Images.open(window(run, name + ".tif"), Selection.DEFAULT))) {
      Volume labels = Volume.of(Labels.of(trees, file.size(), run.voxelSize()));
      write(name, new TrainingExample(file.withVoxelSize(run.voxelSize()), labels), job);
    }
  }

  private void requireFree(String name) {
    for (Path file : List.of(image(name), labels(name))) {
      if (!overwrite && Files.exists(file)) {
        throw new BadInputException(
            file, "it is there already", "Give another --out, or add --overwrite");
      }
    }
  }

  private Path image(String name) {
    return folder.resolve(name + ".image.tif");
  }

  private Path labels(String name) {
    return folder.resolve(name + ".labels.tif");
  }

  /** Labels first, so that a killed run leaves no image without them. */
  private void write(String name, TrainingExample example, Job job) {
    TiffWriter.write(labels(name), example.labels(), job);
    TiffWriter.write(image(name), example.image(), job);
  }
}
