package org.recut.io.store;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.recut.base.BadInputException;

/** The files at and under a path. */
public record FileStore(Path root) implements Store {
  private static final int COPY_BYTES = 8 << 20;

  /** The file or folder of a key. */
  public Path path(String key) {
    try {
      return key.startsWith("..") ? root.resolve(key).normalize() : root.resolve(key);
    } catch (InvalidPathException e) {
      throw new BadInputException(
          root,
          "the name \"" + key + "\" is not possible on this system",
          "Rename the file, or run under a UTF-8 locale such as LC_ALL=C.UTF-8",
          e);
    }
  }

  @Override
  public String describe(String key) {
    return path(key).toString();
  }

  @Override
  public Optional<Blob> open(String key) {
    Path file = path(key);
    try {
      long size = sizeOf(file);
      return size < 0
          ? Optional.empty()
          : Optional.of(new FileBlob(file.toString(), FileChannel.open(file), size));
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
  }

  @Override
  public int readInto(String key, byte[] into, int maxBytes) {
    Optional<Blob> found = open(key);
    if (found.isEmpty()) {
      return -1;
    }
    try (Blob blob = found.get()) {
      blob.read(0, into, 0, blob.sizeUpTo(maxBytes));
      return (int) blob.size();
    }
  }

  @Override
  public boolean exists(String key) {
    try {
      return sizeOf(path(key)) >= 0;
    } catch (IOException e) {
      throw FileFaults.reading(path(key), e);
    }
  }

  /** -1 where no file is. A failing drive must throw, or its chunks would pass for background. */
  private static long sizeOf(Path file) throws IOException {
    try {
      BasicFileAttributes found = Files.readAttributes(file, BasicFileAttributes.class);
      return found.isRegularFile() ? found.size() : -1;
    } catch (NoSuchFileException e) {
      return -1;
    } catch (FileSystemException e) {
      Path parent = file.getParent();
      if (e instanceof AccessDeniedException || parent == null || Files.isDirectory(parent)) {
        throw e;
      }
      sizeOf(parent);
      return -1;
    }
  }

  @Override
  public List<String> list(String key) {
    Path folder = path(key);
    List<String> names = new ArrayList<>();
    if (!Files.isDirectory(folder)) {
      return names;
    }
    try (DirectoryStream<Path> entries = Files.newDirectoryStream(folder)) {
      for (Path entry : entries) {
        names.add(entry.getFileName() + (Files.isDirectory(entry) ? "/" : ""));
      }
    } catch (DirectoryIteratorException e) {
      throw FileFaults.reading(folder, new IOException(e.getMessage(), e));
    } catch (IOException e) {
      throw FileFaults.reading(folder, e);
    }
    return names;
  }

  @Override
  public void write(String key, byte[] data, int length) {
    AtomicFiles.write(path(key), data, length);
  }

  @Override
  public void copy(Blob from, String key) {
    AtomicFiles.stream(
        path(key),
        out -> {
          for (long at = 0; at < from.size(); at += COPY_BYTES) {
            out.write(from.bytes(at, (int) Math.min(COPY_BYTES, from.size() - at)));
          }
        });
  }

  @Override
  public void delete(String key) {
    try {
      Files.deleteIfExists(path(key));
    } catch (IOException e) {
      throw FileFaults.writing(path(key), e);
    }
  }
}
