package org.recut.fiji;

import ij.IJ;
import ij.plugin.frame.Recorder;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.command.framework.RecutCommand;
import org.recut.fiji.dialog.Form;
import org.recut.fiji.dialog.ReplaceOffer;
import org.recut.fiji.dialog.Suggestions;
import org.recut.fiji.dialog.Wording;

/** What the user has answered in a command's dialog, and to any question after it. */
final class Conversation {
  private final Form form;
  private Map<String, String> values;

  Conversation(Form form, Map<String, String> values) {
    this.form = form;
    this.values = values;
    Suggestions.entered(form, values);
  }

  /** Offers to replace what is in a command's way, and returns whether the command was changed. */
  boolean mend(RecutCommand command, BadInputException refusal) {
    Optional<Map<String, String>> changed = ReplaceOffer.make(form, values, refusal);
    changed.ifPresent(
        it -> {
          values = it;
          form.fill(command, it);
          Suggestions.entered(form, it);
        });
    return changed.isPresent();
  }

  /** A message that names this dialog's rows. */
  String inItsTerms(String message) {
    return Wording.inDialogTerms(message, form.type().options());
  }

  /**
   * The whole line, since {@code recordOption} takes a key that ends in another for a duplicate.
   */
  void record() {
    if (IJ.recording() && (!IJ.isMacro() || Recorder.recordInMacros)) {
      String line = Harvester.macroLine(form.label(), MacroOptions.format(form.recorded(values)));
      Recorder.recordString((Recorder.scriptMode() ? "IJ." : "") + line);
    }
  }
}
