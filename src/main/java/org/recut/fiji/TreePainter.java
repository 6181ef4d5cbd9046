package org.recut.fiji;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.geom.Path2D;
import java.util.List;
import org.recut.plot.Colours;
import org.recut.tree.Forest;

/** Draws trees over a slice at any angle: faint where they are far from it, and bold in it. */
record TreePainter(List<Forest> trees) {
  private static final int FAINT_ALPHA = 90;

  /** An edge is in the slice if it comes this close to it, or within its own radius. */
  private static final double NEAR_PIXELS = 4;

  /** Paints with the 3 x 4 matrix, row by row, from micrometres to pixels; the slice is z = 0. */
  void paint(Graphics2D canvas, double[] toScreen) {
    canvas.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    for (int i = 0; i < trees.size(); i++) {
      Path2D far = new Path2D.Float();
      Path2D near = new Path2D.Float();
      project(trees.get(i), toScreen, canvas.getClipBounds(), far, near);
      canvas.setStroke(new BasicStroke(1));
      canvas.setColor(new Color(FAINT_ALPHA << 24 | Colours.bright(i), true));
      canvas.draw(far);
      canvas.setStroke(new BasicStroke(2));
      canvas.setColor(new Color(Colours.bright(i)));
      canvas.draw(near);
    }
  }

  private static void project(Forest tree, double[] m, Rectangle clip, Path2D far, Path2D near) {
    double pixelsPerUm = Math.sqrt(m[0] * m[0] + m[1] * m[1] + m[2] * m[2]);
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
