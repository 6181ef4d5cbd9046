package org.recut.command.analyze;

import java.io.File;
import java.util.ArrayList;
import java.util.List;
import org.recut.analysis.Bar;
import org.recut.analysis.Barcode;
import org.recut.analysis.Cell;
import org.recut.analysis.PersistenceImage;
import org.recut.analysis.PlaneLimits;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.plot.Charts;
import org.recut.plot.Colours;
import org.recut.plot.NeuronCharts;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut barcode}. */
@Plugin(
    type = Command.class,
    name = "barcode",
    menuPath = "Plugins>Recut>Results>Persistence Barcode...",
    description =
        "Lists a neuron's persistence barcode. That is the Topological Morphology Descriptor: a"
            + " bar for each tip, born at the tip's distance and dying at the fork where it meets a"
            + " farther one. The plots of several cells pool their bars and average their images.",
    headless = true)
public final class BarcodeCommand extends PersistenceCommand {
  @Parameter(label = "Trees", description = CELLS, style = "both", persist = false)
  @Usage(positional = true, dialog = true)
  private File swc;

  @Override
  public String example() {
    return "cell.swc --filtration radial --out plots";
  }

  @Override
  protected void run(Host host, Job job) {
    Outputs outputs = outputs(host, "barcode.csv", "image.csv", "barcode", "diagram", "image");
    List<Cell> cells = reader(job).read(List.of(Values.path(swc)));
    List<Barcode> barcodes = Barcode.of(cells, filtration(), origin(), job);
    String name = cells.size() == 1 ? cells.get(0).name() : cells.size() + " cells";
    outputs.show("barcode.csv", table("Bars of " + name, cells, barcodes));

    Barcode pooled = Barcode.pooled(barcodes);
    outputs.show("barcode", NeuronCharts.barcode("Barcode of " + name, pooled, filtration()));
    List<Charts.Series> points = List.of(NeuronCharts.points("", Colours.BLUE, pooled.bars()));
    outputs.show("diagram", NeuronCharts.diagram("Diagram of " + name, points, filtration()));
    String title = "Image of " + name;
    outputs.show(
        "image",
        () -> {
          PlaneLimits limits = PlaneLimits.of(barcodes);
          PersistenceImage image =
              PersistenceImage.mean(PersistenceImage.of(barcodes, limits, job), limits);
          outputs.save("image.csv", ImageTable.of(List.of("density"), List.of(image)));
          return NeuronCharts.image(title, image, filtration(), false);
        });
    finish(outputs);
  }

  private static Table table(String title, List<Cell> cells, List<Barcode> barcodes) {
    int columns = cells.size() == 1 ? 2 : 3;
    List<List<?>> rows = new ArrayList<>();
    for (int i = 0; i < cells.size(); i++) {
      for (Bar bar : barcodes.get(i).bars()) {
        rows.add(List.of(bar.birth(), bar.death(), cells.get(i).name()).subList(0, columns));
      }
    }
    return new Table(title, List.of("birth", "death", "cell").subList(0, columns), rows);
  }
}
