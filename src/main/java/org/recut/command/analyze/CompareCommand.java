package org.recut.command.analyze;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recut.analysis.Cell;
import org.recut.analysis.Comparison;
import org.recut.analysis.Metric;
import org.recut.analysis.SomaPair;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.recut.pipeline.CellReader;
import org.recut.pipeline.folder.RunFiles;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.Plugin;

/** {@code recut compare}. */
@Plugin(
    type = Command.class,
    name = "compare",
    menuPath = "Plugins>Recut>Analyze>Compare Neurons...",
    description =
        "Compares two reconstructions, or two groups of cells. It gives the distances between their"
            + " persistence images and barcodes and, if they lie in the same space, how much of"
            + " their cable agrees.",
    headless = true)
public final class CompareCommand extends PersistenceCommand {
  @Parameter(label = "A: trees to judge", description = CELLS, style = "both", persist = false)
  @Usage(positional = true, dialog = true)
  private File a;

  @Parameter(
      label = "B: reference",
      description = "The reference, in any of those forms. Default: the proofread trees of run A.",
      required = false,
      style = "both",
      persist = false)
  @Usage(positional = true, optional = true, dialog = true)
  private @Nullable File b;

  @Parameter(
      label = "B is the trees open in SNT",
      description = "In Fiji, take the trees that are open in SNT as B.",
      persist = false)
  @Usage(dialog = true)
  private boolean snt;

  @Parameter(
      label = "Tolerance (um)",
      description = "Cable within this distance of the other side's agrees, in um.",
      min = "0.001",
      persist = false)
  @Usage(dialog = true)
  private double tolerance_um = 3;

  @Parameter(
      label = "Soma distance (um)",
      description = "Cells whose somas are within this distance are paired, in um.",
      min = "0",
      persist = false)
  private double soma_distance_um = 10;

  @Parameter(
      label = "Same space",
      description = "Whether A and B were traced in one image, so that cable can be compared.",
      choices = {"auto", "yes", "no"},
      persist = false)
  private String same_space = "auto";

  @Parameter(
      label = "Distance in the matrix",
      description = "The distance in the matrix of all cells, which is saved with --out.",
      choices = {"image", "bottleneck", "wasserstein"},
      persist = false)
  private String metric = "image";

  @Override
  public String example() {
    return "run reference-traces --out comparison";
  }

  @Override
  protected void run(Host host, Job job) {
    Outputs outputs = outputs(host, ComparisonWriter.NAMES.toArray(String[]::new));
    Path first = Values.path(a);
    Optional<Path> second = Values.optionalPath(b);
    if (snt && second.isPresent()) {
      throw new BadInputException("--snt", "B is given as well", "Give only one of them");
    }
    CellReader reader = reader(job).inUnitsOf(first).inUnitsOf(second.orElse(first));
    List<Cell> judged = reader.read(List.of(first));
    List<Cell> reference =
        snt ? openInSnt(host) : reader.read(List.of(second.orElseGet(() -> proofread(first))));
    if (second.isEmpty()) {
      judged = counterparts(judged, reference, host);
    }
    Comparison.Settings settings =
        new Comparison.Settings(
            filtration(),
            origin(),
            Values.choice(Comparison.SameSpace.class, same_space),
            tolerance_um,
            soma_distance_um);
    Comparison comparison = Comparison.of(judged, reference, settings, job);
    if (comparison.cable().isEmpty() && settings.sameSpace() == Comparison.SameSpace.AUTO) {
      host.tell(
          "A and B do not seem to lie in one space, so their cable is not compared. If they do,"
              + " check their units, or add --same-space yes.");
    }
    String nameB = snt ? "SNT" : second.map(CompareCommand::name).orElse(RunFiles.PROOFREAD);
    new ComparisonWriter(comparison, name(first), nameB, filtration())
        .write(outputs, Values.choice(Metric.class, metric), job);
    finish(outputs);
  }

  private static Path proofread(Path run) {
    Path folder = run.resolve(RunFiles.PROOFREAD);
    if (!Files.isDirectory(folder)) {
      throw new BadInputException(
          run,
          "B is missing, and there is no folder " + folder + " to take its place",
          "Give B, or save the proofread trees there");
    }
    return folder;
  }

  private static List<Cell> openInSnt(Host host) {
    List<Cell> cells = host.treesInSnt();
    if (cells.isEmpty()) {
      throw new BadInputException(
          "--snt", "no tree is open in SNT", "In Fiji, use Proofread in SNT first; or give B");
    }
    return cells;
  }

  /** A neuron that nobody has proofread yet is not wrong, so it is left out. */
  private List<Cell> counterparts(List<Cell> automatic, List<Cell> proofread, Host host) {
    Set<String> names = new HashSet<>(proofread.stream().map(Cell::name).toList());
    SomaPair.match(Cell.forests(automatic), Cell.forests(proofread), soma_distance_um)
        .forEach(pair -> names.add(automatic.get(pair.first()).name()));
    List<Cell> kept = automatic.stream().filter(cell -> names.contains(cell.name())).toList();
    if (kept.isEmpty() || kept.size() == automatic.size()) {
      return automatic;
    }
    host.tell(
        kept.size()
            + " of the "
            + automatic.size()
            + " neurons have been proofread; only they count.");
    return kept;
  }

  private static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }
}
