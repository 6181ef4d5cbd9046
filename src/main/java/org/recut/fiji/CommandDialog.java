package org.recut.fiji;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Component;
import java.awt.Container;
import java.awt.Dimension;
import java.awt.EventQueue;
import java.awt.FlowLayout;
import java.awt.Font;
import java.awt.GridBagConstraints;
import java.awt.GridBagLayout;
import java.awt.Insets;
import java.awt.Rectangle;
import java.awt.event.KeyEvent;
import java.awt.event.WindowAdapter;
import java.awt.event.WindowEvent;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import org.recut.base.BadInputException;
import org.recut.command.framework.Previewed;
import org.recut.command.framework.RecutCommand;
import org.recut.fiji.image.FrontImage;

/**
 * The dialog of any command, built from its parameters: the few that matter, and the rest on
 * request. It is not modal, so that the user can go through the slices and mark seeds meanwhile.
 * ImageJ's GenericDialog has no tooltips, hence Swing.
 */
final class CommandDialog {
  private static final Color PROBLEM = new Color(0xC0281C);

  private final Form form;
  private final CompletableFuture<Map<String, String>> answer;
  private final JDialog window;
  private final List<DialogRow> rows;
  private final JCheckBox more = new JCheckBox("More settings");
  private final JCheckBox previewing = new JCheckBox("Preview foreground");
  private final JLabel note = new JLabel(" ");
  private final LivePreview preview = new LivePreview(this::tell);
  private final Runnable stopWatching;

  /** Waits for the user. Throws a CancellationException if the dialog is dismissed. */
  static Map<String, String> ask(Form form) {
    Map<String, String> start = Suggestions.startWith(form);
    CompletableFuture<Map<String, String>> answer = new CompletableFuture<>();
    CompletableFuture.runAsync(
            () -> new CommandDialog(form, start, answer).show(), EventQueue::invokeLater)
        .join();
    Map<String, String> values = answer.join();
    Suggestions.entered(form, values);
    return values;
  }

  private CommandDialog(
      Form form, Map<String, String> start, CompletableFuture<Map<String, String>> answer) {
    this.form = form;
    this.answer = answer;
    window = new JDialog(IJ.getInstance(), form.title());
    rows =
        form.type().options().stream()
            .map(
                option -> DialogRow.of(option, start.getOrDefault(option.key(), ""), this::changed))
            .toList();
    Map<String, String> defaults = form.defaults();
    // A remembered setting must never act unseen.
    more.setSelected(
        rows.stream()
            .filter(row -> !row.option().inDialog())
            .anyMatch(row -> !row.text().get().equals(defaults.get(row.option().key()))));
    stopWatching = LivePreview.onNewSlice(this::changed);
  }

  private void show() {
    JPanel content = new JPanel(new BorderLayout(0, 10));
    content.setBorder(BorderFactory.createEmptyBorder(12, 12, 10, 12));
    content.add(new JLabel(DialogRow.html(form.type().plugin().description())), BorderLayout.NORTH);
    content.add(fields());
    content.add(footer(), BorderLayout.SOUTH);
    window.setContentPane(content);
    unbold(content);
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            cancel();
          }
        });
    content.registerKeyboardAction(
        event -> cancel(),
        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
        JComponent.WHEN_IN_FOCUSED_WINDOW);
    more.addItemListener(event -> arrange());
    previewing.addItemListener(event -> changed());
    changed();
    arrange();
    place();
    window.setVisible(true);
  }

  /** Swing's default look sets all text in bold. */
  private static void unbold(Component component) {
    component.setFont(component.getFont().deriveFont(Font.PLAIN));
    if (component instanceof Container container) {
      Stream.of(container.getComponents()).forEach(CommandDialog::unbold);
    }
  }

  /** Beside the image if there is room, so that it does not hide the preview. */
  private void place() {
    GUI.centerOnImageJScreen(window);
    ImageWindow image = WindowManager.getCurrentWindow();
    if (image != null && previewing.getParent() != null) {
      Rectangle screen = GUI.getMaxWindowBounds(image);
      int right = image.getX() + image.getWidth();
      int x =
          right + window.getWidth() <= screen.getMaxX() ? right : image.getX() - window.getWidth();
      window.setLocation(Math.max(screen.x, x), window.getY());
    }
  }

  private JComponent fields() {
    JPanel panel = new JPanel(new GridBagLayout());
    GridBagConstraints at = new GridBagConstraints();
    for (boolean main : new boolean[] {true, false}) {
      // Switches read best below the values.
      List<DialogRow> group =
          rows.stream()
              .filter(it -> it.option().inDialog() == main)
              .sorted(Comparator.comparing(it -> main && it.field() instanceof JCheckBox))
              .toList();
      for (DialogRow row : group) {
        at.insets = new Insets(!main && row.equals(group.get(0)) ? 16 : 2, 4, 2, 4);
        at.gridx = 0;
        at.anchor = GridBagConstraints.EAST;
        panel.add(row.label(), at);
        at.gridx = 1;
        at.anchor = GridBagConstraints.WEST;
        panel.add(row.field(), at);
      }
    }
    JScrollPane scroller = new JScrollPane(panel);
    scroller.setBorder(null);
    scroller.getVerticalScrollBar().setUnitIncrement(16);
    return scroller;
  }

  private JComponent footer() {
    JPanel switches = new JPanel(new FlowLayout(FlowLayout.LEFT, 0, 0));
    switches.add(more);
    if (takesOpenImage() && Previewed.class.isAssignableFrom(form.type().type())) {
      previewing.setToolTipText("Tints what these settings take for signal on the current slice.");
      previewing.setName("preview");
      switches.add(previewing);
    }
    JButton ok = new JButton("OK");
    JButton cancel = new JButton("Cancel");
    ok.addActionListener(event -> accept());
    cancel.addActionListener(event -> cancel());
    window.getRootPane().setDefaultButton(ok);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 6, 0));
    buttons.add(cancel);
    buttons.add(ok);
    JPanel footer = new JPanel(new BorderLayout(12, 10));
    footer.add(note, BorderLayout.NORTH);
    footer.add(switches, BorderLayout.WEST);
    footer.add(buttons, BorderLayout.EAST);
    return footer;
  }

  private void arrange() {
    for (DialogRow row : rows) {
      row.label().setVisible(row.option().inDialog() || more.isSelected());
      row.field().setVisible(row.label().isVisible());
    }
    window.pack();
    Rectangle screen = GUI.getMaxWindowBounds(window);
    if (window.getHeight() > screen.height) {
      // With room for the scroll bar.
      window.setSize(new Dimension(window.getWidth() + 20, screen.height));
    }
    int lowest = screen.y + screen.height - window.getHeight();
    window.setLocation(window.getX(), Math.min(window.getY(), lowest));
  }

  private Map<String, String> values() {
    Map<String, String> values = new LinkedHashMap<>();
    rows.forEach(row -> values.put(row.option().key(), row.text().get()));
    return values;
  }

  /** The command as the dialog stands, or nothing once the user has been told what is wrong. */
  private Optional<RecutCommand> command() {
    try {
      return Optional.of(form.fill(form.type().create(), values()));
    } catch (BadInputException e) {
      tell(e);
      return Optional.empty();
    }
  }

  private boolean takesOpenImage() {
    return rows.stream()
        .anyMatch(row -> row.option().key().equals("image") && row.option().inDialog());
  }

  private void changed() {
    ImagePlus front = WindowManager.getCurrentImage();
    boolean usesFront = takesOpenImage() && "".equals(values().get("image")) && front != null;
    previewing.setEnabled(usesFront);
    preview.clear();
    note.setForeground(more.getForeground());
    setNote(usesFront ? "Takes the open image: " + new FrontImage(front).describe() : "");
    if (usesFront && previewing.isSelected()) {
      command().ifPresent(command -> preview.start((Previewed) command, front));
    }
  }

  private void tell(BadInputException problem) {
    String message = String.valueOf(problem.getMessage());
    for (DialogRow row : rows) {
      if (message.startsWith(row.option().flag() + ":")) {
        message = row.label().getText() + message.substring(row.option().flag().length());
      }
    }
    note.setForeground(PROBLEM);
    setNote(message);
  }

  private void setNote(String text) {
    note.setText(text.isEmpty() ? " " : DialogRow.html(text));
    if (window.isVisible() && window.getPreferredSize().height > window.getHeight()) {
      arrange();
    }
  }

  private void accept() {
    try {
      form.fill(form.type().create(), values()).check();
    } catch (BadInputException e) {
      tell(e);
      return;
    }
    close();
    answer.complete(values());
  }

  private void cancel() {
    close();
    answer.cancel(false);
  }

  private void close() {
    stopWatching.run();
    preview.clear();
    window.dispose();
  }
}
