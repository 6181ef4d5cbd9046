package org.recut.command.analyze;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recut.analysis.Cell;
import org.recut.analysis.Comparison;
import org.recut.analysis.Metric;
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
    menuPath = "Plugins>Recut>Results>Compare Neurons...",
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
      description = "The reference, in any of those forms. Default: run A as it was corrected.",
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
    // A run's own corrections are held against the trees that they were made to.
    boolean own = !snt && second.filter(path -> !isProofreadOf(first, path)).isEmpty();
    Sides sides;
    if (own) {
      sides = Sides.ofCorrections(first, reader, soma_distance_um, host);
    } else if (snt) {
      List<Cell> automatic = reader.automatic().read(List.of(first));
      sides = Sides.counterparts(automatic, openInSnt(host), Set.of(), soma_distance_um, host);
    } else {
      sides = new Sides(reader.read(List.of(first)), reader.read(List.of(second.get())), 0);
    }
    Comparison.Settings settings =
        new Comparison.Settings(
            filtration(),
            origin(),
            Values.choice(Comparison.SameSpace.class, same_space),
            tolerance_um,
            soma_distance_um);
    Comparison comparison = Comparison.of(sides.judged(), sides.reference(), settings, job);
    if (comparison.cable().isEmpty() && settings.sameSpace() == Comparison.SameSpace.AUTO) {
      host.tell(
          "A and B do not seem to lie in one space, so their cable is not compared. If they do,"
              + " check their units, or add --same-space yes.");
    }
    String nameB = snt ? "SNT" : second.map(CompareCommand::name).orElse(RunFiles.PROOFREAD);
    new ComparisonWriter(comparison, sides.rejected(), name(first), nameB, filtration())
        .write(outputs, Values.choice(Metric.class, metric), job);
    finish(outputs);
  }

  private static boolean isProofreadOf(Path run, Path other) {
    Path folder = run.resolve(RunFiles.PROOFREAD).toAbsolutePath().normalize();
    return CellReader.isRun(run) && folder.equals(other.toAbsolutePath().normalize());
  }

  private static List<Cell> openInSnt(Host host) {
    List<Cell> cells = host.treesInSnt();
    if (cells.isEmpty()) {
      throw new BadInputException(
          "--snt", "no tree is open in SNT", "In Fiji, use Proofread in SNT first; or give B");
    }
    return cells;
  }

  private static String name(Path path) {
    return String.valueOf(path.toAbsolutePath().normalize().getFileName());
  }
}
