package org.recut.pipeline.folder;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.DirectoryNotEmptyException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;

/**
 * Keeps two runs out of one folder. The system drops the lock when its process is killed.
 *
 * <p>The file is removed while it is still locked, since afterwards it might be the next holder's.
 * Whoever had opened it just before would then lock a file that nobody else can see. So a removed
 * file gets a byte of content, and whoever finds that starts again.
 */
final class FolderLock implements AutoCloseable {
  private static final String NAME = ".recut-lock";
  private static final int ATTEMPTS = 3;

  /** Closing a second channel on a file would drop this process's lock on it, so none is opened. */
  private static final Set<Path> HELD = ConcurrentHashMap.newKeySet();

  private final Path file;
  private final FileChannel channel;
  private final boolean madeFolder;

  /** Makes the folder if need be, and so finds out early whether it can be written to. */
  FolderLock(Path folder) {
    this(folder, () -> {});
  }

  /** The same, with something for a test to do between opening the file and locking it. */
  FolderLock(Path folder, Runnable meanwhile) {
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
        channel = lock(file, folder, meanwhile);
      } catch (IOException | RuntimeException e) {
        HELD.remove(file);
        throw e;
      }
    } catch (IOException e) {
      throw FileFaults.writing(folder, e);
    }
  }

  private static FileChannel lock(Path file, Path folder, Runnable meanwhile) throws IOException {
    for (int attempt = 0; attempt < ATTEMPTS; attempt++) {
      Files.createDirectories(file.resolveSibling(""));
      FileChannel channel =
          FileChannel.open(file, StandardOpenOption.CREATE, StandardOpenOption.WRITE);
      meanwhile.run();
      if (!takenByAnother(channel) && channel.size() == 0) {
        return channel;
      }
      channel.close();
    }
    throw busy(folder);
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

  private void markRemoved() {
    try {
      channel.write(ByteBuffer.allocate(1));
    } catch (IOException e) {
      // A full disk must not hide the error that has ended the run.
    }
  }

  /** Unlocks, and removes a folder that was made for a run which then wrote nothing. */
  @Override
  public void close() {
    Path folder = file.resolveSibling("");
    try {
      try (channel) {
        Files.deleteIfExists(file);
        markRemoved();
      }
      // Only now, since Windows and NFS list a removed file until it is closed.
      if (madeFolder && Listing.all(folder).isEmpty()) {
        Files.delete(folder);
      }
    } catch (DirectoryNotEmptyException e) {
      // The next holder has come meanwhile, and the folder is now theirs.
    } catch (IOException e) {
      throw FileFaults.writing(folder, e);
    } finally {
      HELD.remove(file);
    }
  }
}
