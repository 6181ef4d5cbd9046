package org.recut.fiji;

import ij.Macro;
import ij.macro.Interpreter;
import ij.plugin.frame.Recorder;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Host;
import org.recut.command.framework.Option;
import org.recut.command.framework.RecutCommand;
import org.recut.fiji.dialog.CommandDialog;
import org.recut.fiji.dialog.Form;

/** Gets any command's parameters from the macro that called it, or else from the user. */
final class Harvester {
  private Harvester() {}

  /**
   * Sets every parameter, and returns the host to run in. Throws {@link CancellationException} if
   * the user declines.
   */
  static Host harvest(RecutCommand command) {
    Form form = new Form(CommandType.of(command.getClass()));
    if (command instanceof RunViewCommand viewer) {
      viewer.requireProgram();
    }
    String options = Macro.getOptions();
    if (options != null) {
      form.fill(command, MacroOptions.parse(options, Harvester::variable));
    } else if (Desktop.attended() && form.type().options().stream().anyMatch(Option::inDialog)) {
      // ImageJ would record the bare label, even for a dialog that is cancelled.
      Recorder.disableCommandRecording();
      Map<String, String> values = CommandDialog.ask(form, ImageJHost::new);
      form.fill(command, values);
      return new ImageJHost(Optional.of(new Conversation(form, values)));
    }
    return new ImageJHost();
  }

  private static String variable(String name) {
    Interpreter macro = Interpreter.getInstance();
    String value = macro == null ? null : macro.getVariableAsString(name);
    if (value == null) {
      throw new BadInputException(
          "&" + name, "the macro has no such variable", "Set it first, or put the value in [ ]");
    }
    return value;
  }

  static String macroLine(String label, String options) {
    // With no options at all, the line would show the dialog.
    String text = options.isEmpty() ? " " : Recorder.fixString(options);
    return "run(\"" + label + "\", \"" + text + "\");\n";
  }
}
