package org.recut.fiji.dialog;

import ij.IJ;
import ij.ImagePlus;
import ij.WindowManager;
import ij.gui.GUI;
import ij.gui.ImageWindow;
import ij.gui.Roi;
import ij.gui.RoiListener;
import java.awt.BorderLayout;
import java.awt.Color;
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
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Supplier;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComponent;
import javax.swing.JDialog;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.KeyStroke;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.command.framework.Condition;
import org.recut.command.framework.Host;
import org.recut.command.framework.Option;
import org.recut.command.framework.Previewed;
import org.recut.command.framework.Topic;
import org.recut.fiji.image.FrontImage;

/**
 * The dialog of any command, built from its parameters: the few that matter, and the rest on
 * request. It is not modal, so that the user can go through the slices and mark seeds meanwhile.
 * ImageJ's GenericDialog has no tooltips, hence Swing.
 */
public final class CommandDialog {
  private static final Color PROBLEM = new Color(0xC0281C);
  private static final Color CAUTION = new Color(0x9A5B00);

  private final Form form;
  private final CompletableFuture<Map<String, String>> answer;
  private final JDialog window;
  private final List<DialogRow> rows;
  private final Map<Topic, JLabel> headings = new EnumMap<>(Topic.class);
  private final JCheckBox more = new JCheckBox("More settings");
  private final JCheckBox previewing = new JCheckBox("Preview foreground");
  private final JLabel note = new JLabel();
  private final JLabel fault = new JLabel();
  private final LivePreview preview;
  private final InputCheck check;
  private final Runnable stopWatching;
  private final RoiListener marking = (image, event) -> EventQueue.invokeLater(this::marked);
  private boolean hasPoints;

  /** OK has been pressed, and waits for the check of the input. */
  private boolean accepting;

  /**
   * Waits for the user, and returns the values of the rows that apply. Throws a
   * CancellationException if the dialog is dismissed.
   *
   * @param hosts gives a host that sees the image that is in front at that moment
   */
  public static Map<String, String> ask(Form form, Supplier<Host> hosts) {
    Map<String, String> start = Suggestions.startWith(form);
    CompletableFuture<Map<String, String>> answer = new CompletableFuture<>();
    CompletableFuture.runAsync(
            () -> new CommandDialog(form, start, hosts, answer).show(), EventQueue::invokeLater)
        .join();
    return answer.join();
  }

  private CommandDialog(
      Form form,
      Map<String, String> start,
      Supplier<Host> hosts,
      CompletableFuture<Map<String, String>> answer) {
    this.form = form;
    this.answer = answer;
    preview = new LivePreview(hosts, problem -> tell(problem, false));
    check = new InputCheck(form, hosts);
    window = new JDialog(IJ.getInstance(), form.title());
    rows =
        form.type().options().stream()
            .map(option -> DialogRow.of(option, start.getOrDefault(option.key(), ""), this::edited))
            .toList();
    Map<String, String> defaults = form.defaults();
    // A remembered setting must never act unseen.
    more.setSelected(
        rows.stream()
            .filter(row -> !row.option().inDialog())
            .anyMatch(row -> !row.text().get().equals(defaults.get(row.option().key()))));
    stopWatching = LivePreview.onNewSlice(this::changed);
    Roi.addRoiListener(marking);
  }

  private void show() {
    JPanel content = new JPanel(new BorderLayout(0, 10));
    content.setBorder(BorderFactory.createEmptyBorder(12, 12, 10, 12));
    content.add(new JLabel(html(form.type().plugin().description())), BorderLayout.NORTH);
    content.add(fields());
    content.add(footer(), BorderLayout.SOUTH);
    window.setContentPane(content);
    Wording.unbold(content);
    headings.values().forEach(it -> it.setFont(it.getFont().deriveFont(Font.BOLD)));
    window.addWindowListener(
        new WindowAdapter() {
          @Override
          public void windowClosing(WindowEvent event) {
            cancel();
          }

          @Override
          public void windowActivated(WindowEvent event) {
            marked();
          }
        });
    content.registerKeyboardAction(
        event -> cancel(),
        KeyStroke.getKeyStroke(KeyEvent.VK_ESCAPE, 0),
        JComponent.WHEN_IN_FOCUSED_WINDOW);
    more.addItemListener(event -> arrange());
    previewing.addItemListener(event -> changed());
    changed();
    place();
    window.setVisible(true);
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
    for (Topic topic : Topic.values()) {
      at.gridx = 0;
      at.anchor = GridBagConstraints.WEST;
      if (topic != Topic.GENERAL) {
        at.insets = new Insets(10, 0, 0, 4);
        at.gridwidth = 2;
        panel.add(headings.computeIfAbsent(topic, it -> new JLabel(it.heading())), at);
      }
      at.insets = new Insets(2, 8, 2, 0);
      at.gridwidth = 1;
      List<DialogRow> group =
          rows.stream()
              .filter(row -> row.option().topic() == topic)
              .sorted(Comparator.comparing(row -> !row.option().inDialog()))
              .toList();
      for (DialogRow row : group) {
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
    JButton help = new JButton("Help");
    help.addActionListener(event -> HelpPage.of(form).show(window));
    JButton ok = new JButton("OK");
    JButton cancel = new JButton("Cancel");
    ok.addActionListener(event -> accept());
    cancel.addActionListener(event -> cancel());
    window.getRootPane().setDefaultButton(ok);
    JPanel buttons = new JPanel(new FlowLayout(FlowLayout.RIGHT, 6, 0));
    buttons.add(help);
    buttons.add(cancel);
    buttons.add(ok);
    JPanel footer = new JPanel(new BorderLayout(12, 10));
    JPanel notes = new JPanel(new BorderLayout(0, 4));
    notes.add(note, BorderLayout.NORTH);
    notes.add(fault);
    footer.add(notes, BorderLayout.NORTH);
    footer.add(switches, BorderLayout.WEST);
    footer.add(buttons, BorderLayout.EAST);
    return footer;
  }

  private void arrange() {
    Set<String> applying = values().keySet();
    headings.values().forEach(heading -> heading.setVisible(false));
    for (DialogRow row : rows) {
      Option option = row.option();
      boolean shown = applying.contains(option.key()) && (option.inDialog() || more.isSelected());
      row.label().setVisible(shown);
      row.field().setVisible(shown);
      if (shown && headings.containsKey(option.topic())) {
        headings.get(option.topic()).setVisible(true);
      }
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
    boolean takesPoints = takesOpenImage() || values.containsKey("points");
    boolean marked = hasPoints && values.getOrDefault("image", "").isEmpty();
    return form.applying(
        values, takesPoints ? Map.of(Condition.MARKED, String.valueOf(marked)) : Map.of());
  }

  private boolean takesOpenImage() {
    return rows.stream()
        .anyMatch(row -> row.option().key().equals("image") && row.option().inDialog());
  }

  private void edited() {
    accepting = false;
    changed();
  }

  private static boolean isMarked(@Nullable ImagePlus image) {
    return image != null && !new FrontImage(image).seeds().isEmpty();
  }

  /** A ROI has changed, or may have. The preview is left alone unless a row comes or goes. */
  private void marked() {
    if (isMarked(WindowManager.getCurrentImage()) != hasPoints) {
      changed();
    } else {
      describe(WindowManager.getCurrentImage());
    }
  }

  private boolean usesFront(@Nullable ImagePlus front) {
    return takesOpenImage() && "".equals(values().get("image")) && front != null;
  }

  private void describe(@Nullable ImagePlus front) {
    boolean used = front != null && (usesFront(front) || "true".equals(values().get("points")));
    note.setVisible(used);
    if (front != null) {
      note.setText(Wording.html("Takes the open image: " + new FrontImage(front).describe()));
    }
  }

  private void changed() {
    if (answer.isDone()) {
      return;
    }
    ImagePlus front = WindowManager.getCurrentImage();
    hasPoints = isMarked(front);
    previewing.setEnabled(usesFront(front));
    preview.clear();
    describe(front);
    arrange();
    inspect();
  }

  private void inspect() {
    Map<String, String> values = values();
    check.start(values, accepting, found -> inspected(values, found));
  }

  private void inspected(Map<String, String> values, InputCheck.Inspection found) {
    boolean pressed = accepting;
    accepting = false;
    if (pressed && found.problem().isEmpty()) {
      close();
      answer.complete(values);
      return;
    }
    rows.forEach(row -> row.label().setForeground(more.getForeground()));
    found
        .problem()
        .ifPresentOrElse(
            problem -> tell(problem, pressed),
            () -> setFault(String.join(" ", found.warnings()), CAUTION));
    ImagePlus front = WindowManager.getCurrentImage();
    if (usesFront(front) && previewing.isSelected()) {
      try {
        preview.clear();
        preview.start((Previewed) form.fill(form.type().create(), values), front);
      } catch (BadInputException e) {
        tell(e, pressed);
      }
    }
  }

  /** A field that is still blank is no mistake until OK has been pressed. */
  private void tell(BadInputException problem, boolean pressed) {
    String message = String.valueOf(problem.getMessage());
    Color colour = PROBLEM;
    for (DialogRow row : rows) {
      Option option = row.option();
      if (message.startsWith(option.flag() + ":") || message.startsWith(option.key() + ":")) {
        if (row.text().get().isEmpty()) {
          message = row.request();
          colour = pressed ? PROBLEM : more.getForeground();
        }
        row.label().setForeground(colour);
        more.setSelected(more.isSelected() || !option.inDialog());
      }
    }
    setFault(message, colour);
  }

  private void setFault(String text, Color colour) {
    fault.setForeground(colour);
    fault.setText(text.isEmpty() ? "" : html(text));
    arrange();
  }

  private String html(String text) {
    return Wording.html(Wording.inDialogTerms(text, rows.stream().map(DialogRow::option).toList()));
  }

  private void accept() {
    accepting = true;
    hasPoints = isMarked(WindowManager.getCurrentImage());
    inspect();
  }

  private void cancel() {
    close();
    answer.cancel(false);
  }

  private void close() {
    stopWatching.run();
    Roi.removeRoiListener(marking);
    check.stop();
    preview.clear();
    window.dispose();
  }
}
