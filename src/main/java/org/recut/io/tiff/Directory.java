package org.recut.io.tiff;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.io.format.Limits;
import org.recut.io.store.Blob;
import org.recut.io.store.FileFaults;
import org.recut.io.text.TextFiles;

/** One image file directory of a TIFF or BigTIFF file, which stays open while this is used. */
final class Directory {
  private static final int CLASSIC = 42;
  private static final int BIG = 43;
  private static final int MAX_ENTRIES = 4096;

  private final Blob file;
  private final long start;
  private final ByteBuffer entries;
  private final int count;

  /** The bytes of an offset: 4, or 8 in BigTIFF. */
  private final int word;

  private Directory(Blob file, ByteOrder order, int word, long offset) {
    this.file = file;
    this.word = word;
    int countBytes = word == 8 ? 8 : 2;
    ByteBuffer head = ByteBuffer.wrap(file.bytes(offset, countBytes)).order(order);
    count =
        Limits.count(TiffField.unsigned(head, 0, countBytes), MAX_ENTRIES, "fields", file.name());
    start = offset + countBytes;
    entries = ByteBuffer.wrap(file.bytes(start, count * entryBytes() + word)).order(order);
  }

  /** Whether these are the first bytes of a TIFF file. */
  static boolean isTiff(byte[] head) {
    if (head.length < 4 || head[0] != head[1] || (head[0] != 'I' && head[0] != 'M')) {
      return false;
    }
    int version = ByteBuffer.wrap(head).order(orderOf(head)).getShort(2);
    return version == CLASSIC || version == BIG;
  }

  private static ByteOrder orderOf(byte[] head) {
    return head[0] == 'I' ? ByteOrder.LITTLE_ENDIAN : ByteOrder.BIG_ENDIAN;
  }

  static Directory first(Blob file) {
    byte[] head = file.bytes(0, (int) Math.min(16, file.size()));
    if (!isTiff(head)) {
      throw new BadInputException(
          file.name(),
          head.length == 0 ? "the file is empty" : "it is not a TIFF file",
          "Replace it with a good copy");
    }
    ByteBuffer header = ByteBuffer.wrap(head).order(orderOf(head));
    int word = header.getShort(2) == BIG ? 8 : 4;
    file.require(0, 2L * word);
    long offset = TiffField.unsigned(header, word, word);
    if (offset == 0) {
      throw FileFaults.damaged(file.name(), "it has no image, as when saving was interrupted");
    }
    return new Directory(file, header.order(), word, offset);
  }

  /** The pages of this directory and of all that follow it, but for thumbnails. */
  List<TiffPage> pages() {
    List<TiffPage> pages = new ArrayList<>();
    Set<Long> seen = new HashSet<>();
    for (Directory at = this; at != null; at = at.next()) {
      if (!seen.add(at.start)) {
        throw FileFaults.damaged(file.name(), "its pages form a loop");
      }
      Limits.count(seen.size(), Limits.MAX_PLANES, "pages", file.name());
      if (!at.isThumbnail() || isThumbnail()) {
        pages.add(TiffPage.of(at));
      }
    }
    return pages;
  }

  private boolean isThumbnail() {
    return (number(Tag.SUBFILE_TYPE, 0) & 1) != 0;
  }

  private @Nullable Directory next() {
    long offset = TiffField.unsigned(entries, count * entryBytes(), word);
    return offset == 0 ? null : at(offset);
  }

  /** Another directory of the same file. */
  Directory at(long offset) {
    return new Directory(file, order(), word, offset);
  }

  Blob file() {
    return file;
  }

  ByteOrder order() {
    return entries.order();
  }

  private int entryBytes() {
    return 4 + 2 * word;
  }

  /** The first entry of a tag that has a known type and a value. */
  @Nullable TiffField field(int tag) {
    for (int at = 0; at < count * entryBytes(); at += entryBytes()) {
      if (entries.getChar(at) != tag) {
        continue;
      }
      int type = entries.getChar(at + 2);
      int bytes = TiffField.bytesOf(type);
      long values = TiffField.unsigned(entries, at + 4, word);
      int slot = at + 4 + word;
      if (bytes > 0 && values > 0) {
        return values <= word / bytes
            ? new TiffField(
                type, values, start + slot, TiffField.unsigned(entries, slot, bytes), order())
            : new TiffField(
                type, values, TiffField.unsigned(entries, slot, word), TiffField.UNREAD, order());
      }
    }
    return null;
  }

  /** The first value of a tag. */
  long number(int tag, long absent) {
    TiffField field = field(tag);
    return field == null ? absent : field.value(file, 0);
  }

  /** The size of a pixel by a resolution tag, in that tag's unit; NaN if it is absent. */
  double pixelSize(int tag) {
    TiffField field = field(tag);
    return field == null ? Double.NaN : field.reciprocal(file);
  }

  /** The image description; empty if there is none. */
  String description() {
    TiffField field = field(Tag.DESCRIPTION);
    if (field == null) {
      return "";
    }
    int limit = Math.min(Limits.MAX_METADATA_BYTES, TextFiles.maxBytes());
    int length = Limits.count(field.count(), limit, "bytes of description", file.name());
    String text = TextFiles.decode(file.bytes(field.position(), length));
    int end = text.indexOf(0);
    return end < 0 ? text : text.substring(0, end);
  }
}
