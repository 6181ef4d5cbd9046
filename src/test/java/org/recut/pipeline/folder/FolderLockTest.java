package org.recut.pipeline.folder;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class FolderLockTest {
  @TempDir Path folder;

  /** Holds a folder's lock in a process of its own, until its input ends. */
  public static void main(String[] arguments) throws IOException {
    try (FolderLock held = new FolderLock(Path.of(arguments[0]))) {
      System.out.println("locked");
      System.in.readAllBytes();
    }
  }

  private Process holder() throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    return new ProcessBuilder(java, "-cp", classPath, getClass().getName(), folder.toString())
        .redirectErrorStream(true)
        .start();
  }

  private static void end(Process holder) {
    try {
      holder.getOutputStream().close();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    holder.onExit().join();
  }

  @Test
  void whoOpensTheFileJustBeforeItsHolderRemovesItStillKeepsOthersOut() throws IOException {
    Process first = holder();
    assertThat(first.inputReader().readLine()).isEqualTo("locked");
    try (FolderLock second = new FolderLock(folder, () -> end(first))) {
      Process third = holder();
      String answer = third.inputReader().readLine();
      end(third);
      assertThat(answer).contains("another Recut is working in it");
    }
    assertThat(folder).isEmptyDirectory();
  }
}
