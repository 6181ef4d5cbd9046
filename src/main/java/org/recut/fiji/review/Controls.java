package org.recut.fiji.review;

import java.awt.BorderLayout;
import java.awt.FlowLayout;
import java.awt.Insets;
import java.awt.event.KeyEvent;
import java.util.function.Function;
import java.util.stream.Stream;
import javax.swing.AbstractButton;
import javax.swing.DefaultListCellRenderer;
import javax.swing.JComponent;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JTextArea;
import javax.swing.KeyStroke;
import javax.swing.ListSelectionModel;

/**
 * The window's widgets. None takes the focus, so that every key works wherever the last click was.
 */
final class Controls {
  private Controls() {}

  /** A button that a key presses too. Its name, for scripts, is its label without the key. */
  static <B extends AbstractButton> B keyed(B button, String label, int key, Runnable action) {
    plain(button, label, action).setText(label + " (" + KeyEvent.getKeyText(key) + ")");
    bind(button, KeyStroke.getKeyStroke(key, 0), () -> button.doClick(0));
    return button;
  }

  static <B extends AbstractButton> B plain(B button, String label, Runnable action) {
    button.setText(label);
    button.setName(label);
    button.setFocusable(false);
    button.setMargin(new Insets(3, 7, 3, 7));
    button.addActionListener(event -> action.run());
    return button;
  }

  static void bind(JComponent component, KeyStroke key, Runnable action) {
    component.registerKeyboardAction(event -> action.run(), key, JComponent.WHEN_IN_FOCUSED_WINDOW);
  }

  /** Sentences that wrap, and that stay plain text whatever they hold. */
  static JTextArea prose(String name, int rows) {
    JTextArea text = new JTextArea(rows, 0);
    text.setName(name);
    text.setLineWrap(true);
    text.setWrapStyleWord(true);
    text.setEditable(false);
    text.setFocusable(false);
    text.setOpaque(false);
    text.setFont(new JLabel().getFont());
    return text;
  }

  /** Has a list show one numbered line for each item. */
  static <T> void lines(JList<T> list, Function<T, String> text) {
    list.setFocusable(false);
    list.setSelectionMode(ListSelectionModel.SINGLE_SELECTION);
    DefaultListCellRenderer plain = new DefaultListCellRenderer();
    list.setCellRenderer(
        (all, item, index, selected, focused) ->
            plain.getListCellRendererComponent(
                all, (index + 1) + ". " + spelled(text.apply(item)), index, selected, false));
    // A cell that is narrower than the list is stretched, and its text then ends in dots.
    list.setFixedCellWidth(100);
  }

  /** Messages spell the unit for terminals. */
  static String spelled(String message) {
    return message.replaceAll("(?<=\\d )um\\b", "µm");
  }

  static JPanel row(JComponent... parts) {
    JPanel row = new JPanel(new FlowLayout(FlowLayout.LEFT, 4, 3));
    Stream.of(parts).forEach(row::add);
    return row;
  }

  /** One thing that stretches, with another above or beside it. */
  static JPanel around(JComponent middle, String side, JComponent other) {
    JPanel panel = new JPanel(new BorderLayout(4, 4));
    panel.add(middle);
    panel.add(other, side);
    return panel;
  }
}
