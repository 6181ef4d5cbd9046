package org.recut.io.image;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertTimeoutPreemptively;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.recut.base.BadInputException;
import org.recut.io.format.OpenImage;
import org.recut.io.format.Selection;
import org.recut.volume.Block;
import org.recut.volume.Box;
import org.recut.volume.Size;

/** Damages a file in seeded ways, and holds its reader to a result or a bad-input error. */
public final class Mutations {
  /** {@code -Drecut.mutations=100} searches a hundred times as long. */
  private static final int EFFORT = Integer.getInteger("recut.mutations", 1);

  private static final Pattern TOKEN = Pattern.compile("[-\\w.]+|\"[^\"]*\"|\\[[^\\[\\]]*]");
  private static final List<String> ODD_TOKENS =
      List.of(
          "0",
          "-1",
          "1",
          "2",
          "7",
          "65536",
          "2147483647",
          "99999999999999999999",
          "1e308",
          "1e-320",
          "0.5",
          "NaN",
          "null",
          "[]",
          "{}",
          "\"\"",
          "\"x\"",
          "",
          "\"..\"",
          "[[1]]",
          "\n",
          "\"");

  private Mutations() {}

  /** Opens an image and reads its first chunks, so many times, with one of its files damaged. */
  public static void ofImage(Path image, int rounds) {
    of(image, rounds, () -> read(image));
  }

  /** Runs a reader so many times, with the file, or one of the folder's files, damaged. */
  public static void of(Path sample, int rounds, Runnable reader) {
    assertTimeoutPreemptively(
        Duration.ofSeconds(120L * EFFORT), () -> run(sample, rounds * EFFORT, reader));
  }

  private static void run(Path sample, int rounds, Runnable reader) throws IOException {
    List<Path> files;
    try (Stream<Path> all = Files.walk(sample)) {
      files = all.filter(Files::isRegularFile).sorted().toList();
    }
    List<Path> metadata =
        files.stream().filter(f -> !f.getFileName().toString().matches("[-0-9].*")).toList();
    Random random = new Random(sample.getFileName().toString().hashCode());
    int refused = 0;
    for (int round = 0; round < rounds; round++) {
      List<Path> among = round % 2 == 0 ? metadata : files;
      Path file = among.get(random.nextInt(among.size()));
      byte[] sound = Files.readAllBytes(file);
      Files.write(file, round == 0 ? new byte[] {'?'} : damaged(sound, random));
      try {
        reader.run();
      } catch (BadInputException e) {
        refused++;
      } catch (RuntimeException | Error e) {
        throw new AssertionError("round " + round + " on " + file, e);
      } finally {
        Files.write(file, sound);
      }
    }
    assertThat(refused).as("refusals of %s", sample).isPositive();
  }

  private static byte[] damaged(byte[] sound, Random random) {
    if (random.nextInt(8) == 0) {
      return Arrays.copyOf(sound, random.nextInt(sound.length));
    }
    String text = new String(sound, ISO_8859_1);
    if (text.indexOf(0) < 0 && random.nextInt(4) > 0) {
      List<MatchResult> tokens = TOKEN.matcher(text).results().toList();
      if (!tokens.isEmpty()) {
        MatchResult token = tokens.get(random.nextInt(tokens.size()));
        int inner = token.group().startsWith("\"") && random.nextBoolean() ? 1 : 0;
        String odd = ODD_TOKENS.get(random.nextInt(ODD_TOKENS.size()));
        return (text.substring(0, token.start() + inner)
                + odd
                + text.substring(token.end() - inner))
            .getBytes(ISO_8859_1);
      }
    }
    byte[] bytes = sound.clone();
    for (int edits = 1 + random.nextInt(4); edits > 0; edits--) {
      // Headers and indices are at the two ends of a file.
      int from = random.nextInt(Math.min(bytes.length, 1 << 4 + random.nextInt(14)));
      int at = random.nextInt(3) == 0 ? bytes.length - 1 - from : from;
      bytes[at] =
          (byte)
              new int[] {0, 1, 0x7F, 0x80, 0xFF, random.nextInt(256), bytes[at] + 1}
                  [random.nextInt(7)];
    }
    return bytes;
  }

  private static void read(Path path) {
    try (OpenImage image = Images.open(path, Selection.DEFAULT.withChannel(0))) {
      Size chunk = image.chunk().orElse(new Size(64, 64, 16));
      Box all = image.size().box();
      image.mayHoldSignal(all);
      for (Box part :
          new Box(0, 0, 0, 64, 64, 16).intersect(all).tiles(chunk).stream().limit(64).toList()) {
        image.read(
            new Block(
                chunk.box().shift(part.x0(), part.y0(), part.z0()).intersect(all), image.type()));
      }
    }
  }
}
