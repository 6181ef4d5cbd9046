package org.recut.pipeline.identify;

import java.io.IOException;
import java.math.BigDecimal;
import java.math.MathContext;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.io.chunked.Pyramid;
import org.recut.io.image.ImageWriters;
import org.recut.io.image.OutputFormat;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.io.text.Csv;
import org.recut.objects.Centrelines;
import org.recut.objects.Population;
import org.recut.objects.Recipe;
import org.recut.objects.Region;
import org.recut.objects.mask.LabelSource;
import org.recut.pipeline.input.InputImage;
import org.recut.plot.Canvas;
import org.recut.plot.Figure;
import org.recut.plot.Raster;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Volume;
import org.recut.volume.VoxelSize;

/** The folder that {@code identify} writes. It touches no file but those that it makes. */
public final class ObjectFolder {
  static final String DATABASE = "objects.sqlite";
  private static final String TABLE = "objects.csv";
  private static final String STATISTICS = "statistics.csv";
  private static final String RECIPE = "recipe.ini";
  private static final String REPORT = "report.html";
  private static final MathContext DIGITS = new MathContext(11);
  private static final int PICTURE = 640;
  private static final int LEGEND_LINE = 20;

  private final Path folder;
  private final Recipe recipe;
  private final String format;

  /**
   * Checks, before any work is done, that the results can be written and that nothing is lost.
   *
   * @param format the ending of the label volumes' names
   * @param inputs files that even overwriting must spare
   */
  public ObjectFolder(
      Path folder, Recipe recipe, String format, boolean overwrite, List<Path> inputs) {
    this.folder = folder;
    this.recipe = recipe;
    this.format = format;
    List<Path> targets = new ArrayList<>();
    for (var rule : recipe.classes()) {
      ImageWriters.checkName(volume(rule.name()));
      targets.addAll(List.of(volume(rule.name()), flat(rule.name())));
    }
    List.of(DATABASE, TABLE, STATISTICS, RECIPE, REPORT)
        .forEach(n -> targets.add(folder.resolve(n)));
    try {
      for (Path target : targets) {
        checkFree(target, overwrite, inputs);
      }
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw FileFaults.writing(folder, e);
    }
  }

  private static void checkFree(Path target, boolean overwrite, List<Path> inputs)
      throws IOException {
    for (Path input : inputs) {
      if (Files.exists(target) && input.toRealPath().startsWith(target.toRealPath())) {
        throw new BadInputException(
            target, "a result would replace this input", "Choose another --out");
      }
    }
    if (!overwrite && Files.exists(target, LinkOption.NOFOLLOW_LINKS)) {
      throw new BadInputException(
          target, "it is there already", "Choose another --out, or give --overwrite");
    }
  }

  private Path volume(String name) {
    return folder.resolve(name + "." + format);
  }

  private Path flat(String name) {
    return folder.resolve(name + "-flat.tif");
  }

  public Path report() {
    return folder.resolve(REPORT);
  }

  /** Traces what is to be traced, and writes everything, the report last. */
  public Statistics write(
      InputImage input, double threshold, List<Population> populations, Job job) {
    VoxelSize voxel = input.volume().voxelSize();
    AtomicFiles.write(folder.resolve(RECIPE), recipe.text());
    for (Population population : populations) {
      Path target = volume(population.rule().name());
      Volume labels = labels(population, voxel, false);
      Pyramid plan =
          new Pyramid(
              labels.size(), labels.type(), Optional.of(voxel), Pyramid.DEFAULT_CHUNK, true);
      ImageWriters.write(target, OutputFormat.of(target), labels, plan, job);
      ImageWriters.write(flat(population.rule().name()), labels(population, voxel, true), job);
    }
    Region region = new Region(input.identity().region(), voxel);
    List<Findings.Group> groups = populations.stream().map(p -> group(p, region, job)).toList();
    job.monitor().begin("Writing tables", 0);
    Csv table = new Csv(ObjectDatabase.columns());
    groups.forEach(
        group ->
            ObjectDatabase.rows(group)
                .map(row -> row.stream().map(ObjectFolder::cell).toList())
                .forEach(table::row));
    table.write(folder.resolve(TABLE));
    ObjectDatabase.write(
        folder.resolve(DATABASE), new Findings(input.volume().name(), region, threshold, groups));

    Statistics statistics = Statistics.read(folder);
    Csv summary = new Csv(Statistics.COLUMNS);
    statistics.rows().forEach(summary::row);
    summary.write(folder.resolve(STATISTICS));
    var page = statistics.page().section("Outlines");
    input.warnings().forEach(page::warning);
    AtomicFiles.write(report(), page.figures(List.of(picture(input, populations))).html());
    return statistics;
  }

  /** Significant digits, since an electron microscope's volumes vanish in six decimals. */
  private static Object cell(Object value) {
    if (!(value instanceof Double number) || !Double.isFinite(number)) {
      return value;
    }
    BigDecimal rounded = BigDecimal.valueOf(number).round(DIGITS).stripTrailingZeros();
    return rounded.setScale(Math.max(0, rounded.scale()));
  }

  private static Volume labels(Population population, VoxelSize voxel, boolean flat) {
    return Volume.of(new LabelSource(population.rule().name(), population.labels(), voxel, flat));
  }

  private static Findings.Group group(Population population, Region region, Job job) {
    return new Findings.Group(
        population.rule().name(),
        population.structures().stream().map(structure -> structure.in(region)).toList(),
        population.rule().traced()
            ? Optional.of(
                Centrelines.of(population, region.voxel(), job).stream()
                    .map(segment -> segment.shifted(region.corner()))
                    .toList())
            : Optional.empty());
  }

  /** The middle plane with every class outlined, and a legend under it. */
  public static Figure picture(InputImage input, List<Population> populations) {
    Volume image = input.volume();
    Box view = Overlay.view(image.size(), image.size().z() / 2);
    List<Block> layers =
        populations.stream().map(p -> labels(p, image.voxelSize(), false).read(view)).toList();
    Raster raster = new Overlay(image.read(view)).outlined(layers);
    double scale = PICTURE / (double) Math.max(view.width(), view.height());
    int height = (int) Math.ceil(scale * view.height());
    String title = "Plane " + (input.identity().region().z0() + view.z0());
    return new Figure(
        title,
        PICTURE,
        height + LEGEND_LINE * (populations.size() + 1),
        canvas -> {
          canvas.image(raster, 0, 0, scale * view.width(), height);
          canvas.text(title, PICTURE - 8, height + LEGEND_LINE, Canvas.Label.END, 0);
          for (int i = 0; i < populations.size(); i++) {
            int y = height + LEGEND_LINE * (i + 1);
            canvas.rectangle(8, y - Canvas.TEXT_SIZE + 2, 10, 10, Overlay.colour(i));
            canvas.text(populations.get(i).rule().name(), 24, y, Canvas.Label.START, 0);
          }
        });
  }
}
