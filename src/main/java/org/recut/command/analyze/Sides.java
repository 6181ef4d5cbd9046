package org.recut.command.analyze;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.recut.analysis.Cell;
import org.recut.analysis.SomaPair;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;
import org.recut.pipeline.CellReader;
import org.recut.pipeline.Run;
import org.recut.pipeline.correct.ResultFiles;
import org.recut.pipeline.folder.RunFiles;

/**
 * The two groups of a comparison.
 *
 * @param rejected how many of the judged cells a person has found to be none
 */
record Sides(List<Cell> judged, List<Cell> reference, int rejected) {
  /** A run's automatic trees, and what a person has made of them. */
  static Sides ofCorrections(Path folder, CellReader reader, double somaReachUm, Host host) {
    if (!CellReader.isRun(folder)) {
      throw noReference(folder);
    }
    Run run = Run.open(folder);
    ResultFiles files = run.files();
    Set<String> touched = files.touched();
    List<Path> corrected = new ArrayList<>(files.unnamed());
    touched.stream().filter(files::has).map(files::cell).forEach(corrected::add);
    if (touched.isEmpty() && corrected.isEmpty()) {
      throw noReference(folder);
    }
    List<Cell> automatic = reader.automatic().read(List.of(folder));
    int rejected =
        (int)
            automatic.stream()
                .filter(it -> touched.contains(it.name()) && !files.has(it.name()))
                .count();
    // Where cells have only been rejected, the others are all that there is to hold them against.
    if (corrected.isEmpty()) {
      if (rejected == automatic.size()) {
        throw new BadInputException(
            folder, "all of its neurons have been rejected, so none is right", "Give B");
      }
      host.tell("Neurons have only been rejected; the others count as right.");
      return new Sides(automatic, reader.read(List.of(folder)), rejected);
    }
    Sides sides = counterparts(automatic, reader.read(corrected), touched, somaReachUm, host);
    return new Sides(sides.judged, sides.reference, rejected);
  }

  private static BadInputException noReference(Path run) {
    return new BadInputException(
        run,
        "B is missing, and there are no corrections, nor trees in "
            + run.resolve(RunFiles.PROOFREAD)
            + ", to take its place",
        "Give B, or save the proofread trees there");
  }

  /** A neuron that nobody has worked on yet is not wrong, so it is left out. */
  static Sides counterparts(
      List<Cell> automatic, List<Cell> proofread, Set<String> touched, double reachUm, Host host) {
    Set<String> names = new HashSet<>(touched);
    proofread.forEach(cell -> names.add(cell.name()));
    SomaPair.match(Cell.forests(automatic), Cell.forests(proofread), reachUm)
        .forEach(pair -> names.add(automatic.get(pair.first()).name()));
    List<Cell> kept = automatic.stream().filter(cell -> names.contains(cell.name())).toList();
    if (kept.isEmpty() || kept.size() == automatic.size()) {
      return new Sides(automatic, proofread, 0);
    }
    host.tell(
        kept.size()
            + " of the "
            + automatic.size()
            + " neurons have been proofread; only they count.");
    return new Sides(kept, proofread, 0);
  }
}
