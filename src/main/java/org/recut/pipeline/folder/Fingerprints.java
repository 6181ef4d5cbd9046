package org.recut.pipeline.folder;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HexFormat;
import java.util.List;
import java.util.zip.CRC32C;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;

/** Tells whether a file has changed. It guards against accidents, not against forgery. */
public final class Fingerprints {
  private static final int SAMPLES = 16;
  private static final int SAMPLE_BYTES = 4096;
  private static final int MOST_ENTRIES = 20_000;

  private Fingerprints() {}

  /** The length and checksum of all of a file. */
  public static String of(Path path) {
    CRC32C sum = new CRC32C();
    try (FileChannel file = FileChannel.open(path)) {
      ByteBuffer buffer = ByteBuffer.allocate(1 << 16);
      while (file.read(buffer.clear()) > 0) {
        sum.update(buffer.flip());
      }
      return file.size() + ":" + hex(sum);
    } catch (IOException e) {
      throw FileFaults.reading(path, e);
    }
  }

  /** The checksum of a text. */
  public static String of(String text) {
    CRC32C sum = new CRC32C();
    sum.update(text.getBytes(UTF_8));
    return hex(sum);
  }

  /**
   * The fingerprint of an image, which may be terabytes: of a file, its length, its time and
   * samples of its bytes; of a folder, the names, lengths and times of the files nearest its top.
   */
  public static String ofImage(Path path) {
    try {
      return Files.isDirectory(path) ? ofFolder(path) : sampled(path);
    } catch (IOException e) {
      throw FileFaults.reading(path, e);
    }
  }

  /** Whether two are of the same bytes, however often those were copied. */
  static boolean sameContent(String fingerprint, String other) {
    String time = ":-?\\d+:";
    return fingerprint.replaceFirst(time, ":").equals(other.replaceFirst(time, ":"));
  }

  private static String sampled(Path path) throws IOException {
    CRC32C sum = new CRC32C();
    try (FileChannel file = FileChannel.open(path)) {
      ByteBuffer buffer = ByteBuffer.allocate(SAMPLE_BYTES);
      for (int i = 0; i < SAMPLES; i++) {
        file.read(buffer.clear(), file.size() / SAMPLES * i);
        sum.update(buffer.flip());
      }
    }
    return stamp(path) + ":" + hex(sum);
  }

  private static String ofFolder(Path root) throws IOException {
    StringBuilder listing = new StringBuilder();
    Deque<Path> waiting = new ArrayDeque<>(List.of(root));
    for (int seen = 0; seen < MOST_ENTRIES && !waiting.isEmpty(); seen++) {
      Path path = waiting.remove();
      if (Files.isRegularFile(path)) {
        listing.append(root.relativize(path)).append(' ').append(stamp(path)).append('\n');
      } else if (Files.isDirectory(path)
          && Files.isReadable(path)
          && !Files.exists(path.resolve(RunFiles.MANIFEST))) {
        Listing.visible(path).forEach(name -> waiting.add(path.resolve(name)));
      }
    }
    return "folder:" + of(listing.toString());
  }

  private static String stamp(Path file) throws IOException {
    return Files.size(file) + ":" + Files.getLastModifiedTime(file).toMillis();
  }

  private static String hex(CRC32C sum) {
    return HexFormat.of().toHexDigits((int) sum.getValue());
  }
}
