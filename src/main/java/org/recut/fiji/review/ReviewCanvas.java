package org.recut.fiji.review;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Cursor;
import java.awt.Font;
import java.awt.Graphics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.event.ComponentAdapter;
import java.awt.event.ComponentEvent;
import java.awt.event.MouseAdapter;
import java.awt.event.MouseEvent;
import java.awt.event.MouseWheelEvent;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Point2D;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import javax.swing.JComponent;
import javax.swing.SwingUtilities;
import org.jspecify.annotations.Nullable;
import org.recut.analysis.Bounds;
import org.recut.correct.Question;
import org.recut.io.text.Decimals;
import org.recut.plot.Digits;
import org.recut.plot.View;
import org.recut.tree.Point;

/** Shows the image and the trees, moves the view, and tells of clicks. It reads nothing. */
final class ReviewCanvas extends JComponent {
  private static final long serialVersionUID = 1L;
  private static final int DRAG_PIXELS = 5;
  private static final int NUMBERED_PLACES = 9;
  private static final int BADGE = 9;
  private static final int RING = 22;
  private static final double ZOOM_PER_NOTCH = 1.25;
  private static final Color SHADE = new Color(0, 0, 0, 170);

  /** Who acts on what the user does here. */
  interface Owner {
    void moved();

    /** A click, whose two pixels are the same, or a link from one pixel to another. */
    void used(Tool tool, Point2D from, Point2D to);

    void chose(Question place);
  }

  private final transient Owner owner;
  private final transient Bounds image;
  private final double voxelUm;
  private transient Viewport port;
  private transient Backdrop.Shown backdrop = new Backdrop.Shown(Optional.empty(), "");
  private transient Optional<Layer> trees = Optional.empty();
  private transient List<Question> places = List.of();
  private String caveat = "";
  private String legend = "";
  private transient @Nullable Point ringed;
  private boolean treesShown = true;
  private Tool tool = Tool.LOOK;

  /** From the first end of a link to the mouse. */
  private transient @Nullable Line2D link;

  ReviewCanvas(Owner owner, Bounds image, double voxelUm) {
    this.owner = owner;
    this.image = image;
    this.voxelUm = voxelUm;
    port = new Viewport(View.XY, Point.ORIGIN, 1, Viewport.ALL, 1, 1);
    setName("canvas");
    setFocusable(true);
    Mouse mouse = new Mouse();
    addMouseListener(mouse);
    addMouseMotionListener(mouse);
    addMouseWheelListener(mouse);
    addComponentListener(
        new ComponentAdapter() {
          @Override
          public void componentResized(ComponentEvent event) {
            look(port());
          }
        });
  }

  Viewport port() {
    return port.resized(Math.max(1, getWidth()), Math.max(1, getHeight()));
  }

  void look(Viewport next) {
    port = next.centredOn(Viewport.clamped(next.centre(), image));
    link = null;
    repaint();
    owner.moved();
  }

  void zoom(Point2D pixel, double factor) {
    double widest = 2 * port().fitting(image, Viewport.ALL).umPerPixel();
    look(
        port().zoomed(pixel, Math.min(widest, Math.max(voxelUm / 32, port.umPerPixel() * factor))));
  }

  /** Moves a slab by so many quarters of its thickness. */
  void step(double quarters) {
    if (port.thickness() != Viewport.ALL) {
      look(port().atDepth(port.depth(port.centre()) + quarters * port.thickness() / 4));
    }
  }

  void setTool(Tool next) {
    tool = next;
    link = null;
    setCursor(
        Cursor.getPredefinedCursor(
            next == Tool.LOOK ? Cursor.HAND_CURSOR : Cursor.CROSSHAIR_CURSOR));
    repaint();
  }

  void setBackdrop(Backdrop.Shown shown) {
    backdrop = shown;
    repaint();
  }

  void setTrees(Layer layer, String whatIsLeftOut) {
    trees = Optional.of(layer);
    caveat = whatIsLeftOut;
    repaint();
  }

  /** Marks a position instead of the numbered places, until those are set again. */
  void ring(Point um) {
    places = List.of();
    ringed = um;
    repaint();
  }

  void setTreesShown(boolean shown) {
    treesShown = shown;
    repaint();
  }

  /** The worst few of these get their number on the image, unless one is being asked about. */
  void setPlaces(List<Question> worstFirst, boolean asking) {
    places = worstFirst.subList(0, asking ? 0 : Math.min(NUMBERED_PLACES, worstFirst.size()));
    ringed = null;
    legend =
        (asking ? "Broad band: what Yes would change.   " : "")
            + "Dotted: cable that no neuron has.";
    repaint();
  }

  @Override
  protected void paintComponent(Graphics graphics) {
    Graphics2D pen = (Graphics2D) graphics.create();
    Viewport now = port();
    pen.setColor(new Color(0x2B2E33));
    pen.fillRect(0, 0, getWidth(), getHeight());
    pen.setRenderingHint(
        RenderingHints.KEY_INTERPOLATION, RenderingHints.VALUE_INTERPOLATION_BILINEAR);
    backdrop.layer().ifPresent(layer -> layer.paint(pen, now));
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 12));
    if (treesShown) {
      trees.ifPresent(layer -> layer.paint(pen, now));
      badges(now).forEach(index -> paintBadge(pen, index, now));
      caption(
          pen,
          legend,
          getWidth() - pen.getFontMetrics().stringWidth(legend) - 16,
          getHeight() - 26);
    }
    if (ringed != null && treesShown) {
      pen.setColor(Color.WHITE);
      pen.draw(
          new Ellipse2D.Double(now.x(ringed) - RING, now.y(ringed) - RING, 2 * RING, 2 * RING));
    }
    if (link != null) {
      pen.setColor(Color.WHITE);
      pen.setStroke(new BasicStroke(2));
      pen.draw(link);
    }
    paintScaleBar(pen, now);
    int y = 8;
    for (String text : List.of(backdrop.caveat(), caveat)) {
      if (!text.isEmpty()) {
        caption(pen, text, 8, y);
        y += 22;
      }
    }
    pen.dispose();
  }

  /** Beside its place, which it would otherwise hide. */
  private Point2D badge(Question place, Viewport now) {
    return new Point2D.Double(now.x(place.position()) - 12, now.y(place.position()) + 12);
  }

  /** The places in the slab whose numbers no worse one covers, as indices. */
  private List<Integer> badges(Viewport now) {
    List<Integer> shown = new ArrayList<>();
    for (int i = 0; i < places.size(); i++) {
      Point2D at = badge(places.get(i), now);
      if (now.inSlab(places.get(i).position())
          && shown.stream().allMatch(it -> badge(places.get(it), now).distance(at) > 2 * BADGE)) {
        shown.add(i);
      }
    }
    return shown;
  }

  private void paintBadge(Graphics2D pen, int index, Viewport now) {
    Question place = places.get(index);
    Point2D at = badge(place, now);
    pen.setColor(Color.WHITE);
    pen.draw(new Line2D.Double(at, now.pixel(place.position())));
    pen.fill(new Ellipse2D.Double(at.getX() - BADGE, at.getY() - BADGE, 2 * BADGE, 2 * BADGE));
    pen.setColor(Color.BLACK);
    pen.drawString(String.valueOf(index + 1), (float) at.getX() - 4, (float) at.getY() + 4);
  }

  private void paintScaleBar(Graphics2D pen, Viewport now) {
    double um = Digits.roundStep(60 * now.umPerPixel());
    int length = (int) Math.round(um / now.umPerPixel());
    caption(pen, Decimals.format(um, 3) + " µm", 14 + length, getHeight() - 26);
    pen.fillRect(10, getHeight() - 19, length, 4);
  }

  private static void caption(Graphics2D pen, String text, int x, int y) {
    pen.setColor(SHADE);
    pen.fillRect(x, y, pen.getFontMetrics().stringWidth(text) + 8, 18);
    pen.setColor(Color.WHITE);
    pen.drawString(text, x + 4, y + 13);
  }

  private final class Mouse extends MouseAdapter {
    private Point2D pressed = new Point2D.Double();
    private Viewport before = port;
    private boolean dragged;

    private boolean isLinking(MouseEvent event) {
      return tool.links() && SwingUtilities.isLeftMouseButton(event);
    }

    @Override
    public void mousePressed(MouseEvent event) {
      requestFocusInWindow();
      pressed = event.getPoint();
      before = port();
      dragged = false;
    }

    @Override
    public void mouseDragged(MouseEvent event) {
      dragged |= pressed.distance(event.getPoint()) > DRAG_PIXELS;
      if (dragged && isLinking(event)) {
        link = new Line2D.Double(pressed, event.getPoint());
        repaint();
      } else if (dragged) {
        look(
            before.centredOn(
                before.centre().plus(before.at(pressed)).minus(before.at(event.getPoint()))));
      }
    }

    @Override
    public void mouseMoved(MouseEvent event) {
      if (link != null) {
        link.setLine(link.getP1(), event.getPoint());
        repaint();
      }
    }

    @Override
    public void mouseReleased(MouseEvent event) {
      Point2D here = event.getPoint();
      if (isLinking(event)) {
        Line2D begun = link;
        link = begun == null ? new Line2D.Double(here, here) : null;
        repaint();
        if (begun != null) {
          owner.used(tool, begun.getP1(), here);
        }
      } else if (!dragged && SwingUtilities.isLeftMouseButton(event) && event.getClickCount() < 2) {
        // The second half of a double click would remove the soma that the first has added.
        badges(port()).stream()
            .map(places::get)
            .filter(place -> tool == Tool.LOOK && badge(place, port()).distance(here) <= BADGE)
            .findFirst()
            .ifPresentOrElse(owner::chose, () -> owner.used(tool, here, here));
      }
    }

    @Override
    public void mouseWheelMoved(MouseWheelEvent event) {
      if (event.isShiftDown()) {
        step(event.getPreciseWheelRotation());
      } else {
        zoom(event.getPoint(), Math.pow(ZOOM_PER_NOTCH, event.getPreciseWheelRotation()));
      }
    }
  }
}
