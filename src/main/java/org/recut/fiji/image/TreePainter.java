package org.recut.fiji.image;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.plot.Colours;
import org.recut.plot.Digits;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/**
 * Draws trees over a slice at any angle: faint where they are far from it, and bold in it. Where
 * more is in view than can be drawn at once, the trees nearest to the slice's middle are, and the
 * others are dots. It holds only the trees that it has drawn of late.
 */
public final class TreePainter {
  static final int MOST_NODES = 500_000;

  /** An edge is in the slice if it comes this close to it, or within its own radius. */
  static final double NEAR_PIXELS = 4;

  private static final int FAINT_ALPHA = 90;

  /** Smooth lines take several times as long. */
  private static final int MOST_SMOOTH_NODES = 100_000;

  private final List<Cell> neurons;
  private final List<Marker> markers;
  private final Map<Object, Marker> byStamp = new HashMap<>();

  /** The least recently drawn come first. */
  private final Map<Marker, Forest> held = new LinkedHashMap<>(16, 0.75f, true);

  private long heldNodes;

  /** What is known of a tree without reading it again. */
  private record Marker(int index, int colour, int nodes, Point root, Bounds bounds) {
    Marker at(int other) {
      return new Marker(other, colour, nodes, root, bounds);
    }
  }

  private record InView(Marker marker, double pixelsAway) {}

  /** Goes once through a list, which may read each of its trees whenever it is asked for it. */
  public TreePainter(List<Cell> neurons, Job job) {
    this(neurons, List.of(), Optional.empty(), job);
  }

  /**
   * The same, but for the trees that an earlier painter has been through.
   *
   * @param stamps for each tree something that is equal only while it is unchanged; or none
   */
  TreePainter(List<Cell> neurons, List<?> stamps, Optional<TreePainter> earlier, Job job) {
    this.neurons = neurons;
    Map<Object, Marker> known = earlier.map(it -> it.byStamp).orElse(Map.of());
    markers =
        job.map(
            neurons.size(),
            i -> {
              Marker same = stamps.isEmpty() ? null : known.get(stamps.get(i));
              return same == null ? marker(neurons.get(i), i) : same.at(i);
            });
    for (int i = 0; i < stamps.size(); i++) {
      byStamp.put(stamps.get(i), markers.get(i));
    }
  }

  private static Marker marker(Cell cell, int index) {
    Forest tree = cell.forest();
    int colour = Colours.bright(Colours.indexOfCell(cell.name(), index));
    Point root = tree.size() == 0 ? Point.ORIGIN : tree.position(0);
    return new Marker(index, colour, tree.size(), root, Bounds.of(tree));
  }

  /** Paints with the 3 x 4 matrix, row by row, from micrometres to pixels; the slice is z = 0. */
  public synchronized void paint(Graphics2D canvas, double[] toScreen) {
    Rectangle clip = canvas.getClipBounds();
    List<InView> seen = inView(toScreen, clip);
    int drawn = 0;
    long nodes = 0;
    for (; drawn < seen.size(); drawn++) {
      nodes += seen.get(drawn).marker().nodes();
      if (nodes > MOST_NODES && drawn > 0) {
        break;
      }
    }
    canvas.setRenderingHint(
        RenderingHints.KEY_ANTIALIASING,
        nodes > MOST_SMOOTH_NODES
            ? RenderingHints.VALUE_ANTIALIAS_OFF
            : RenderingHints.VALUE_ANTIALIAS_ON);
    for (InView dot : seen.subList(drawn, seen.size())) {
      Point at = apply(toScreen, dot.marker().root());
      canvas.setColor(new Color(dot.marker().colour()));
      canvas.fillRect((int) at.x() - 1, (int) at.y() - 1, 2, 2);
    }
    for (InView one : seen.subList(0, drawn)) {
      tree(one.marker()).ifPresent(it -> draw(canvas, it, one.marker().colour(), toScreen));
    }
    if (drawn < seen.size()) {
      String dots = Digits.counted(seen.size() - drawn, "more neuron");
      note(canvas, "Dots stand for " + dots + ". Zoom in to see their trees.");
    }
  }

  /** The trees whose boxes reach into the clip, nearest first. */
  private List<InView> inView(double[] m, Rectangle clip) {
    List<InView> seen = new ArrayList<>();
    double[] sizes = new double[m.length];
    for (int i = 0; i < m.length; i++) {
      sizes[i] = i % 4 == 3 ? 0 : Math.abs(m[i]);
    }
    Point middle = new Point(clip.getCenterX(), clip.getCenterY(), 0);
    for (Marker marker : markers) {
      Bounds box = marker.bounds();
      Point off = apply(m, box.low().toward(box.high(), 0.5)).minus(middle);
      Point half = apply(sizes, box.extent()).times(0.5);
      if (Math.abs(off.x()) <= half.x() + clip.width / 2.0 + 1
          && Math.abs(off.y()) <= half.y() + clip.height / 2.0 + 1) {
        seen.add(new InView(marker, off.length()));
      }
    }
    seen.sort(Comparator.comparingDouble(InView::pixelsAway));
    return seen;
  }

  private static Point apply(double[] m, Point um) {
    return new Point(
        m[0] * um.x() + m[1] * um.y() + m[2] * um.z() + m[3],
        m[4] * um.x() + m[5] * um.y() + m[6] * um.z() + m[7],
        m[8] * um.x() + m[9] * um.y() + m[10] * um.z() + m[11]);
  }

  /** Empty if its file has gone since, as a correction may have it. */
  private Optional<Forest> tree(Marker marker) {
    Forest tree = held.get(marker);
    if (tree == null) {
      try {
        tree = neurons.get(marker.index()).forest();
      } catch (BadInputException gone) {
        return Optional.empty();
      }
      while (heldNodes > 2L * MOST_NODES) {
        Marker oldest = held.keySet().iterator().next();
        held.remove(oldest);
        heldNodes -= oldest.nodes();
      }
      held.put(marker, tree);
      heldNodes += marker.nodes();
    }
    return Optional.of(tree);
  }

  private static void note(Graphics2D canvas, String text) {
    Rectangle clip = canvas.getClipBounds();
    int height = canvas.getFontMetrics().getHeight();
    int top = clip.y + clip.height - height - 4;
    canvas.setColor(Color.BLACK);
    canvas.fillRect(clip.x, top, canvas.getFontMetrics().stringWidth(text) + 8, height + 4);
    canvas.setColor(Color.WHITE);
    canvas.drawString(text, clip.x + 4, top + 2 + canvas.getFontMetrics().getAscent());
  }

  private static void draw(Graphics2D canvas, Forest tree, int colour, double[] toScreen) {
    Path2D far = new Path2D.Float();
    Path2D near = new Path2D.Float();
    project(tree, toScreen, canvas.getClipBounds(), far, near);
    canvas.setStroke(new BasicStroke(1));
    canvas.setColor(new Color(FAINT_ALPHA << 24 | colour, true));
    canvas.draw(far);
    canvas.setStroke(new BasicStroke(2));
    canvas.setColor(new Color(colour));
    canvas.draw(near);
  }

  private static void project(Forest tree, double[] m, Rectangle clip, Path2D far, Path2D near) {
    double pixelsPerUm = Math.sqrt(m[8] * m[8] + m[9] * m[9] + m[10] * m[10]);
    double[] screen = new double[3 * tree.size()];
    for (int node = 0; node < tree.size(); node++) {
      int at = 3 * node;
      for (int row = 0; row < 3; row++) {
        screen[at + row] =
            m[4 * row] * tree.x(node)
                + m[4 * row + 1] * tree.y(node)
                + m[4 * row + 2] * tree.z(node)
                + m[4 * row + 3];
      }
      if (tree.parent(node) == Forest.NONE) {
        continue;
      }
      int from = 3 * tree.parent(node);
      if (Math.abs(screen[at] - screen[from]) + Math.abs(screen[at + 1] - screen[from + 1]) < 1) {
        // Its children are drawn from the last node that was, which keeps a whole brain quick.
        System.arraycopy(screen, from, screen, at, 2);
      } else if (clip.intersectsLine(screen[from], screen[from + 1], screen[at], screen[at + 1])) {
        double reach = Math.max(NEAR_PIXELS, tree.radius(node) * pixelsPerUm);
        boolean inSlice =
            Math.min(screen[at + 2], screen[from + 2]) < reach
                && Math.max(screen[at + 2], screen[from + 2]) > -reach;
        Path2D path = inSlice ? near : far;
        path.moveTo(screen[from], screen[from + 1]);
        path.lineTo(screen[at], screen[at + 1]);
      }
    }
  }
}
