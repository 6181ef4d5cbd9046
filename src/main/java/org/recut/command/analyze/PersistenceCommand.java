package org.recut.command.analyze;

import org.recut.analysis.Filtration;
import org.recut.analysis.Origin;
import org.recut.command.framework.Usage;
import org.recut.command.framework.Values;
import org.scijava.plugin.Parameter;

/** An analysis that takes barcodes. */
public abstract class PersistenceCommand extends AnalysisCommand {
  @Parameter(
      label = "Distance",
      description = "The distance that bars measure: along the cable, or in a straight line.",
      choices = {"path", "radial"},
      persist = false)
  @Usage(dialog = true)
  private String filtration = "path";

  @Parameter(
      label = "Measured from",
      description =
          "Where distances start: at the root, as in SNT, or at the first node of each neurite, as"
              + " in the TMD package.",
      choices = {"soma", "neurite"},
      persist = false)
  @Usage(dialog = true)
  private String origin = "soma";

  PersistenceCommand() {}

  final Filtration filtration() {
    return Values.choice(Filtration.class, filtration);
  }

  final Origin origin() {
    return Values.choice(Origin.class, origin);
  }
}
