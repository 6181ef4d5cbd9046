package org.recut.io.store;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import org.recut.base.BadInputException;

/** Puts the faults of files in words that a user can act on. */
public final class FileFaults {
  static final String COPY_AGAIN = "Copy or export it again from its source";

  private FileFaults() {}

  public static BadInputException missing(Object file) {
    return new BadInputException(file, "there is no such file or folder", "Check the path");
  }

  /** Content that breaks the rules of its format; {@code how} is a clause. */
  public static BadInputException damaged(Object file, String how) {
    return new BadInputException(file, "the file is damaged: " + how, COPY_AGAIN);
  }

  public static BadInputException reading(Object file, IOException e) {
    return e instanceof NoSuchFileException
        ? missing(file)
        : new BadInputException(
            file,
            "it cannot be read (" + reason(e) + ")",
            "Check the path, its permissions and its drive",
            e);
  }

  public static BadInputException writing(Object file, IOException e) {
    return new BadInputException(
        file,
        "it cannot be written (" + reason(e) + ")",
        "Choose a place that you may write to and that has free space",
        e);
  }

  private static String reason(IOException e) {
    if (e instanceof AccessDeniedException) {
      return "permission denied";
    }
    if (e instanceof FileAlreadyExistsException exists) {
      return exists.getFile() + " is in the way";
    }
    if (e instanceof NoSuchFileException) {
      return "no such file or folder";
    }
    String reason = e instanceof FileSystemException fault ? fault.getReason() : e.getMessage();
    return reason == null ? "input or output failed" : reason;
  }
}
