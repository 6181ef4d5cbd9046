package org.recut.command.framework;

import java.io.File;
import java.math.BigDecimal;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.io.aws.Addresses;
import org.recut.volume.Box;
import org.recut.volume.Size;
import org.recut.volume.VoxelSize;

/** Turns a parameter's text into a typed value, or into an error that names its flag. */
public final class Values {
  private Values() {}

  /** A finite decimal number. */
  public static double number(String flag, String text) {
    String remedy = "Give a number such as 2.5";
    try {
      double number = new BigDecimal(text.strip()).doubleValue();
      if (Double.isInfinite(number)) {
        throw new BadInputException(flag, text + " is out of range", remedy);
      }
      return number;
    } catch (NumberFormatException e) {
      throw new BadInputException(flag, "'" + text + "' is not a number", remedy, e);
    }
  }

  /** A number, or nothing for blank text. */
  public static OptionalDouble optionalNumber(String flag, String text) {
    return text.isBlank() ? OptionalDouble.empty() : OptionalDouble.of(number(flag, text));
  }

  /** A whole number; a macro may write it as {@code 2.0}. */
  public static long integer(String flag, String text) {
    try {
      return new BigDecimal(text.strip()).longValueExact();
    } catch (NumberFormatException | ArithmeticException e) {
      throw new BadInputException(
          flag, "'" + text + "' is not a whole number", "Give a number such as 2", e);
    }
  }

  /** A whole number from 0 on. */
  public static int index(String flag, String text) {
    long index = integer(flag, text);
    if (index < 0 || index > Integer.MAX_VALUE) {
      throw new BadInputException(flag, text + " is out of range", "Count from 0");
    }
    return (int) index;
  }

  /** The items between commas, without the space around them. Blank text has none. */
  public static List<String> words(String text) {
    return text.isBlank()
        ? List.of()
        : Arrays.stream(text.split(",", -1)).map(String::strip).toList();
  }

  /** As many items as a form such as {@code X,Y,Z} has. */
  public static List<String> words(String flag, String text, String form) {
    List<String> words = words(text);
    if (words.size() != words(form).size()) {
      throw new BadInputException(
          flag, "'" + text + "' does not have " + words(form).size() + " values", "Give " + form);
    }
    return words;
  }

  /** The items of {@code NAME=VALUE,...} by name. */
  public static Map<String, String> pairs(String flag, String text) {
    Map<String, String> pairs = new LinkedHashMap<>();
    for (String word : words(text)) {
      String[] parts = word.split("=", 2);
      if (parts.length < 2) {
        throw new BadInputException(flag, "'" + word + "' has no value", "Give NAME=VALUE,...");
      }
      pairs.put(parts[0].strip(), parts[1].strip());
    }
    return pairs;
  }

  /** {@code X,Y,Z} in voxels, each 1 or more. */
  public static Size size(String flag, String text) {
    int[] at = indices(flag, text, "X,Y,Z");
    if (at[0] == 0 || at[1] == 0 || at[2] == 0) {
      throw new BadInputException(flag, text + " is empty", "Give three sizes of 1 or more");
    }
    return new Size(at[0], at[1], at[2]);
  }

  /** {@code X,Y,Z} in micrometres, or nothing for blank text. */
  public static Optional<VoxelSize> voxelSize(String flag, String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    double[] um = words(flag, text, "X,Y,Z").stream().mapToDouble(w -> number(flag, w)).toArray();
    if (Arrays.stream(um).anyMatch(length -> length < 1e-6 || length > 1e6)) {
      throw new BadInputException(
          flag, text + " is no voxel's size", "Give three lengths above 0, in micrometres");
    }
    return Optional.of(new VoxelSize(um[0], um[1], um[2]));
  }

  /** {@code X0,Y0,Z0,X1,Y1,Z1} in voxels, the ends not included; or nothing for blank text. */
  public static Optional<Box> box(String flag, String text) {
    if (text.isBlank()) {
      return Optional.empty();
    }
    int[] at = indices(flag, text, "X0,Y0,Z0,X1,Y1,Z1");
    Box box = new Box(at[0], at[1], at[2], at[3], at[4], at[5]);
    if (box.isEmpty()) {
      throw new BadInputException(
          flag, text + " holds no voxel", "Give X0,Y0,Z0,X1,Y1,Z1 with each end above its start");
    }
    return Optional.of(box);
  }

  private static int[] indices(String flag, String text, String form) {
    return words(flag, text, form).stream().mapToInt(word -> index(flag, word)).toArray();
  }

  /** The constant whose name is the text in capitals, with underscores for hyphens. */
  public static <E extends Enum<E>> E choice(Class<E> type, String text) {
    return Enum.valueOf(type, text.toUpperCase(Locale.ROOT).replace('-', '_'));
  }

  /** Whether a file was left out; Fiji gives a blank field as a file with no name. */
  public static boolean isBlank(@Nullable File file) {
    return file == null || file.getPath().isEmpty();
  }

  /** A file that may be left out. */
  public static Optional<Path> optionalPath(@Nullable File file) {
    return Optional.ofNullable(file).filter(given -> !isBlank(given)).map(Values::path);
  }

  /** The path of a file that was given. */
  public static Path path(File file) {
    if (Addresses.isS3(file.getPath())) {
      throw new BadInputException(
          file.getName(),
          "it is in S3, and a path on this machine is needed here",
          "Copy it; recut plan and recut process do write to S3");
    }
    try {
      return file.toPath();
    } catch (InvalidPathException e) {
      throw new BadInputException(
          file, "this system cannot spell that name", "Rename it, or use a UTF-8 locale", e);
    }
  }
}
