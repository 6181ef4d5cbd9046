package org.recut.command.analyze;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.DoublePredicate;
import java.util.stream.IntStream;
import org.recut.analysis.Barcode;
import org.recut.analysis.Cell;
import org.recut.analysis.ReferenceSet;
import org.recut.analysis.ReferenceSet.Nearest;
import org.recut.analysis.SomaPair;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.CellReader;
import org.recut.pipeline.export.RunReview;
import org.recut.plot.Charts;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.tree.ReviewPlace;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut flag}. */
@Plugin(
    type = Command.class,
    name = "flag",
    menuPath = "Plugins>Recut>Results>Flag Unusual Neurons...",
    description =
        "Flags neurons whose barcode is far from those of good cells. In a run folder they are added"
            + " to review.csv and to the report.",
    headless = true)
public final class FlagCommand extends PersistenceCommand {
  private static final String REASON = "barcode";

  @Parameter(label = "Trees to judge", description = CELLS, style = "both", persist = false)
  @Usage(positional = true, dialog = true)
  private File cells;

  @Parameter(
      label = "Good cells",
      description = "A folder of good cells of the same kind, or a run: at least 3, better 20.",
      style = "directory",
      persist = false)
  @Usage(dialog = true)
  private File reference;

  @Parameter(
      label = "Greatest distance",
      description =
          "A cell farther than this from every good cell is flagged; 0 is equal, and 1 has nothing"
              + " in common. Default: a little more than the good cells lie from each other.",
      required = false,
      min = "0",
      max = "1",
      persist = false)
  @Usage(value = "V", dialog = true)
  private String max_distance = "";

  @Override
  public String example() {
    return "results --reference proofread-cells";
  }

  @Override
  protected void run(Host host, Job job) {
    Outputs outputs = outputs(host, "flags.csv", "flags");
    Path path = Values.path(cells);
    CellReader reader = reader(job);
    List<Cell> good = reader.read(List.of(Values.path(reference)));
    if (good.size() < ReferenceSet.FEWEST) {
      throw new BadInputException(
          reference,
          "it holds only " + Digits.counted(good.size(), "cell"),
          "Give at least " + ReferenceSet.FEWEST + " good cells");
    }
    if (CellReader.isRun(path) && !automatic()) {
      RunReview.replace(
          path, REASON, neurons -> judge(neurons, good, outputs, host, job), overwrite(), job);
    } else {
      judge(reader.read(List.of(path)), good, outputs, host, job);
    }
    finish(outputs);
  }

  /** Shows each cell's distance, and returns a place to review for each that is too far. */
  private List<ReviewPlace> judge(
      List<Cell> judged, List<Cell> good, Outputs outputs, Host host, Job job) {
    job.monitor().begin("Comparing barcodes", 0);
    ReferenceSet set = new ReferenceSet(Barcode.of(good, filtration(), origin(), job));
    OptionalDouble given = Values.optionalNumber("--max-distance", max_distance);
    double limit = given.orElseGet(() -> set.limit(job));
    List<Barcode> barcodes = Barcode.of(judged, filtration(), origin(), job);
    List<Nearest> found = job.map(judged.size(), i -> set.nearest(barcodes.get(i)));
    List<List<?>> rows = new ArrayList<>();
    List<ReviewPlace> places = new ArrayList<>();
    for (int i = 0; i < judged.size(); i++) {
      Cell cell = judged.get(i);
      Nearest nearest = found.get(i);
      String name = good.get(nearest.cell()).name();
      boolean flagged = nearest.distance() > limit;
      rows.add(List.of(cell.name(), flagged ? 1 : 0, nearest.distance(), limit, name));
      if (flagged) {
        String detail =
            Digits.plain(nearest.distance(), 2)
                + " from the nearest good cell ("
                + name
                + "); the limit is "
                + Digits.plain(limit, 2);
        places.add(
            new ReviewPlace(
                SomaPair.somaOf(cell.forest()), i, REASON, detail, nearest.unmatched()));
      }
    }
    List<String> columns = List.of("cell", "flagged", "distance", "limit", "nearest");
    outputs.show("flags.csv", new Table("Unusual neurons", columns, rows));
    List<Charts.Series> series =
        List.of(
            series(
                "within " + Digits.plain(limit, 2),
                Colours.BLUE,
                found,
                distance -> distance <= limit),
            series("flagged", Colours.RED, found, distance -> distance > limit));
    outputs.show(
        "flags", Charts.scatter("Distance to the nearest good cell", "Neuron", "Distance", series));
    host.tell("Flagged " + places.size() + " of " + Digits.counted(judged.size(), "neuron") + ".");
    return places;
  }

  private static Charts.Series series(
      String name, int colour, List<Nearest> found, DoublePredicate wanted) {
    int[] cells =
        IntStream.range(0, found.size())
            .filter(i -> wanted.test(found.get(i).distance()))
            .toArray();
    return new Charts.Series(
        name,
        colour,
        Arrays.stream(cells).mapToDouble(i -> i + 1).toArray(),
        Arrays.stream(cells).mapToDouble(i -> found.get(i).distance()).toArray());
  }
}
