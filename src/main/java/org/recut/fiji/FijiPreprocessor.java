package org.recut.fiji;

import ij.Macro;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Table;
import org.recut.pipeline.Run;
import org.scijava.Priority;
import org.scijava.module.Module;
import org.scijava.module.ModuleItem;
import org.scijava.module.process.AbstractPreprocessorPlugin;
import org.scijava.module.process.PreprocessorPlugin;
import org.scijava.plugin.Plugin;

/**
 * Gives Fiji the dialogs and macro syntax that plain ImageJ has. Fiji starts a command through
 * SciJava, whose own dialog would list every parameter, and would open for any that a macro or
 * script leaves out.
 */
// Just after Fiji's recorder has taken note of the command, which the harvester has to undo.
@Plugin(type = PreprocessorPlugin.class, priority = Priority.VERY_HIGH + 0.5)
public final class FijiPreprocessor extends AbstractPreprocessorPlugin {
  @Override
  public void process(Module module) {
    if (!(module.getDelegateObject() instanceof RecutCommand command)) {
      return;
    }
    // A command shows its own results. Its outputs are for scripts, and SciJava has no display for
    // them.
    for (ModuleItem<?> output : module.getInfo().outputs()) {
      if (List.of(Run.class, Table.class).contains(output.getType())) {
        module.resolveOutput(output.getName());
      }
    }
    if (!Desktop.running()) {
      return;
    }
    List<String> keys = CommandType.of(command.getClass()).inputNames();
    boolean givenByScript =
        Macro.getOptions() == null && keys.stream().anyMatch(module::isInputResolved);
    try {
      if (!givenByScript) {
        command.setHost(Harvester.harvest(command));
      }
      keys.forEach(module::resolveInput);
    } catch (BadInputException | CancellationException e) {
      cancel(null);
      Desktop.stop(e);
    }
  }
}
