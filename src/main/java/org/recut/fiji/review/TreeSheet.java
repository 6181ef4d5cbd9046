package org.recut.fiji.review;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Point2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.analysis.Bounds;
import org.recut.analysis.Cell;
import org.recut.correct.Change;
import org.recut.correct.Correction;
import org.recut.pipeline.correct.CellFacts;
import org.recut.pipeline.correct.ReviewSession;
import org.recut.pipeline.correct.TreesInView;
import org.recut.plot.Colours;
import org.recut.tree.Forest;
import org.recut.tree.Point;

/** Draws the trees in view on a transparent sheet, away from the event thread. */
final class TreeSheet {
  static final Color UNASSIGNED = new Color(0xF2F2F2);

  /** With more cells about, only their somas are drawn: the trees would not fit in memory. */
  private static final int MOST_TREES = 300;

  /** How far from the view a soma counts towards that limit. */
  private static final double NEAR_UM = 50;

  private static final int MOST_NAMES = 40;
  private static final int OUT_OF_SLAB_ALPHA = 70;
  private static final int UNCHOSEN_ALPHA = 130;

  /** For the band over cable that would be no cell's. A white one would look like signal. */
  private static final Color LOST = new Color(0xFF1A00);

  private static final Color CASING = new Color(0, 0, 0, 150);

  private final Viewport port;
  private final Graphics2D pen;
  private final Map<String, Color> colours = new HashMap<>();
  private final float lineWidth;

  private TreeSheet(Viewport port, Graphics2D pen, List<CellFacts> cells, boolean close) {
    this.port = port;
    this.pen = pen;
    lineWidth = close ? 2.2f : 1.3f;
    cells.forEach(cell -> colours.put(cell.name(), new Color(cell.colour())));
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
  }

  /**
   * What to draw.
   *
   * @param chosen the name of the cell that stands out; blank for none
   * @param density of the screen: its own pixels for one of the canvas's
   */
  record Order(
      Viewport port,
      Bounds inView,
      List<CellFacts> cells,
      String chosen,
      Optional<Proposal> proposal,
      double density) {
    boolean isCrowded() {
      Bounds near = inView.grown(NEAR_UM);
      return cells.stream().filter(cell -> near.meets(new Bounds(cell.root(), cell.root()))).count()
          > MOST_TREES;
    }
  }

  static Layer draw(Order order, ReviewSession session) {
    Viewport port = order.port;
    BufferedImage sheet =
        new BufferedImage(
            (int) (port.width() * order.density),
            (int) (port.height() * order.density),
            BufferedImage.TYPE_INT_ARGB_PRE);
    Graphics2D pen = sheet.createGraphics();
    pen.scale(order.density, order.density);
    TreeSheet drawing = new TreeSheet(port, pen, order.cells, port.thickness() != Viewport.ALL);
    order.proposal.flatMap(Proposal::change).ifPresent(drawing::glow);
    if (order.isCrowded()) {
      drawing.dots(order.cells);
      if (drawing.colours.containsKey(order.chosen)) {
        drawing.cells(List.of(session.cell(order.chosen)), order.chosen);
      }
    } else {
      TreesInView trees = session.within(order.inView.low(), order.inView.high());

      drawing.cable(trees.unassigned(), UNASSIGNED, 255, true);
      drawing.cells(trees.cells(), order.chosen);
    }
    order.proposal.ifPresent(drawing::mark);
    pen.dispose();
    Point low = port.at(new Point2D.Double(0, 0));
    Point high = port.at(new Point2D.Double(port.width(), port.height()));
    return new Layer(port.view(), new Bounds(low, high), sheet);
  }

  private void dots(List<CellFacts> cells) {
    for (CellFacts cell : cells) {
      if (port.inSlab(cell.root())) {
        pen.setColor(colour(cell.name()));
        pen.fill(circle(cell.root(), Math.max(1.5, cell.radiusUm() / port.umPerPixel())));
      }
    }
  }

  private Color colour(String name) {
    if (name.equals(Change.NO_CELL)) {
      return UNASSIGNED;
    }
    return colours.computeIfAbsent(
        name, it -> new Color(Colours.bright(Colours.indexOfCell(it, 0))));
  }

  private void cells(List<Cell> cells, String chosen) {
    for (Cell cell : cells) {
      int alpha = chosen.isEmpty() || chosen.equals(cell.name()) ? 255 : UNCHOSEN_ALPHA;
      cable(cell.forest(), colour(cell.name()), alpha, false);
    }
    for (Cell cell : cells) {
      Forest tree = cell.forest();
      Point root = tree.position(0);
      double radius =
          tree.type(0) == Forest.SOMA ? Math.max(4, tree.radius(0) / port.umPerPixel()) : 3;
      Color colour = faded(colour(cell.name()), port.inSlab(root) ? 255 : OUT_OF_SLAB_ALPHA);
      cased(circle(root, radius), colour, new BasicStroke(lineWidth));
      if (cells.size() <= MOST_NAMES || chosen.equals(cell.name())) {
        name(
            cell.name(),
            port.x(root) + 0.75 * radius + 4,
            port.y(root) - 0.75 * radius - 4,
            colour);
      }
    }
  }

  private void name(String text, double x, double y, Color colour) {
    pen.setColor(CASING);
    pen.fill(new Rectangle2D.Double(x - 2, y - 12, pen.getFontMetrics().stringWidth(text) + 4, 16));
    pen.setColor(colour);
    pen.drawString(text, (float) x, (float) y);
  }

  private void cable(Forest forest, Color colour, int alpha, boolean dotted) {
    pen.setStroke(stroke(1, dotted ? 3 : 0));
    pen.setColor(faded(colour, OUT_OF_SLAB_ALPHA * alpha / 255));
    pen.draw(path(forest, false));
    cased(path(forest, true), faded(colour, alpha), stroke(lineWidth, dotted ? 3 : 0));
  }

  /** The cable that would change hands, as a broad band in the colour that it would get. */
  private void glow(Change change) {
    pen.setStroke(new BasicStroke(11, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    for (Cell moved : change.moved()) {
      Color colour = moved.name().equals(Change.NO_CELL) ? LOST : colour(moved.name());
      pen.setColor(faded(colour, 45));
      pen.draw(path(moved.forest(), false));
      pen.setColor(faded(colour, 140));
      pen.draw(path(moved.forest(), true));
    }
  }

  /** The place itself: a ring, and in it the sign of what would be done. */
  private void mark(Proposal proposal) {
    Correction alternative = proposal.question().alternative();
    Point at = proposal.question().position();
    double ring = Math.max(22, 6 + alternative.radiusUm() / port.umPerPixel());
    cased(circle(at, ring), Color.WHITE, stroke(1.5f, 6));
    double x = port.x(alternative.at());
    double y = port.y(alternative.at());
    Path2D sign = new Path2D.Double();
    switch (alternative.action()) {
      case ADD_SOMA -> {
        sign.append(new Line2D.Double(x - 8, y, x + 8, y), false);
        sign.append(new Line2D.Double(x, y - 8, x, y + 8), false);
      }
      case REMOVE_SOMA, CUT -> {
        sign.append(new Line2D.Double(x - 6, y - 6, x + 6, y + 6), false);
        sign.append(new Line2D.Double(x - 6, y + 6, x + 6, y - 6), false);
      }
      case JOIN ->
          sign.append(
              new Line2D.Double(port.pixel(alternative.at()), port.pixel(alternative.to())), false);
      case GIVE -> sign.append(circle(alternative.at(), 2), false);
    }
    cased(sign, Color.WHITE, new BasicStroke(2.2f));
  }

  /** With a dark edge, so that it shows on bright signal too. */
  private void cased(Shape shape, Color colour, BasicStroke stroke) {
    pen.setStroke(
        new BasicStroke(
            stroke.getLineWidth() + 1.6f, BasicStroke.CAP_BUTT, BasicStroke.JOIN_BEVEL));
    pen.setColor(faded(CASING, CASING.getAlpha() * colour.getAlpha() / 255));
    pen.draw(shape);
    pen.setStroke(stroke);
    pen.setColor(colour);
    pen.draw(shape);
  }

  private static BasicStroke stroke(float width, float dash) {
    return new BasicStroke(
        width,
        BasicStroke.CAP_BUTT,
        BasicStroke.JOIN_BEVEL,
        1,
        dash == 0 ? null : new float[] {dash, dash},
        0);
  }

  private Shape circle(Point centre, double radius) {
    return new Ellipse2D.Double(
        port.x(centre) - radius, port.y(centre) - radius, 2 * radius, 2 * radius);
  }

  private static Color faded(Color colour, int alpha) {
    return new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), alpha);
  }

  /** The edges on the canvas that are in the slab, or those that are not. */
  private Path2D path(Forest forest, boolean inSlab) {
    Path2D path = new Path2D.Float();
    Rectangle canvas = new Rectangle(-8, -8, port.width() + 16, port.height() + 16);
    int[] children = forest.childCounts();
    int[] drawnAbove = new int[forest.size()];
    int last = Forest.NONE;
    for (int node = 0; node < forest.size(); node++) {
      drawnAbove[node] = node;
      if (forest.parent(node) == Forest.NONE) {
        continue;
      }
      int from = drawnAbove[forest.parent(node)];
      Point start = forest.position(from);
      Point end = forest.position(node);
      Line2D edge = new Line2D.Double(port.pixel(start), port.pixel(end));
      if (children[node] == 1 && edge.getP1().distanceSq(edge.getP2()) < 2) {
        drawnAbove[node] = from;
      } else if ((port.inSlab(start) || port.inSlab(end)) == inSlab
          && canvas.intersectsLine(edge)) {
        if (last != from) {
          path.moveTo(edge.getX1(), edge.getY1());
        }
        path.lineTo(edge.getX2(), edge.getY2());
        last = node;
      }
    }
    return path;
  }
}
