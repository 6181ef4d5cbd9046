package org.recut.fiji.dialog;

import java.awt.Component;
import java.awt.Container;
import java.awt.Font;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.recut.command.framework.Option;
import org.recut.io.text.Xml;

/** Recut's messages and choices, as ImageJ's windows put them. */
public final class Wording {
  private static final int COLUMNS = 80;

  /** A flag, unless it is part of a command line that the message quotes. */
  private static final Pattern FLAG =
      Pattern.compile("(?<!recut \\w{1,20} )(?<!\\S)--([a-z][a-z0-9-]*)");

  /** By macro key and value. Any other choice, such as a plugin's, is shown as it is spelled. */
  static final Map<String, String> CHOICES =
      Map.ofEntries(
          Map.entry("segmenter=auto", "their shape and contrast (automatic)"),
          Map.entry("segmenter=threshold", "a grey level"),
          Map.entry("segmenter=percent", "a share of the voxels"),
          Map.entry("segmenter=ndnt", "local contrast (NDNT)"),
          Map.entry("segmenter=unet", "a neural network (U-Net)"),
          Map.entry("polarity=auto", "bright or dark (automatic)"),
          Map.entry("polarity=bright", "bright on dark"),
          Map.entry("polarity=dark", "dark on bright"),
          Map.entry("add_seeds=true", "yes"),
          Map.entry("add_seeds=false", "no"),
          Map.entry("traversal=fast-marching", "the brightest way (fast marching)"),
          Map.entry("traversal=bfs", "the fewest steps (breadth first)"),
          Map.entry("separation=gcut", "how neurites grow (G-Cut)"),
          Map.entry("separation=nearest", "the nearest soma"),
          Map.entry("swc_units=um", "micrometres"),
          Map.entry("swc_units=voxel", "voxels"),
          Map.entry("device=cpu", "the processor"),
          Map.entry("device=cuda", "the graphics card (CUDA)"),
          Map.entry("device=auto", "the graphics card, if there is one"),
          Map.entry("filtration=path", "along the branches"),
          Map.entry("filtration=radial", "in a straight line"));

  private Wording() {}

  /** A message with macro keys where it names flags. */
  public static String inMacroTerms(String message) {
    return FLAG.matcher(message).replaceAll(flag -> flag.group(1).replace('-', '_'));
  }

  /** A message with the labels of a dialog's rows where it names their flags. */
  public static String inDialogTerms(String message, List<Option> options) {
    String said = message;
    for (Option option : options) {
      String label = Matcher.quoteReplacement(option.declaration().label());
      said = said.replaceFirst("^" + Pattern.quote(option.flag()) + "(?=:)", label);
      if (!option.positional()) {
        said = said.replaceAll("(?<!\\S)" + option.flag() + "(?![\\w-])", "“" + label + "”");
      }
    }
    return inMacroTerms(said);
  }

  /** ImageJ's message boxes and Swing's labels are as wide as their longest line. */
  public static String wrapped(String text) {
    return text.replaceAll("(\\S.{0," + COLUMNS + "}|\\S+)(?:\\s+|$)", "$1\n").strip();
  }

  /** Any text as it stands in Swing's HTML, which has no entity for an apostrophe. */
  public static String escaped(String text) {
    return Xml.escape(text).replace("&apos;", "'");
  }

  /** Text for a Swing label, in lines of a readable length. */
  public static String html(String text) {
    return wrapped(text)
        .lines()
        .map(Wording::escaped)
        .collect(Collectors.joining("<br>", "<html>", ""));
  }

  /** Swing's default look sets all text in bold. */
  public static void unbold(Component component) {
    if (component.getFont() != null) {
      component.setFont(component.getFont().deriveFont(Font.PLAIN));
    }
    if (component instanceof Container container) {
      Stream.of(container.getComponents()).forEach(Wording::unbold);
    }
  }

  static String choice(Option option, String value) {
    return value.isEmpty()
        ? "as in the run"
        : CHOICES.getOrDefault(option.key() + "=" + value, value);
  }
}
