package org.recut.command.analyze;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.command.shared.ImageCommand;
import org.recut.io.format.Selection;
import org.recut.io.seeds.Seeds;
import org.recut.objects.CentreScore;
import org.recut.objects.Region;
import org.recut.objects.mask.Agreement;
import org.recut.objects.mask.RunMask;
import org.recut.pipeline.input.InputImage;
import org.recut.tree.Point;
import org.recut.tree.Soma;
import org.recut.volume.VoxelSize;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut score}. */
@Plugin(
    type = Command.class,
    name = "score",
    menuPath = "Plugins>Recut>Tools>Score Against a Mask...",
    description =
        "Scores a label volume against a true mask. It gives Dice and the mean and maximum"
            + " Hausdorff distances. In both images, voxels above 0 count.",
    headless = true)
public final class ScoreCommand extends ImageCommand {
  @Parameter(
      label = "Labels",
      description = IMAGE,
      style = "both",
      required = false,
      persist = false)
  @Usage(positional = true, dialog = true)
  private @Nullable File image;

  @Parameter(
      label = "True mask",
      description = "An image of the same size.",
      style = "both",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File mask;

  @Parameter(
      label = "True centres (optional)",
      description =
          "A file of true centres, in any format that --seeds takes, to count those found.",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File centres;

  @Parameter(
      label = "Tolerance (um)",
      description = "How far a centroid may be from its true centre, in um.",
      min = "0",
      persist = false)
  private double tolerance_um = 5;

  @Parameter(type = ItemIO.OUTPUT, label = "Table", description = "The scores.")
  @Nullable Table table;

  @Override
  public String example() {
    return "cortex-cells/cells.tif truth.tif --centres centres.csv";
  }

  @Override
  protected void run(Host host, Job job) {
    try (InputImage labels = open(host, image);
        InputImage truth =
            openBeside(
                host, Optional.of(Values.path(mask)), Selection.DEFAULT, labels.identity())) {
      VoxelSize voxel = labels.volume().voxelSize();
      Optional<List<Point>> points =
          Values.optionalPath(centres).map(file -> read(host, file, labels));
      RunMask found = RunMask.of(labels.volume(), job);
      RunMask expected = RunMask.of(truth.volume(), job);
      Agreement agreement = Agreement.of(found, expected, voxel, job);
      List<String> columns =
          new ArrayList<>(List.of("dice", "mean_hausdorff_um", "max_hausdorff_um"));
      List<Number> row =
          new ArrayList<>(
              List.of(agreement.dice(), agreement.meanHausdorffUm(), agreement.maxHausdorffUm()));
      if (points.isPresent()) {
        List<Point> centroids = CentreScore.centroids(labels.volume(), found, job);
        CentreScore score = CentreScore.of(centroids, points.get(), tolerance_um, expected, voxel);
        columns.addAll(List.of("centres", "found", "false", "false_outside_mask"));
        row.addAll(
            List.of(
                score.centres(),
                score.matched(),
                score.objects() - score.matched(),
                score.outsideMask()));
      }
      table = new Table("Score", columns, List.of(row));
      host.showTable(table);
    }
  }

  /** The centres in the region, counted from its corner. */
  private static List<Point> read(Host host, Path file, InputImage labels) {
    Region region = new Region(labels.identity().region(), labels.volume().voxelSize());
    Seeds seeds = Seeds.read(file, region.voxel());
    seeds.warnings().forEach(host.monitor()::warn);
    return seeds.somas().stream()
        .map(Soma::centre)
        .filter(region::contains)
        .map(centre -> centre.minus(region.corner()))
        .toList();
  }
}
