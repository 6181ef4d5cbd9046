package org.recut.io.swc;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.recut.base.LazyList;
import org.recut.io.store.FileFaults;
import org.recut.tree.Forest;

/**
 * Reads the trees of an SWC file one at a time, so that the file may be larger than the heap. That
 * takes the form which {@link SwcWriter} gives it: seven plain numbers a line, ids that count from
 * 1, and each tree's lines together, parents first.
 */
public final class SwcStructures {
  private final LongStream.Builder starts = LongStream.builder();
  private long nodes;
  private long root;

  /** Of the line that is being scanned: where it starts, and what it has shown so far. */
  private long lineStart;

  private boolean comment;
  private int field;
  private long id;
  private long parent;
  private boolean negative;

  private SwcStructures() {}

  /** The trees of a file, each read when it is asked for; empty if the file has another form. */
  public static Optional<List<Forest>> of(Path file) {
    return starts(file)
        .map(starts -> LazyList.of(starts.length - 1, i -> read(file, starts[i], starts[i + 1])));
  }

  /** The byte at which each tree begins, and then the file's length; empty for another form. */
  public static Optional<long[]> starts(Path file) {
    SwcStructures scan = new SwcStructures();
    long at = 0;
    try (InputStream in = Files.newInputStream(file)) {
      byte[] bytes = new byte[1 << 16];
      for (int count = in.read(bytes); count >= 0; count = in.read(bytes)) {
        for (int i = 0; i < count; i++, at++) {
          if (!scan.accepts(bytes[i], at)) {
            return Optional.empty();
          }
        }
      }
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
    long[] starts = scan.starts.add(at).build().toArray();
    return scan.lineStart < at || scan.nodes == 0 ? Optional.empty() : Optional.of(starts);
  }

  private boolean accepts(byte next, long at) {
    if (next == '\n') {
      boolean sound = comment || acceptsNode();
      lineStart = at + 1;
      comment = false;
      negative = false;
      field = 0;
      id = 0;
      parent = 0;
      return sound;
    }
    comment |= at == lineStart && next == '#';
    if (next >= '0' && next <= '9') {
      id = field == 0 ? 10 * id + next - '0' : id;
      parent = field == SwcLine.COLUMNS - 1 ? 10 * parent + next - '0' : parent;
      return true;
    }
    field += next == ' ' ? 1 : 0;
    negative |= next == '-' && field == SwcLine.COLUMNS - 1;
    boolean inNumber = field > 1 && (next == '-' || next == '.' && field < SwcLine.COLUMNS - 1);
    return comment || next == ' ' || inNumber;
  }

  private boolean acceptsNode() {
    if (negative) {
      root = id;
      starts.add(lineStart);
    }
    boolean inItsTree = negative || root > 0 && parent >= root && parent < id;
    return field == SwcLine.COLUMNS - 1 && id == ++nodes && inItsTree;
  }

  /** The tree between two of the {@link #starts}. */
  public static Forest read(Path file, long from, long to) {
    return SwcReader.parse(text(file, from, to), file + ", from byte " + from).forest();
  }

  /** Its lines. */
  public static String text(Path file, long from, long to) {
    byte[] bytes = new byte[Math.toIntExact(to - from)];
    try (RandomAccessFile in = new RandomAccessFile(file.toFile(), "r")) {
      in.seek(from);
      in.readFully(bytes);
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
    return new String(bytes, ISO_8859_1);
  }
}
