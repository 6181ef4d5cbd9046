package org.recut.fiji;

import ij.IJ;
import java.awt.Component;
import java.awt.Container;
import java.awt.EventQueue;
import java.awt.Rectangle;
import java.awt.Robot;
import java.awt.Toolkit;
import java.awt.Window;
import java.nio.file.Path;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.imageio.ImageIO;
import javax.swing.AbstractButton;
import javax.swing.JTextField;

/** What a user does in a running ImageJ. {@link Installed#run} gives it one. */
public abstract class Session {
  private static final int PATIENCE_MS = 120_000;

  /** Fails by throwing. */
  protected abstract void run(Path scratch) throws Exception;

  protected static void await(String what, BooleanSupplier condition) {
    for (int waited = 0; !onEventThread(condition); waited += 20) {
      if (waited > PATIENCE_MS) {
        throw new AssertionError("never happened: " + what);
      }
      IJ.wait(20);
    }
  }

  private static boolean onEventThread(BooleanSupplier work) {
    return CompletableFuture.supplyAsync(work::getAsBoolean, EventQueue::invokeLater).join();
  }

  /** Waits for a component that is on the screen. */
  protected static <T extends Component> T shown(Class<T> type, Predicate<T> wanted) {
    await("a " + type.getSimpleName() + " is shown", () -> find(type, wanted).isPresent());
    return find(type, wanted).orElseThrow();
  }

  protected static <T extends Component> Optional<T> find(Class<T> type, Predicate<T> wanted) {
    return Stream.of(Window.getWindows())
        .flatMap(Session::within)
        .filter(it -> it.isShowing() && type.isInstance(it))
        .map(type::cast)
        .filter(wanted)
        .findFirst();
  }

  protected static Stream<Component> within(Component root) {
    return root instanceof Container container
        ? Stream.concat(
            Stream.of(root), Stream.of(container.getComponents()).flatMap(Session::within))
        : Stream.of(root);
  }

  protected static void type(String key, String text) throws Exception {
    JTextField field = shown(JTextField.class, it -> key.equals(it.getName()));
    EventQueue.invokeAndWait(() -> field.setText(text));
  }

  protected static void click(String label) throws Exception {
    EventQueue.invokeAndWait(
        shown(AbstractButton.class, it -> label.equals(it.getText()))::doClick);
  }

  protected static String log() {
    return String.valueOf(IJ.getLog());
  }

  /** Saves the screen in the folder that RECUT_SCREENSHOTS names, if it names one. */
  protected static void screenshot(String name) throws Exception {
    String folder = System.getenv("RECUT_SCREENSHOTS");
    if (folder != null) {
      IJ.wait(1500);
      ImageIO.write(
          new Robot()
              .createScreenCapture(new Rectangle(Toolkit.getDefaultToolkit().getScreenSize())),
          "png",
          Path.of(folder, name + ".png").toFile());
    }
  }

  static void dump() {
    System.err.println("ImageJ's log: " + log());
    Stream.of(Window.getWindows()).filter(Window::isShowing).forEach(System.err::println);
  }
}
