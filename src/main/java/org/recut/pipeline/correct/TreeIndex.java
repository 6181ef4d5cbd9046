package org.recut.pipeline.correct;

import java.io.BufferedInputStream;
import java.io.DataInputStream;
import java.io.DataOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import java.util.zip.CheckedInputStream;
import java.util.zip.CheckedOutputStream;
import org.recut.base.BadInputException;
import org.recut.correct.Gauge;
import org.recut.io.store.AtomicFiles;
import org.recut.io.store.FileFaults;
import org.recut.io.store.Listing;
import org.recut.pipeline.folder.RunFiles;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Where the trees of each file lie, so that a correction reads only those near it. It is kept in a
 * hidden file, which only saves time: a tree file of another length or age is looked through again.
 */
final class TreeIndex {
  private static final String FILE = ".recut-index";

  /** Raise this when the layout changes, or a {@link Footprint}. */
  private static final int VERSION = 1;

  private final Path folder;

  /**
   * By a file's name, length and time: the cards that were read, and those that are still of use.
   */
  private final Map<String, List<Card>> stored = new ConcurrentHashMap<>();

  private final Map<String, List<Card>> current = new ConcurrentHashMap<>();
  private volatile boolean changed;

  /**
   * One tree.
   *
   * @param lines where it is in the file of unassigned cable
   */
  record Card(Point root, double radiusUm, double cableUm, Footprint footprint, Lines lines) {
    static Card of(Forest tree, Gauge gauge, Lines lines) {
      return new Card(
          tree.position(0), tree.radius(0), tree.cable(), Footprint.of(tree, 0, gauge), lines);
    }

    /** Whether both are of one tree, as far as can be told without reading it. */
    boolean isLike(Card other) {
      return root.equals(other.root) && Math.abs(cableUm - other.cableUm) < 1e-6;
    }

    Card at(Lines other) {
      return new Card(root, radiusUm, cableUm, footprint, other);
    }
  }

  /** Some whole lines of a file, in bytes. */
  record Lines(long from, long to) {
    static final Lines NONE = new Lines(0, 0);
  }

  TreeIndex(Path folder) {
    this.folder = folder;
    Path file = folder.resolve(FILE);
    if (Files.exists(file)) {
      try {
        read(file);
      } catch (IOException e) {
        stored.clear(); // It is made again.
      }
    }
  }

  /** A file's name, length and time; empty if it is not there. A copy keeps all three. */
  static Optional<String> stamp(Path file) {
    try {
      if (!Files.exists(file)) {
        return Optional.empty();
      }
      BasicFileAttributes facts = Files.readAttributes(file, BasicFileAttributes.class);
      long time = facts.lastModifiedTime().to(TimeUnit.MICROSECONDS);
      return Optional.of(file.getFileName() + ":" + facts.size() + ":" + time);
    } catch (IOException e) {
      throw FileFaults.reading(file, e);
    }
  }

  /** The cards of a file, which are made if they are not known. Several threads may ask. */
  List<Card> cards(Path file, Supplier<List<Card>> scan) {
    String stamp = stamp(file).orElseThrow(() -> FileFaults.missing(file));
    List<Card> cards = current.getOrDefault(stamp, stored.get(stamp));
    if (cards == null) {
      cards = scan.get();
      changed = true;
    }
    current.put(stamp, cards);
    return cards;
  }

  /** Notes the cards of a file that has just been written. */
  void replace(Path file, List<Card> cards) {
    String name = file.getFileName() + ":";
    stored.putAll(current);
    current.keySet().removeIf(stamp -> stamp.startsWith(name));
    stamp(file).ifPresent(stamp -> current.put(stamp, cards));
    changed = true;
  }

  /** Saves what is of use for the trees and for their automatic versions. */
  void save() {
    if (!changed) {
      return;
    }
    Map<String, List<Card>> kept = new ConcurrentHashMap<>(current);
    for (String name : Listing.visible(folder.resolve(RunFiles.AUTOMATIC))) {
      stamp(folder.resolve(RunFiles.AUTOMATIC).resolve(name))
          .ifPresent(stamp -> kept.computeIfAbsent(stamp, stored::get));
    }
    stored.keySet().retainAll(kept.keySet());
    try {
      AtomicFiles.stream(
          folder.resolve(FILE),
          bytes -> {
            CheckedOutputStream checked = new CheckedOutputStream(bytes, new CRC32C());
            write(kept, new DataOutputStream(checked));
            new DataOutputStream(bytes).writeInt((int) checked.getChecksum().getValue());
          });
      changed = false;
    } catch (BadInputException e) {
      // A run that may only be read can still be looked at.
    }
  }

  private static void write(Map<String, List<Card>> files, DataOutputStream out)
      throws IOException {
    out.writeInt(VERSION);
    out.writeInt(files.size());
    for (Map.Entry<String, List<Card>> file : files.entrySet()) {
      out.writeUTF(file.getKey());
      out.writeInt(file.getValue().size());
      for (Card card : file.getValue()) {
        Point root = card.root();
        for (double value :
            new double[] {root.x(), root.y(), root.z(), card.radiusUm, card.cableUm}) {
          out.writeDouble(value);
        }
        card.footprint().write(out);
        out.writeLong(card.lines().from());
        out.writeLong(card.lines().to());
      }
    }
  }

  private void read(Path file) throws IOException {
    if (!isIntact(file)) {
      return;
    }
    try (var in = new DataInputStream(new BufferedInputStream(Files.newInputStream(file)))) {
      for (int files = in.readInt() == VERSION ? in.readInt() : 0; files > 0; files--) {
        List<Card> cards = new ArrayList<>();
        stored.put(in.readUTF(), cards);
        for (int left = in.readInt(); left > 0; left--) {
          cards.add(
              new Card(
                  new Point(in.readDouble(), in.readDouble(), in.readDouble()),
                  in.readDouble(),
                  in.readDouble(),
                  Footprint.read(in),
                  new Lines(in.readLong(), in.readLong())));
        }
      }
    }
  }

  private static boolean isIntact(Path file) throws IOException {
    try (var in = new CheckedInputStream(Files.newInputStream(file), new CRC32C())) {
      byte[] buffer = new byte[1 << 16];
      long left = Files.size(file) - Integer.BYTES;
      for (int read = 1; left > 0 && read > 0; left -= read) {
        read = in.readNBytes(buffer, 0, (int) Math.min(left, buffer.length));
      }
      int sum = (int) in.getChecksum().getValue();
      return new DataInputStream(in).readInt() == sum;
    }
  }
}
