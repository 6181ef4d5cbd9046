package org.recut.fiji;

import ij.plugin.PlugIn;
import java.util.concurrent.CancellationException;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.RecutCommand;

/** Runs any command in plain ImageJ, which has no SciJava: the plugin of every menu entry. */
public final class MenuBridge implements PlugIn {
  /** Runs the command whose class has this simple name. */
  @Override
  public void run(String className) {
    RecutCommand command =
        CommandType.all().stream()
            .filter(type -> type.type().getSimpleName().equals(className))
            .findFirst()
            .orElseThrow(() -> new IllegalArgumentException("Recut has no " + className))
            .create();
    try {
      command.execute(Harvester.harvest(command));
    } catch (BadInputException | CancellationException e) {
      Desktop.stop(e);
    }
  }
}
