package org.recut.fiji;

import ij.Executer;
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
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JLabel;
import javax.swing.JTextArea;
import javax.swing.JTextField;

/** What a user does in a running ImageJ. {@link Installed#run} gives it one. */
public abstract class Session {
  private static final int PATIENCE_MS = 120_000;

  private Thread command = new Thread();

  /** Fails by throwing. */
  protected abstract void run(Path scratch) throws Exception;

  /** As a click in the menu does. */
  protected final void choose(String label) {
    command = new Thread(new Executer(label), label);
    command.start();
  }

  /** Waits for the command's end, since ImageJ's recorder cannot tell two commands apart. */
  protected final void close(String button) throws Exception {
    click(button);
    command.join();
  }

  protected static void await(String what, BooleanSupplier condition) {
    long start = System.nanoTime();
    while (!onEventThread(condition)) {
      if (System.nanoTime() - start > PATIENCE_MS * 1_000_000L) {
        throw new AssertionError("never happened: " + what);
      }
      IJ.wait(20);
    }
  }

  private static boolean onEventThread(BooleanSupplier work) {
    return EventQueue.isDispatchThread()
        ? work.getAsBoolean()
        : CompletableFuture.supplyAsync(work::getAsBoolean, EventQueue::invokeLater).join();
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

  /** Waits for the widget of a macro key, or of that name in the Review window. */
  protected static <T extends Component> T named(Class<T> type, String name) {
    return shown(type, it -> name.equals(it.getName()));
  }

  protected static boolean isOffered(String key) {
    return onEventThread(() -> find(Component.class, it -> key.equals(it.getName())).isPresent());
  }

  protected static void select(String key, String choice) throws Exception {
    JComboBox<?> box = named(JComboBox.class, key);
    EventQueue.invokeAndWait(() -> box.setSelectedItem(choice));
  }

  protected static void tick(String key) throws Exception {
    EventQueue.invokeAndWait(named(JCheckBox.class, key)::doClick);
  }

  /** Waits for a label that says something, wherever its lines break. */
  protected static void awaitLabel(String text) {
    await(
        "a label says: " + text,
        () ->
            find(
                    JLabel.class,
                    it -> String.valueOf(it.getText()).replace("<br>", " ").contains(text))
                .isPresent());
  }

  protected static String log() {
    return String.valueOf(IJ.getLog());
  }

  /** Saves the screen in the folder that RECUT_SCREENSHOTS names, if it names one. */
  protected static void screenshot(String name) throws Exception {
    String folder = System.getenv("RECUT_SCREENSHOTS");
    if (folder != null) {
      IJ.wait(1000);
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
    Stream.of(Window.getWindows())
        .flatMap(Session::within)
        .filter(it -> it.isShowing() && it instanceof JTextArea)
        .forEach(it -> System.err.println(it.getName() + ": " + ((JTextArea) it).getText()));
  }
}
