package org.recut.io.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** A folder of this machine's that lasts as long as some work does. */
public final class Scratch {
  private Scratch() {}

  /** Work with files. */
  @FunctionalInterface
  public interface Work<T> {
    T in(Path folder) throws IOException;
  }

  /** Works in the temporary folder that the scheduler has given the job, or else in Java's. */
  public static <T> T in(Work<T> work) {
    String given = System.getenv("TMPDIR");
    boolean usable = given != null && !given.isEmpty() && Files.isDirectory(Path.of(given));
    Path parent = Path.of(usable ? given : System.getProperty("java.io.tmpdir"));
    try {
      Path folder = Files.createTempDirectory(parent, "recut-");
      try {
        return work.in(folder);
      } finally {
        AtomicFiles.deleteTree(folder);
      }
    } catch (IOException e) {
      throw FileFaults.writing(parent, e);
    }
  }
}
