package org.recut.base;

import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.DELETE_ON_CLOSE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/**
 * Where an {@link IntColumn} goes when it outgrows one page: into pages of a scratch file that are
 * mapped into memory. The file is made when it is first needed. It loses its name at once (on
 * Windows, when the process lets go of it), so not even a kill leaves it behind.
 */
public final class Spill implements AutoCloseable {
  /** A stage has some dozens of columns at a time, which together must leave most of the heap. */
  private static final int PAGES_IN_THE_HEAP = 256;

  private static final int LEAST_PAGE_BYTES = 1 << 20;
  private static final int MOST_PAGE_BYTES = 1 << 28;
  private static final int WRITE_BYTES = 1 << 18;
  private static final Path TEMPORARY = Path.of(System.getProperty("java.io.tmpdir"));

  private final Path folder;
  private final int pageBytes;
  private final Deque<IntBuffer> free = new ArrayDeque<>();
  private @Nullable FileChannel file;
  private long bytes;
  private volatile boolean closed;

  /** Scratch space in a folder, in pages whose size is a power of two. */
  public Spill(Path folder, int pageBytes) {
    if (Integer.bitCount(pageBytes) != 1 || pageBytes < Long.BYTES) {
      throw new IllegalArgumentException("bytes of a page: " + pageBytes);
    }
    this.folder = folder;
    this.pageBytes = pageBytes;
  }

  /** In the system's temporary folder, with pages that suit the heap. */
  public static Spill temporary() {
    long share = Long.highestOneBit(Runtime.getRuntime().maxMemory() / PAGES_IN_THE_HEAP);
    return new Spill(TEMPORARY, (int) Math.max(LEAST_PAGE_BYTES, Math.min(MOST_PAGE_BYTES, share)));
  }

  /**
   * For what nobody will close, such as one tile's graph. Its pages are so large that a column
   * stays on the heap, and no file waits for the collector.
   */
  public static Spill unowned() {
    return new Spill(TEMPORARY, 1 << 30);
  }

  /** Another in the same folder, for a part of the work that ends sooner. */
  public Spill another() {
    return in(folder);
  }

  /** Another, with pages of the same size, in a folder. */
  public Spill in(Path other) {
    return new Spill(other, pageBytes);
  }

  /** The size of the scratch file: the most that has been spilled at a time. */
  public synchronized long bytes() {
    return bytes;
  }

  int pageInts() {
    return pageBytes / Integer.BYTES;
  }

  void checkOpen() {
    if (closed) {
      throw new IllegalStateException("the job of this column has ended");
    }
  }

  /** A page with any content. */
  synchronized IntBuffer take() {
    checkOpen();
    try {
      return free.isEmpty() ? append() : free.pop();
    } catch (IOException e) {
      throw new BadInputException(
          folder,
          "a scratch file there cannot grow to "
              + ((bytes + pageBytes - 1 >> 20) + 1)
              + " MB ("
              + e.getMessage()
              + ")",
          "Make room on that drive, or use a folder on a larger one, and run the command again",
          e);
    }
  }

  synchronized void giveBack(IntBuffer page) {
    free.push(page);
  }

  /** Zeros are written first: a full disk then fails here, and not as a signal in mid-loop. */
  private IntBuffer append() throws IOException {
    if (file == null) {
      String name = ".recut-scratch-" + Long.toHexString(ThreadLocalRandom.current().nextLong());
      file = FileChannel.open(folder.resolve(name), CREATE_NEW, READ, WRITE, DELETE_ON_CLOSE);
    }
    ByteBuffer zeros = ByteBuffer.allocate(Math.min(WRITE_BYTES, pageBytes));
    for (int done = 0; done < pageBytes; ) {
      zeros.clear().limit(Math.min(zeros.capacity(), pageBytes - done));
      done += file.write(zeros, bytes + done);
    }
    ByteBuffer page = file.map(FileChannel.MapMode.READ_WRITE, bytes, pageBytes);
    bytes += pageBytes;
    return page.order(ByteOrder.nativeOrder()).asIntBuffer();
  }

  /** Gives the disk space back. No column that has spilled may be used afterwards. */
  @Override
  public synchronized void close() {
    closed = true;
    free.clear();
    try (FileChannel open = file) {
      if (open != null) {
        open.truncate(0);
      }
    } catch (IOException e) {
      // Windows does not shorten a mapped file. There it goes when its pages are collected.
    }
  }
}
