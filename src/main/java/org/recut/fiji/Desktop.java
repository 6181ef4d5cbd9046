package org.recut.fiji;

import ij.IJ;
import ij.Macro;
import ij.macro.Interpreter;
import java.awt.GraphicsEnvironment;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.regex.Pattern;

/** What kind of ImageJ this is, and how it is told that something went wrong. */
final class Desktop {
  private static final int COLUMNS = 80;

  /** A flag, unless it is part of a command line that the message quotes. */
  private static final Pattern FLAG =
      Pattern.compile("(?<!recut \\w{1,20} )(?<!\\S)--([a-z][a-z-]*)");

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

  /** A message with macro keys where it names flags. */
  static String inMacroTerms(String message) {
    return FLAG.matcher(message).replaceAll(flag -> flag.group(1).replace('-', '_'));
  }

  /** Shows bad input or a cancelling, and ends the macro that met it. */
  static void stop(RuntimeException cause) {
    String message = inMacroTerms(Objects.requireNonNullElse(cause.getMessage(), "Cancelled."));
    Interpreter macro = Interpreter.getInstance();
    if (cause instanceof CancellationException) {
      IJ.showStatus("Recut: cancelled");
    } else if (attended() && !IJ.redirectingErrorMessages()) {
      IJ.showMessage("Recut", wrapped(message));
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

  /** ImageJ's message boxes are as wide as their longest line. */
  static String wrapped(String text) {
    return text.replaceAll("(\\S.{0," + COLUMNS + "}|\\S+)(?:\\s+|$)", "$1\n").strip();
  }
}
