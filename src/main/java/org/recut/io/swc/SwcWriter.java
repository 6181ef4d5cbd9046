package org.recut.io.swc;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import org.recut.base.Job;
import org.recut.io.format.TreeFile;
import org.recut.io.store.AtomicFiles;
import org.recut.io.text.Decimals;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Writes strict SWC: each root first with parent -1, then its tree depth first, ids from 1, radii
 * above 0, and nothing that differs from one run or locale to the next.
 *
 * @param unit what the header says the numbers are in, or empty if that is unknown. The writer
 *     converts nothing.
 * @param places the decimals that numbers are rounded to
 * @param threePointSoma whether a soma is written as NeuroMorpho.Org's three points
 */
public record SwcWriter(String unit, int places, boolean threePointSoma) {
  /** For trees in micrometres. */
  public static final SwcWriter MICROMETRES = new SwcWriter(TreeFile.MICROMETRES, 4, false);

  /** For trees that have been scaled to voxels. */
  public static final SwcWriter VOXELS = new SwcWriter(TreeFile.VOXELS, 4, false);

  private static final int FLUSH_CHARS = 1 << 15;

  /** Each thread formats so many forests before their lines are written. */
  private static final int FORESTS_AT_A_TIME = 16;

  /** Writes a file atomically, with a line in its header for each comment. */
  public void write(Path file, Forest forest, String... comments) {
    AtomicFiles.stream(file, out -> write(out, forest, false, comments));
  }

  /** The same for many forests, one after another, of which it holds only a few at a time. */
  public void write(Path file, List<Forest> forests, Job job, String... comments) {
    int wave = FORESTS_AT_A_TIME * job.threads();
    AtomicFiles.stream(
        file,
        out -> {
          header(out, false, comments);
          long written = 0;
          for (int first = 0; first < forests.size(); first += wave) {
            List<Forest> some = forests.subList(first, Math.min(forests.size(), first + wave));
            written = append(out, job.map(some.size(), i -> sorted(some.get(i))), written, job);
          }
        });
  }

  /** Writes forests after so many nodes, and returns how many there are then. */
  private long append(OutputStream out, List<Forest> sorted, long written, Job job)
      throws IOException {
    long[] before = new long[sorted.size() + 1];
    before[0] = written;
    for (int i = 0; i < sorted.size(); i++) {
      before[i + 1] = before[i] + sorted.get(i).size();
    }
    for (ByteArrayOutputStream text : job.map(sorted.size(), i -> text(sorted.get(i), before[i]))) {
      text.writeTo(out);
    }
    return before[sorted.size()];
  }

  private ByteArrayOutputStream text(Forest sorted, long before) {
    ByteArrayOutputStream text = new ByteArrayOutputStream();
    try {
      nodes(text, sorted, before, false);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return text;
  }

  /** What {@link #write} would write. */
  public String text(Forest forest, String... comments) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try {
      write(bytes, forest, false, comments);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toString(StandardCharsets.UTF_8);
  }

  /** Writes Vaa3D's ESWC, which adds each node's unbranched segment and its branch order. */
  public void writeExtended(Path file, Forest forest) {
    AtomicFiles.stream(file, out -> write(out, forest, true));
  }

  private void write(OutputStream out, Forest forest, boolean extended, String... comments)
      throws IOException {
    header(out, extended, comments);
    nodes(out, sorted(forest), 0, extended);
  }

  private Forest sorted(Forest forest) {
    return (threePointSoma ? withThreePoints(forest) : forest).depthFirst();
  }

  private void header(OutputStream out, boolean extended, String... comments) throws IOException {
    StringBuilder text = new StringBuilder("# Written by Recut\n");
    if (!unit.isEmpty()) {
      text.append("# units: ").append(unit).append('\n');
    }
    for (String comment : comments) {
      text.append("# ").append(comment.replace('\n', ' ').replace('\r', ' ')).append('\n');
    }
    text.append("# id type x y z radius parent");
    text.append(extended ? " seg_id level mode timestamp teraflyindex\n" : "\n");
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  /** Writes the lines of a forest that follows so many nodes. */
  private void nodes(OutputStream out, Forest sorted, long before, boolean extended)
      throws IOException {
    double leastRadius = Math.pow(10, -places);
    StringBuilder text = new StringBuilder();
    int[] children = extended ? sorted.childCounts() : new int[0];
    int[] orders = new int[children.length];
    int segment = -1;
    for (int node = 0; node < sorted.size(); node++) {
      text.append(before + node + 1)
          .append(' ')
          .append(Math.max(Forest.UNDEFINED, sorted.type(node)));
      number(text, sorted.x(node));
      number(text, sorted.y(node));
      number(text, sorted.z(node));
      number(text, Math.max(leastRadius, sorted.radius(node)));
      int parent = sorted.parent(node);
      text.append(' ').append(parent == Forest.NONE ? -1 : before + parent + 1);
      if (extended) {
        boolean branch = parent != Forest.NONE && children[parent] > 1;
        segment += branch || parent == Forest.NONE ? 1 : 0;
        orders[node] = parent == Forest.NONE ? 0 : orders[parent] + (branch ? 1 : 0);
        text.append(' ').append(segment).append(' ').append(orders[node]).append(" 0 0 0");
      }
      text.append('\n');
      if (text.length() > FLUSH_CHARS) {
        out.write(text.toString().getBytes(StandardCharsets.UTF_8));
        text.setLength(0);
      }
    }
    out.write(text.toString().getBytes(StandardCharsets.UTF_8));
  }

  private void number(StringBuilder text, double value) {
    if (!Double.isFinite(value)) {
      throw new IllegalArgumentException("a tree holds " + value);
    }
    Decimals.append(text.append(' '), value, places);
  }

  /** Replaces the soma points at each root by their centre and two points along y. */
  private static Forest withThreePoints(Forest forest) {
    Forest.Builder result = new Forest.Builder();
    for (Forest tree : forest.trees()) {
      if (tree.type(0) != Forest.SOMA) {
        result.addAll(tree);
        continue;
      }
      SomaPoints points = SomaPoints.of(tree);
      Point centre = points.soma().centre();
      double radius = points.soma().radiusUm();
      int root = result.add(Forest.SOMA, centre, radius, Forest.NONE);
      result.add(Forest.SOMA, centre.plus(new Point(0, -radius, 0)), radius, root);
      result.add(Forest.SOMA, centre.plus(new Point(0, radius, 0)), radius, root);
      int[] renumbered = new int[tree.size()];
      for (int node = 0; node < tree.size(); node++) {
        renumbered[node] =
            points.nodes().get(node)
                ? root
                : result.copy(tree, node, renumbered[tree.parent(node)]);
      }
    }
    return result.build();
  }
}
