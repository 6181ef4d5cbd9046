package org.recut.pipeline.correct;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.OutputStream;
import org.recut.pipeline.correct.TreeIndex.Lines;

/**
 * Writes {@code unassigned.swc} from the texts of its trees, with ids that count on. So a tree that
 * stays as it is need not be parsed, and the file need not fit in memory.
 */
final class StrayWriter {
  private final OutputStream out;
  private long written;
  private long nodes;

  /** Begins with the comments of an SWC text. */
  StrayWriter(OutputStream out, String header) throws IOException {
    this.out = out;
    put(header);
  }

  private Lines put(String text) throws IOException {
    byte[] bytes = text.getBytes(ISO_8859_1);
    out.write(bytes);
    written += bytes.length;
    return new Lines(written - bytes.length, written);
  }

  /** Adds the nodes of a text in the form that Recut writes, and returns where they are now. */
  Lines append(String swc) throws IOException {
    StringBuilder text = new StringBuilder(swc.length() + swc.length() / 8);
    long shift = 0;
    int start = 0;
    for (int end = swc.indexOf('\n'); end >= 0; end = swc.indexOf('\n', start)) {
      if (swc.charAt(start) != '#') {
        int first = swc.indexOf(' ', start);
        int last = swc.lastIndexOf(' ', end) + 1;
        boolean root = swc.charAt(last) == '-';
        shift = root ? nodes + 1 - Long.parseLong(swc, start, first, 10) : shift;
        text.append(++nodes).append(swc, first, last);
        text.append(root ? -1 : Long.parseLong(swc, last, end, 10) + shift).append('\n');
      }
      start = end + 1;
    }
    return put(text.toString());
  }
}
