package org.recut.io.text;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Location;

/**
 * Reads text however it was saved: UTF-8, UTF-16, UTF-32 or a Western code page, gzipped or not.
 */
public final class TextFiles {
  private TextFiles() {}

  /** The longest text that is read. Parsed, it takes several times its own size. */
  public static int maxBytes() {
    return (int) Math.min(1 << 30, Runtime.getRuntime().maxMemory() / 16);
  }

  /** The text of a file, without its byte-order mark. */
  public static String read(Path file) {
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = bounded(in, file);
      return decode(startsWith(bytes, 0x1F, 0x8B) ? gunzip(bytes, file) : bytes);
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
  }

  /** The text of a value in any store. */
  public static String read(Location file) {
    return decode(file.read(maxBytes()).orElseThrow(() -> FileFaults.missing(file)));
  }

  private static byte[] gunzip(byte[] bytes, Path file) {
    try (InputStream in = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      return bounded(in, file);
    } catch (IOException e) {
      throw FileFaults.damaged(file, "its gzip stream is truncated or corrupt");
    }
  }

  private static byte[] bounded(InputStream in, Path file) throws IOException {
    byte[] bytes = in.readNBytes(maxBytes());
    if (in.read() >= 0) {
      throw new BadInputException(
          file,
          "it holds more text than the limit of " + (maxBytes() >> 20) + " MB",
          "Check that it is the right file; if so, split it or give Java more memory");
    }
    return bytes;
  }

  /** Bytes as text, without a byte-order mark. */
  public static String decode(byte[] bytes) {
    String text = decode(bytes, unicodeForm(bytes));
    int start = 0;
    while (start < text.length() && text.charAt(start) == '\uFEFF') {
      start++;
    }
    return text.substring(start);
  }

  private static String decode(byte[] bytes, Charset form) {
    if (!form.equals(StandardCharsets.UTF_8)) {
      return new String(bytes, form);
    }
    try {
      return form.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException e) {
      int mark = startsWith(bytes, 0xEF, 0xBB, 0xBF) ? 3 : 0;
      return new String(bytes, mark, bytes.length - mark, Charset.forName("windows-1252"));
    }
  }

  /** By the byte-order mark, or by the zeros that the wide forms put around a first letter. */
  private static Charset unicodeForm(byte[] bytes) {
    if (startsWith(bytes, 0xFF, 0xFE, 0, 0)) {
      return Charset.forName("UTF-32LE");
    }
    if (startsWith(bytes, 0, 0, 0xFE, 0xFF)) {
      return Charset.forName("UTF-32BE");
    }
    if (startsWith(bytes, 0xFF, 0xFE) || (bytes.length > 1 && bytes[0] != 0 && bytes[1] == 0)) {
      return StandardCharsets.UTF_16LE;
    }
    if (startsWith(bytes, 0xFE, 0xFF) || (bytes.length > 1 && bytes[0] == 0 && bytes[1] != 0)) {
      return StandardCharsets.UTF_16BE;
    }
    return StandardCharsets.UTF_8;
  }

  private static boolean startsWith(byte[] bytes, int... start) {
    for (int i = 0; i < start.length; i++) {
      if (i >= bytes.length || (bytes[i] & 0xFF) != start[i]) {
        return false;
      }
    }
    return true;
  }

  /** A piece of a file's text, made short and printable for a message, in quotes. */
  public static String quote(String text) {
    String piece = text.length() > 40 ? text.substring(0, 40) + "..." : text;
    return '"' + piece.replaceAll("\\p{Cc}", " ") + '"';
  }
}
