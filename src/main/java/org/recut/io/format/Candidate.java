package org.recut.io.format;

import java.nio.charset.StandardCharsets;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.recut.io.store.Blob;
import org.recut.io.store.Location;

/** A file or folder whose format is sought. What one format reads of it, the next need not. */
public final class Candidate {
  private static final int HEAD_BYTES = 16 << 10;

  private final Location location;
  private final boolean isFile;
  private byte @Nullable [] head;
  private @Nullable List<String> entries;

  /** Looks only at whether there is a file. */
  public Candidate(Location location) {
    this.location = location;
    isFile = location.exists();
  }

  public Location location() {
    return location;
  }

  /** False for a folder, and where there is nothing. */
  public boolean isFile() {
    return isFile;
  }

  /** The first 16 KiB of a file, which must not be changed; nothing for a folder. */
  public byte[] head() {
    if (head == null) {
      head = isFile ? readHead() : new byte[0];
    }
    return head;
  }

  private byte[] readHead() {
    try (Blob blob = location.open()) {
      return blob.bytes(0, (int) Math.min(HEAD_BYTES, blob.size()));
    }
  }

  /** The {@link #head}, a character for each byte. */
  public String headText() {
    return new String(head(), StandardCharsets.ISO_8859_1);
  }

  /** Whether it is a folder with a file of this name. */
  public boolean holds(String name) {
    return !isFile && location.resolve(name).exists();
  }

  /** The names in a folder. An array's may be millions, so {@link #holds} is asked first. */
  public List<String> entries() {
    if (entries == null) {
      entries = isFile ? List.of() : location.list();
    }
    return entries;
  }
}
