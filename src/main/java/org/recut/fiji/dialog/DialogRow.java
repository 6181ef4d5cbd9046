package org.recut.fiji.dialog;

import ij.io.OpenDialog;
import java.awt.BorderLayout;
import java.io.File;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.swing.JButton;
import javax.swing.JCheckBox;
import javax.swing.JComboBox;
import javax.swing.JComponent;
import javax.swing.JFileChooser;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JTextField;
import javax.swing.ListCellRenderer;
import javax.swing.SwingConstants;
import javax.swing.event.DocumentEvent;
import javax.swing.event.DocumentListener;
import org.recut.command.framework.Option;

/** One parameter in a dialog. Its editor has the macro key as its component name. */
record DialogRow(Option option, JLabel label, JComponent field, Supplier<String> text) {
  private static final int COLUMNS = 26;
  private static final Pattern DEFAULT =
      Pattern.compile("(?:Default:|leave it blank for) (.*?)\\.(?: |$)");

  /** The widget that suits the parameter's type, which tells of every change. */
  static DialogRow of(Option option, String value, Runnable changed) {
    if (option.kind() == Option.Kind.BOOLEAN) {
      JCheckBox box = new JCheckBox("", Boolean.parseBoolean(value));
      box.addItemListener(event -> changed.run());
      return labelled(option, box, box, () -> String.valueOf(box.isSelected()));
    }
    if (!option.declaration().choices().isEmpty()) {
      JComboBox<String> choice =
          new JComboBox<>(option.declaration().choices().toArray(String[]::new));
      ListCellRenderer<? super String> plain = choice.getRenderer();
      choice.setRenderer(
          (list, word, index, selected, focused) ->
              plain.getListCellRendererComponent(
                  list,
                  Wording.choice(option, word == null ? "" : word),
                  index,
                  selected,
                  focused));
      choice.setSelectedItem(value);
      choice.addActionListener(event -> changed.run());
      return labelled(option, choice, choice, () -> String.valueOf(choice.getSelectedItem()));
    }
    boolean path = option.kind() == Option.Kind.FILE || option.kind() == Option.Kind.FILES;
    JTextField text = new JTextField(value, COLUMNS);
    JLabel hint = new JLabel(hint(option));
    hint.setEnabled(false);
    hint.setVisible(value.isEmpty());
    text.setLayout(new BorderLayout());
    text.add(hint);
    // The hint would otherwise decide the field's height.
    text.setPreferredSize(new JTextField(COLUMNS).getPreferredSize());
    text.getDocument()
        .addDocumentListener(new Edits(() -> hint.setVisible(text.getText().isEmpty())));
    text.getDocument().addDocumentListener(new Edits(changed));
    return labelled(
        option, text, path ? withBrowse(option, text) : text, () -> text.getText().strip());
  }

  /** Asks for the value, when the field is blank and must not be. */
  String request() {
    String meaning = option.declaration().description();
    return option.key().equals("image") && option.inDialog()
        ? "Open an image, or choose its file."
        : "Fill in “"
            + label.getText()
            + "”. "
            + meaning.substring(0, (meaning + " ").indexOf(". ") + 1);
  }

  /** What a blank field means, where the description says so. */
  private static String hint(Option option) {
    Matcher stated = DEFAULT.matcher(option.declaration().description());
    String form = option.placeholder().contains(",") ? option.placeholder() : "";
    if (!stated.find()) {
      return form;
    }
    return (form.isEmpty() ? "" : form + ", or ") + stated.group(1).replace(" in ImageJ", "");
  }

  private static DialogRow labelled(
      Option option, JComponent editor, JComponent field, Supplier<String> text) {
    JLabel label = new JLabel(option.declaration().label(), SwingConstants.RIGHT);
    String tip =
        Wording.html(
            Wording.inMacroTerms(option.declaration().description())
                + " In a macro: "
                + option.key()
                + ".");
    label.setLabelFor(editor);
    label.setToolTipText(tip);
    editor.setToolTipText(tip);
    editor.setName(option.key());
    return new DialogRow(option, label, field, text);
  }

  private static JPanel withBrowse(Option option, JTextField text) {
    JButton browse = new JButton("Browse...");
    browse.addActionListener(event -> browse(option, text));
    JPanel panel = new JPanel(new BorderLayout(4, 0));
    panel.add(text);
    panel.add(browse, BorderLayout.EAST);
    return panel;
  }

  private static void browse(Option option, JTextField text) {
    JFileChooser chooser =
        new JFileChooser(
            text.getText().isBlank()
                ? Objects.requireNonNullElse(OpenDialog.getDefaultDirectory(), "")
                : new File(text.getText()).getParent());
    chooser.setDialogTitle(option.declaration().label());
    // An image may be a folder too: of planes, or an N5 or Zarr container.
    chooser.setFileSelectionMode(
        option.declaration().directory()
            ? JFileChooser.DIRECTORIES_ONLY
            : JFileChooser.FILES_AND_DIRECTORIES);
    boolean several = option.kind() == Option.Kind.FILES;
    chooser.setMultiSelectionEnabled(several);
    if (chooser.showDialog(text, "Choose") == JFileChooser.APPROVE_OPTION) {
      File[] files = several ? chooser.getSelectedFiles() : new File[] {chooser.getSelectedFile()};
      text.setText(Arrays.stream(files).map(File::getPath).collect(Collectors.joining(",")));
    }
  }

  private record Edits(Runnable changed) implements DocumentListener {
    @Override
    public void insertUpdate(DocumentEvent event) {
      changed.run();
    }

    @Override
    public void removeUpdate(DocumentEvent event) {
      changed.run();
    }

    @Override
    public void changedUpdate(DocumentEvent event) {}
  }
}
