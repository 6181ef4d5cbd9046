package org.recut.command.analyze;

import java.io.File;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.recut.analysis.Cell;
import org.recut.analysis.Morphometry;
import org.recut.analysis.Sholl;
import org.recut.base.Job;
import org.recut.base.LazyList;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.io.text.Decimals;
import org.recut.plot.NeuronCharts;
import org.recut.tree.Point;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut measure}. */
@Plugin(
    type = Command.class,
    name = "measure",
    menuPath = "Plugins>Recut>Results>Measure Neurons...",
    description =
        "Measures neurons. A row for each has its cable, tips, forks, branch order, volume, extent"
            + " and Sholl profile.",
    headless = true)
public final class MeasureCommand extends AnalysisCommand {
  private static final List<String> COLUMNS =
      List.of(
          "cell",
          "cable_um",
          "stems",
          "forks",
          "tips",
          "branch_order",
          "longest_path_um",
          "volume_um3",
          "extent_x_um",
          "extent_y_um",
          "extent_z_um",
          "sholl_peak",
          "sholl_peak_radius_um");

  @Parameter(
      label = "Trees",
      description = "SWC or .traces files, folders of them, or run folders.",
      style = "both",
      persist = false)
  @Usage(positional = true, dialog = true)
  private File[] swc;

  @Parameter(
      label = "Sholl step (um)",
      description = "The distance between the spheres of the Sholl profile, in um.",
      min = "0.001",
      persist = false)
  @Usage(dialog = true)
  private double sholl_step_um = 10;

  @Override
  public String example() {
    return "run/neurons/*.swc --sholl-step-um 20 > measures.csv";
  }

  @Override
  protected void run(Host host, Job job) {
    Outputs outputs = outputs(host, "measures.csv", "sholl");
    List<Measured> cells =
        reader(job).map(Arrays.stream(swc).map(Values::path).toList(), this::measure);
    List<Sholl> profiles = cells.stream().map(Measured::sholl).toList();
    int spheres = profiles.stream().mapToInt(sholl -> sholl.crossings().length).max().orElse(0);
    List<String> columns = new ArrayList<>(COLUMNS);
    for (int sphere = 0; sphere < spheres; sphere++) {
      columns.add("sholl_" + Decimals.format(profiles.get(0).radius(sphere), 6) + "_um");
    }
    // One far-reaching cell widens every row, so the rows are made only as they are written.
    List<List<Object>> rows = LazyList.of(cells.size(), i -> row(cells.get(i), spheres));
    outputs.show("measures.csv", new Table("Neuron measures", columns, rows));
    outputs.show("sholl", NeuronCharts.sholl(profiles));
    finish(outputs);
  }

  private record Measured(String name, Morphometry measures, Sholl sholl) {}

  private Measured measure(Cell cell) {
    return new Measured(
        cell.name(), Morphometry.of(cell.forest()), Sholl.of(cell.forest(), sholl_step_um));
  }

  private static List<Object> row(Measured cell, int spheres) {
    Morphometry measures = cell.measures();
    Sholl sholl = cell.sholl();
    Point extent = measures.bounds().extent();
    List<Object> row = new ArrayList<>();
    Collections.addAll(
        row,
        cell.name(),
        measures.cable(),
        measures.stems(),
        measures.forks(),
        measures.tips(),
        measures.branchOrder(),
        measures.longestPath(),
        measures.volume(),
        extent.x(),
        extent.y(),
        extent.z(),
        sholl.peak(),
        sholl.peakRadius());
    Arrays.stream(Arrays.copyOf(sholl.crossings(), spheres)).forEach(row::add);
    return row;
  }
}
