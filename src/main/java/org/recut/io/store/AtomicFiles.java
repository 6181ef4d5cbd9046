package org.recut.io.store;

import java.io.BufferedOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.concurrent.ThreadLocalRandom;
import java.util.stream.Stream;

/**
 * Writes under a temporary name and renames, so that a killed process leaves the old file or the
 * new one. Missing parent folders are made, and faults become bad-input errors.
 */
public final class AtomicFiles {
  private static final String ENDING = ".partial";

  private AtomicFiles() {}

  /** Writes the content to a stream or to a path. */
  @FunctionalInterface
  public interface Content<T> {
    void writeTo(T target) throws IOException;
  }

  /** Writes text as UTF-8. */
  public static void write(Path file, CharSequence text) {
    byte[] bytes = text.toString().getBytes(StandardCharsets.UTF_8);
    write(file, bytes, bytes.length);
  }

  /** Writes the first bytes of an array. */
  public static void write(Path file, byte[] data, int length) {
    stream(
        file,
        out -> {
          for (int at = 0; at < length; at += FileBlob.PIECE_BYTES) {
            out.write(data, at, Math.min(FileBlob.PIECE_BYTES, length - at));
          }
        });
  }

  /** Writes through a buffered stream. */
  public static void stream(Path file, Content<OutputStream> content) {
    create(
        file,
        temporary -> {
          try (OutputStream out =
              new BufferedOutputStream(
                  Files.newOutputStream(temporary, StandardOpenOption.CREATE_NEW))) {
            content.writeTo(out);
          }
        });
  }

  /**
   * Lets the content make a file or a folder at a temporary path, which then takes the target's
   * place. A folder replaces a whole folder; a file never does.
   */
  public static void create(Path target, Content<Path> content) {
    Path temporary = temporary(target);
    try {
      try {
        Path parent = target.toAbsolutePath().getParent();
        if (parent != null && !Files.isDirectory(parent)) {
          Files.createDirectories(parent);
        }
        content.writeTo(temporary);
        replace(temporary, target);
      } catch (IOException | RuntimeException | Error e) {
        deleteTree(temporary);
        throw e;
      }
    } catch (IOException e) {
      throw FileFaults.writing(target, e);
    }
  }

  /** Whether a target is a file that exists, under any name, or a folder that holds it. */
  public static boolean wouldReplace(Path target, Path file) {
    try {
      return Files.exists(target)
          && Files.exists(file)
          && file.toRealPath().startsWith(target.toRealPath());
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
  }

  /** Whether a file name is that of a write which was killed, or is still under way. */
  public static boolean isTemporary(String name) {
    return name.startsWith(".") && name.endsWith(ENDING);
  }

  /** Removes a file, or a folder with all in it, if it is there. Links are not followed. */
  public static void deleteTree(Path root) {
    if (!Files.exists(root, LinkOption.NOFOLLOW_LINKS)) {
      return;
    }
    try (Stream<Path> all = Files.walk(root)) {
      for (Path path : all.sorted(Comparator.reverseOrder()).toList()) {
        Files.delete(path);
      }
    } catch (IOException e) {
      throw FileFaults.writing(root, e);
    }
  }

  private static void replace(Path temporary, Path target) throws IOException {
    if (Files.isDirectory(temporary) && Files.exists(target)) {
      Path old = temporary(target);
      Files.move(target, old, StandardCopyOption.ATOMIC_MOVE);
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
      deleteTree(old);
    } else {
      Files.move(temporary, target, StandardCopyOption.ATOMIC_MOVE);
    }
  }

  /** Random, because processes on several machines may write the same target at once. */
  private static Path temporary(Path target) {
    long unique = ThreadLocalRandom.current().nextLong();
    return target.resolveSibling(".recut-" + Long.toHexString(unique) + ENDING);
  }
}
