package org.recut.fiji.review;

import java.awt.AWTException;
import java.awt.Color;
import java.awt.EventQueue;
import java.awt.Robot;
import java.awt.event.InputEvent;
import java.awt.event.WindowEvent;
import java.awt.geom.Point2D;
import java.awt.image.BufferedImage;
import java.util.Arrays;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.JLabel;
import javax.swing.JTable;
import javax.swing.JTextArea;
import javax.swing.SwingUtilities;
import javax.swing.border.CompoundBorder;
import javax.swing.border.MatteBorder;
import org.recut.fiji.Session;
import org.recut.plot.Digits;
import org.recut.tree.Point;

/** A session that works the Review window with the real mouse and keyboard. */
abstract class Hands extends Session {
  private final Robot robot;

  /** Keys, clicks and drags so far. */
  int actions;

  Hands() {
    try {
      robot = new Robot();
    } catch (AWTException e) {
      throw new IllegalStateException(e);
    }
  }

  static <T> T seen(Supplier<T> what) {
    return CompletableFuture.supplyAsync(what, EventQueue::invokeLater).join();
  }

  static ReviewCanvas canvas() {
    return named(ReviewCanvas.class, "canvas");
  }

  static Viewport port() {
    return seen(canvas()::port);
  }

  static String text(String name) {
    return find(JTextArea.class, it -> name.equals(it.getName()))
        .map(JTextArea::getText)
        .orElse("");
  }

  /** Waits until the window counts so many decisions. */
  static void awaitDecisions(int count) {
    String wanted = count == 0 ? "" : Digits.counted(count, "decision") + " saved";
    await(
        "'" + wanted + "'",
        () ->
            find(JLabel.class, it -> "progress".equals(it.getName()) && it.getText().equals(wanted))
                .isPresent());
  }

  /** The colours in the table of neurons, by name. */
  static Map<String, Color> listed() {
    JTable table = named(JTable.class, "neurons");
    return seen(
        () -> {
          Map<String, Color> rows = new TreeMap<>();
          for (int row = 0; row < table.getRowCount(); row++) {
            JLabel name = (JLabel) table.prepareRenderer(table.getCellRenderer(row, 0), row, 0);
            MatteBorder swatch =
                (MatteBorder) ((CompoundBorder) name.getBorder()).getOutsideBorder();
            rows.put(name.getText(), swatch.getMatteColor());
          }
          return rows;
        });
  }

  /** What the canvas paints. Call it on the event thread. */
  static BufferedImage painted(ReviewCanvas canvas) {
    BufferedImage picture =
        new BufferedImage(canvas.getWidth(), canvas.getHeight(), BufferedImage.TYPE_INT_RGB);
    canvas.paint(picture.getGraphics());
    return picture;
  }

  /** Waits until some cable is drawn in a colour. */
  static void awaitDrawn(Point um, Color colour) {
    ReviewCanvas canvas = canvas();
    await(
        colour + " at " + um,
        () -> {
          Point2D at = canvas.port().pixel(um);
          int[] around =
              painted(canvas).getRGB((int) at.getX() - 5, (int) at.getY() - 5, 11, 11, null, 0, 11);
          return Arrays.stream(around).mapToObj(Color::new).anyMatch(it -> isNear(it, colour));
        });
  }

  private static boolean isNear(Color one, Color other) {
    return Math.abs(one.getRed() - other.getRed())
            + Math.abs(one.getGreen() - other.getGreen())
            + Math.abs(one.getBlue() - other.getBlue())
        < 45;
  }

  /** With no window manager, a window has the keyboard only when it asks. */
  final void front() throws Exception {
    ReviewCanvas canvas = canvas();
    await(
        "the Review window has the keyboard",
        () -> {
          SwingUtilities.getWindowAncestor(canvas).toFront();
          canvas.requestFocus();
          return canvas.isFocusOwner();
        });
    robot.waitForIdle();
  }

  final void press(int key) {
    actions++;
    robot.keyPress(key);
    robot.keyRelease(key);
    robot.waitForIdle();
  }

  final void clickAt(Point um) {
    drag(um, um);
  }

  final void drag(Point from, Point to) {
    actions++;
    moveTo(from);
    robot.mousePress(InputEvent.BUTTON1_DOWN_MASK);
    moveTo(from.toward(to, 0.5));
    moveTo(to);
    robot.mouseRelease(InputEvent.BUTTON1_DOWN_MASK);
    robot.waitForIdle();
  }

  private void moveTo(Point um) {
    java.awt.Point corner = seen(canvas()::getLocationOnScreen);
    Point2D pixel = port().pixel(um);
    robot.mouseMove(
        corner.x + (int) Math.round(pixel.getX()), corner.y + (int) Math.round(pixel.getY()));
    robot.waitForIdle();
  }

  static void closeWindow() throws Exception {
    java.awt.Window frame = SwingUtilities.getWindowAncestor(canvas());
    EventQueue.invokeAndWait(
        () -> frame.dispatchEvent(new WindowEvent(frame, WindowEvent.WINDOW_CLOSING)));
  }
}
