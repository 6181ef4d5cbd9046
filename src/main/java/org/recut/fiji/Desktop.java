package org.recut.fiji;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import org.recut.fiji.dialog.Wording;

/** What kind of ImageJ this is, and how it is told that something went wrong. */
final class Desktop {
  private Desktop() {}

  /** Whether this is ImageJ or Fiji at all, with or without a display. */
  static boolean running() {
    return IJ.getInstance() != null
        || IJ.isMacro()
        || Desktop.class.getResource("/net/imagej/legacy/LegacyService.class") != null;
  }

  /** Whether ImageJ's main window is up, so that somebody can answer a dialog. */
  static boolean attended() {
    return !GraphicsEnvironment.isHeadless()
        && IJ.getInstance() != null
        && IJ.getInstance().isVisible();
  }

  /** Shows bad input or a cancelling, and ends the macro that met it. */
  static void stop(RuntimeException cause) {
    String message =
        Wording.inMacroTerms(Objects.requireNonNullElse(cause.getMessage(), "Cancelled."));
    Interpreter macro = Interpreter.getInstance();
    if (cause instanceof CancellationException) {
      IJ.showStatus("Recut: cancelled");
    } else if (attended() && !IJ.redirectingErrorMessages()) {
      IJ.showMessage("Recut", Wording.wrapped(message));
    } else {
      IJ.log("Recut: " + message);
    }
    if (macro != null) {
      // IJ.error would open a dialog for this even with -batch, and wait for ever.
      macro.setIgnoreErrors(true);
      macro.abort(message);
    }
    if (IJ.isMacro()) {
      Macro.abort();
    }
  }
}
