package org.recut.fiji;

import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.command.framework.Host;
import org.recut.command.framework.RecutCommand;
import org.recut.fiji.bound.Library;
import org.scijava.command.Command;
import org.scijava.plugin.Plugin;

/** Saves what SNT holds into the run folder that it came from. */
@Plugin(
    type = Command.class,
    menuPath = "Plugins>Recut>Tools>Save Proofread Trees",
    description = "Saves the neuron that is open in SNT to proofread/ in its run folder.")
public final class SaveProofreadCommand extends RecutCommand {
  @Override
  public String example() {
    return "";
  }

  @Override
  protected void run(Host host, Job job) {
    Library.SNT.require();
    Proofreading.current()
        .orElseThrow(
            () ->
                new BadInputException(
                    "SNT", "it has no neuron of a run open", "Open one with Proofread in SNT"))
        .save(host);
  }
}
