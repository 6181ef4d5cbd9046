package org.recut.fiji.dialog;

import java.awt.EventQueue;
import java.io.File;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import javax.swing.JLabel;
import javax.swing.JOptionPane;
import org.recut.base.BadInputException;
import org.recut.command.framework.Option;

/** Asks the user what to do when a command finds files in its way. */
public final class ReplaceOffer {
  private static final String REPLACE = "Replace";
  private static final String KEEP_BOTH = "Keep Both";
  private static final String CANCEL = "Cancel";

  private ReplaceOffer() {}

  /**
   * The dialog's values as the user wants them changed; nothing if replacing is no remedy. Throws a
   * CancellationException if the user declines.
   */
  public static Optional<Map<String, String>> make(
      Form form, Map<String, String> values, BadInputException refusal) {
    if (!refusal.remedy().contains("--" + Option.OVERWRITE)
        || !"false".equals(values.get(Option.OVERWRITE))) {
      return Optional.empty();
    }
    String out = values.getOrDefault(Option.OUT, "");
    boolean elsewhere = !out.isEmpty() && refusal.remedy().contains("another --" + Option.OUT);
    String free = elsewhere ? unused(out) : "";
    String text =
        refusal.finding()
            + ". Replace it?"
            + (values.containsKey("segmenter") || !elsewhere && values.containsKey(Option.RUN)
                ? " Files that you have edited move to replaced/."
                : "")
            + (elsewhere ? " Keep Both writes to " + new File(free).getName() + "." : "");
    List<String> answers =
        elsewhere ? List.of(REPLACE, KEEP_BOTH, CANCEL) : List.of(REPLACE, CANCEL);
    int chosen =
        CompletableFuture.supplyAsync(
                () -> ask(form.title(), text, answers), EventQueue::invokeLater)
            .join();
    Map<String, String> changed = new LinkedHashMap<>(values);
    switch (chosen < 0 ? CANCEL : answers.get(chosen)) {
      case REPLACE -> changed.put(Option.OVERWRITE, "true");
      case KEEP_BOTH -> changed.put(Option.OUT, free);
      default -> throw new CancellationException("Cancelled.");
    }
    return Optional.of(changed);
  }

  private static int ask(String title, String text, List<String> answers) {
    JLabel label = new JLabel(Wording.html(text));
    Wording.unbold(label);
    // Enter, pressed twice in haste, must destroy nothing.
    return JOptionPane.showOptionDialog(
        null,
        label,
        title,
        JOptionPane.DEFAULT_OPTION,
        JOptionPane.QUESTION_MESSAGE,
        null,
        answers.toArray(),
        answers.get(1));
  }

  private static String unused(String folder) {
    String stem = new File(folder).getPath();
    int number = 2;
    while (new File(stem + "-" + number).exists()) {
      number++;
    }
    return stem + "-" + number;
  }
}
