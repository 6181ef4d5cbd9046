package org.recut.pipeline.settings;

import java.lang.reflect.Type;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;
import org.recut.io.text.Decimals;
import org.recut.volume.Size;

/**
 * One thing that decides a stage's result: how it is stored, checked and asked for. {@link
 * Settings} declares them all.
 *
 * @param key its name in {@code run.json}
 * @param type as which Gson reads it
 * @param usual for a user who says nothing, and for a stored run that lacks it
 * @param check refuses a bad value, and returns a good one as it is to be kept
 * @param prompt empty if commands make its value from parameters of their own
 * @param parser makes a value of the text that is given at the prompt
 */
public record Setting<T>(
    Stage stage,
    String key,
    Type type,
    T usual,
    UnaryOperator<T> check,
    Optional<Prompt> prompt,
    Function<String, T> parser) {

  /** A value with no flag of its own. */
  static <T> Setting<T> value(Stage stage, String key, Type type, T usual, UnaryOperator<T> check) {
    return new Setting<>(
        stage,
        key,
        type,
        check.apply(usual),
        check,
        Optional.empty(),
        text -> {
          throw new IllegalStateException(key + " is not given as text");
        });
  }

  /** A length in micrometres, from 0 to a limit. */
  static Setting<Double> length(
      Stage stage, String key, double usual, int most, String label, String description) {
    UnaryOperator<Double> check =
        um -> {
          if (!(um >= 0 && um <= most)) {
            throw refusal(key, um + " is out of range", "Give 0 to " + most + " um");
          }
          return um;
        };
    String text = BigDecimal.valueOf(usual).stripTrailingZeros().toPlainString();
    return value(stage, key, Double.class, usual, check)
        .asked(
            new Prompt(key, Prompt.Kind.LENGTH, label, description, List.of(), text, false, ""),
            given -> number(key, given));
  }

  /** An extent in voxels of at least so many each way; or none, which is stored as zeros. */
  static Setting<Size> size(Stage stage, String key, int least, String label, String description) {
    UnaryOperator<Size> check =
        size -> {
          if (!size.equals(Size.ZERO) && Math.min(size.x(), Math.min(size.y(), size.z())) < least) {
            throw refusal(
                key, size + " is too small", "Give at least " + least + " voxels each way");
          }
          return size;
        };
    return value(stage, key, Size.class, Size.ZERO, check)
        .asked(
            new Prompt(key, Prompt.Kind.SIZE, label, description, List.of(), "", false, ""),
            given -> size(key, given));
  }

  private static Size size(String key, String given) {
    Matcher sides =
        Pattern.compile("(\\d{1,9})[ ,x]+(\\d{1,9})[ ,x]+(\\d{1,9})").matcher(given.strip());
    if (!sides.matches()) {
      throw refusal(
          key, "'" + given + "' is not X,Y,Z", "Give three whole numbers, such as 512,512,256");
    }
    return new Size(
        Integer.parseInt(sides.group(1)),
        Integer.parseInt(sides.group(2)),
        Integer.parseInt(sides.group(3)));
  }

  /** One of an enum's constants, which are given in lower case with hyphens. */
  static <E extends Enum<E>> Setting<E> choice(
      Stage stage, String key, E usual, String label, String description) {
    List<E> constants = List.of(usual.getDeclaringClass().getEnumConstants());
    List<String> words = constants.stream().map(it -> word(it.name())).toList();
    return value(stage, key, usual.getDeclaringClass(), usual, UnaryOperator.identity())
        .asked(
            new Prompt(
                key, Prompt.Kind.CHOICE, label, description, words, word(usual.name()), false, ""),
            given -> constants.get(indexOf(key, words, given)));
  }

  /** A switch that is off unless it is given. */
  static Setting<Boolean> toggle(Stage stage, String key, String label, String description) {
    List<String> words = List.of("false", "true");
    return value(stage, key, Boolean.class, false, UnaryOperator.identity())
        .asked(
            new Prompt(key, Prompt.Kind.SWITCH, label, description, words, "false", false, ""),
            given -> indexOf(key, words, given) == 1);
  }

  /** This value, worked out from a folder that the user names under another key. */
  Setting<T> fromFolder(String given, Function<Path, T> reader, String label, String description) {
    return asked(
        new Prompt(given, Prompt.Kind.FOLDER, label, description, List.of(), "", false, ""),
        path -> reader.apply(Path.of(path)));
  }

  /** The same, on show in the dialog of a whole run. */
  Setting<T> prominent() {
    return placed(true, prompt.orElseThrow().when());
  }

  /** The same, offered in that dialog only under a condition on its other rows. */
  Setting<T> when(String condition) {
    return placed(prompt.orElseThrow().prominent(), condition);
  }

  private Setting<T> placed(boolean prominent, String when) {
    Prompt it = prompt.orElseThrow();
    return asked(
        new Prompt(
            it.key(),
            it.kind(),
            it.label(),
            it.description(),
            it.choices(),
            it.usual(),
            prominent,
            when),
        parser);
  }

  private Setting<T> asked(Prompt how, Function<String, T> reader) {
    return new Setting<>(stage, key, type, usual, check, Optional.of(how), reader);
  }

  private static String word(String constant) {
    return constant.toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private static int indexOf(String key, List<String> words, String given) {
    if (!words.contains(word(given))) {
      throw refusal(key, "'" + given + "' is unknown", "Give one of " + String.join(", ", words));
    }
    return words.indexOf(word(given));
  }

  private static double number(String key, String given) {
    double number = Decimals.parse(given.strip());
    if (Double.isNaN(number)) {
      throw refusal(key, "'" + given + "' is not a number", "Give a number such as 2.5");
    }
    return number;
  }

  private static BadInputException refusal(String key, String cause, String remedy) {
    return new BadInputException(Prompt.flag(key), cause, remedy);
  }
}
