package org.recut.pipeline.folder;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;

/** Keeps two runs out of one folder. The system drops the lock when its process is killed. */
final class FolderLock implements AutoCloseable {
  private static final String NAME = ".recut-lock";

  /** Closing a second channel on a file would drop this process's lock on it, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final boolean madeFolder;

  /** Makes the folder if need be, and so finds out early whether it can be written to. */
  FolderLock(Path folder) {
    madeFolder = !Files.exists(folder);
    try {
      file =
          (Files.isDirectory(folder) ? folder : Files.createDirectories(folder))
              .toRealPath()
              .resolve(NAME);
      if (!HELD.add(file)) {
        throw busy(folder);
      }
      try {
        channel = lock(file, folder);
      } catch (IOException | RuntimeException e) {
        HELD.remove(file);
        throw e;
      }
    } catch (IOException e) {
      throw FileFaults.writing(folder, e);
    }
  }

  private static FileChannel lock(Path file, Path folder) throws IOException {
    FileChannel channel =
        FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    if (takenByAnother(channel)) {
      channel.close();
      throw busy(folder);
    }
    return channel;
  }

  private static boolean takenByAnother(FileChannel channel) {
    try {
      return channel.tryLock() == null;
    } catch (IOException e) {
      return false; // Some clusters' file systems have no locks, and runs must work there too.
    }
  }

  private static BadInputException busy(Path folder) {
    return new BadInputException(
        folder, "another Recut is working in it", "Wait for that to end, or give another folder");
  }

  /** Unlocks, and removes a folder that was made for a run which then wrote nothing. */
  @Override
  public void close() {
    Path folder = file.resolveSibling("");
    try (channel) {
      Files.deleteIfExists(file);
      if (madeFolder && Listing.all(folder).isEmpty()) {
        Files.delete(folder);
      }
    } catch (IOException e) {
      throw FileFaults.writing(folder, e);
    } finally {
      HELD.remove(file);
    }
  }
}
