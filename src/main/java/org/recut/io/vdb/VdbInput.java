package org.recut.io.vdb;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import org.recut.base.BadInputException;
import org.recut.io.store.FileFaults;

/** A file read forwards through a small buffer. No length in it is trusted. */
final class VdbInput {
  /** The most that is taken at once: the values of an upper node, with room for a codec's frame. */
  static final int MOST_BYTES = 1 << 18;

  private final Path path;
  private final FileChannel file;
  private final ByteBuffer buffer =
      ByteBuffer.allocate(MOST_BYTES).order(ByteOrder.LITTLE_ENDIAN).limit(0);

  VdbInput(Path path, FileChannel file) {
    this.path = path;
    this.file = file;
  }

  /** The buffer, with at least so many bytes ready. The caller consumes them. */
  ByteBuffer take(long bytes) throws IOException {
    if (bytes < 0 || bytes > MOST_BYTES) {
      throw damaged("a length is impossible");
    }
    if (buffer.remaining() < bytes) {
      buffer.compact();
      while (buffer.position() < bytes) {
        if (file.read(buffer) < 0) {
          throw damaged("it ends early");
        }
      }
      buffer.flip();
    }
    return buffer;
  }

  int int32() throws IOException {
    return take(4).getInt();
  }

  long int64() throws IOException {
    return take(8).getLong();
  }

  byte[] bytes(long count) throws IOException {
    ByteBuffer ready = take(count);
    byte[] bytes = new byte[(int) count];
    ready.get(bytes);
    return bytes;
  }

  String text() throws IOException {
    return new String(bytes(int32()), UTF_8);
  }

  void words(long[] into) throws IOException {
    ByteBuffer ready = take(8L * into.length);
    for (int i = 0; i < into.length; i++) {
      into[i] = ready.getLong();
    }
  }

  void skip(long bytes) throws IOException {
    if (bytes >= 0 && bytes <= buffer.remaining()) {
      buffer.position(buffer.position() + (int) bytes);
    } else if (bytes < 0 || bytes > file.size() - position()) {
      throw damaged("it ends early");
    } else {
      file.position(position() + bytes);
      buffer.limit(0);
    }
  }

  long position() throws IOException {
    return file.position() - buffer.remaining();
  }

  BadInputException damaged(String how) {
    return FileFaults.damaged(path, how);
  }

  Path path() {
    return path;
  }

  BadInputException refused(String cause, String remedy) {
    return new BadInputException(path, cause, remedy);
  }
}
