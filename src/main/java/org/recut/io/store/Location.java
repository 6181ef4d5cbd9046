package org.recut.io.store;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Function;

/** A key of a store: what a {@link Path} is to a file system. */
public record Location(Store store, String key) {
  /** A file or folder of this machine. */
  public static Location of(Path path) {
    return new Location(new FileStore(path), "");
  }

  /** The location that a relative path, with {@code /} between its parts, leads to from here. */
  public Location resolve(String relative) {
    List<String> parts = new ArrayList<>();
    for (String part : (key + "/" + relative).split("/", -1)) {
      if (part.equals("..") && !parts.isEmpty() && !parts.get(parts.size() - 1).equals("..")) {
        parts.remove(parts.size() - 1);
      } else if (!part.isEmpty() && !part.equals(".")) {
        parts.add(part);
      }
    }
    return new Location(store, String.join("/", parts));
  }

  public Location parent() {
    return resolve("..");
  }

  /** The last part of the path. */
  public String name() {
    String whole = toString();
    return whole.substring(Math.max(whole.lastIndexOf('/'), whole.lastIndexOf('\\')) + 1);
  }

  /** The path, for libraries that read only this machine's files. */
  public Optional<Path> file() {
    return store instanceof FileStore files ? Optional.of(files.path(key)) : Optional.empty();
  }

  /** See {@link Store#exists}. */
  public boolean exists() {
    return store.exists(key);
  }

  /** Opens a value that must be there. */
  public Blob open() {
    Optional<Blob> blob = store.open(key);
    if (blob.isEmpty()) {
      throw FileFaults.missing(this);
    }
    return blob.get();
  }

  /** See {@link Store#read}. */
  public Optional<byte[]> read(int maxBytes) {
    return store.read(key, maxBytes);
  }

  /** See {@link Store#list}. */
  public List<String> list() {
    return store.list(key);
  }

  /** See {@link Store#write}. */
  public void write(byte[] data) {
    store.write(key, data, data.length);
  }

  /** Lets a library that writes only this machine's files write the value. */
  public void writeAsFile(Consumer<Path> writer) {
    if (file().isPresent()) {
      writer.accept(file().get());
      return;
    }
    Scratch.in(
        folder -> {
          Path copy = folder.resolve(name());
          writer.accept(copy);
          try (Blob blob = of(copy).open()) {
            store.copy(blob, key);
          }
          return copy;
        });
  }

  /** Lets a library that reads only this machine's files read the value. */
  public <T> T readAsFile(Function<Path, T> reader) {
    if (file().isPresent()) {
      return reader.apply(file().get());
    }
    return Scratch.in(
        folder -> {
          try (Blob blob = open()) {
            of(folder).store.copy(blob, name());
          }
          return reader.apply(folder.resolve(name()));
        });
  }

  /** Removes a value, or a folder with all in it, if it is there. */
  public void deleteTree() {
    if (file().isPresent()) {
      AtomicFiles.deleteTree(file().get());
      return;
    }
    deleteUnder(key);
    store.delete(key);
  }

  private void deleteUnder(String folder) {
    for (String name : store.list(folder)) {
      if (name.endsWith("/")) {
        deleteUnder(folder + "/" + name.substring(0, name.length() - 1));
      } else {
        store.delete(folder + "/" + name);
      }
    }
  }

  @Override
  public String toString() {
    return store.describe(key);
  }
}
