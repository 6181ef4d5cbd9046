package org.recut.command.analyze;

import java.io.File;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.identify.Statistics;
import org.scijava.ItemIO;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut statistics}. */
@Plugin(
    type = Command.class,
    name = "statistics",
    menuPath = "Plugins>Recut>Tools>Structure Statistics...",
    description =
        "Reports on what identify found in a region. It reads only the database, not the image.",
    headless = true)
public final class StatisticsCommand extends RecutCommand {
  @Parameter(
      label = "Results of Identify Structures",
      description = "The folder that identify wrote, or its objects.sqlite.",
      style = "both",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File results;

  @Parameter(
      label = "Region (voxels)",
      description =
          "Only the voxels from X0,Y0,Z0 up to, but not including, X1,Y1,Z1 of the whole image."
              + " Default: all that was analysed.",
      required = false,
      persist = false)
  @Usage(value = "X0,Y0,Z0,X1,Y1,Z1", dialog = true)
  private String region = "";

  @Parameter(
      label = "Output folder (optional)",
      description = "Where to save statistics.csv and report.html, which has the plots.",
      style = "directory",
      required = false,
      persist = false)
  @Usage(dialog = true)
  private @Nullable File out;

  @Parameter(label = "Overwrite", description = "Replace an earlier report.", persist = false)
  private boolean overwrite;

  @Parameter(type = ItemIO.OUTPUT, label = "Table", description = "The statistics of each class.")
  @Nullable Table table;

  @Override
  public String example() {
    return "cortex-cells --region 0,200,0,1000,400,100 --out layer4";
  }

  @Override
  protected void run(Host host, Job job) {
    Outputs shown =
        new Outputs(
            host, Values.optionalPath(out), List.of("statistics.csv", "report.html"), overwrite);
    Statistics all = Statistics.read(Values.path(results));
    Statistics part = Values.box("--region", region).map(all::within).orElse(all);
    shown.show("statistics.csv", new Table("Structures", Statistics.COLUMNS, part.rows()));
    shown.save("report.html", () -> part.page().html());
    table = shown.finish().orElse(null);
    Values.optionalPath(out).ifPresent(folder -> host.showPage(folder.resolve("report.html")));
  }
}
