package org.recut.fiji.dialog;

import java.util.List;
import javax.swing.JDialog;
import javax.swing.JEditorPane;
import javax.swing.JScrollPane;
import javax.swing.WindowConstants;
import org.recut.command.framework.Option;
import org.recut.command.framework.Topic;

/** A page of help in a window of its own. It needs no network and no browser. */
public final class HelpPage {
  private final StringBuilder html = new StringBuilder("<html><body style='margin: 12px'>");

  /** What a command does, and what each of its settings means. */
  static HelpPage of(Form form) {
    List<Option> options = form.type().options();
    HelpPage page = new HelpPage().heading(form.title());
    page.paragraph(Wording.inDialogTerms(form.type().plugin().description(), options));
    for (Topic topic : Topic.values()) {
      List<Option> under = options.stream().filter(it -> it.topic() == topic).toList();
      if (!under.isEmpty() && topic != Topic.GENERAL) {
        page.heading(topic.heading());
      }
      for (Option option : under) {
        page.entry(
            option.declaration().label(),
            Wording.inDialogTerms(option.declaration().description(), options)
                + (" In a macro: " + option.key() + "."));
      }
    }
    return page;
  }

  /** Adds a heading. */
  public HelpPage heading(String text) {
    html.append("<h2>").append(Wording.escaped(text)).append("</h2>");
    return this;
  }

  /** Adds a paragraph. */
  public HelpPage paragraph(String text) {
    html.append("<p style='margin-top: 4px'>").append(Wording.escaped(text)).append("</p>");
    return this;
  }

  /** Adds a name in bold, and what it means. */
  public HelpPage entry(String name, String meaning) {
    html.append("<p style='margin-top: 6px'><b>").append(Wording.escaped(name)).append("</b><br>");
    html.append(Wording.escaped(meaning)).append("</p>");
    return this;
  }

  /** Opens it. It closes with the window that it explains. */
  public void show(java.awt.Window owner) {
    JEditorPane text = new JEditorPane("text/html", "");
    text.putClientProperty(JEditorPane.HONOR_DISPLAY_PROPERTIES, true);
    text.setText(html.toString());
    text.setEditable(false);
    text.setCaretPosition(0);
    JDialog window = new JDialog(owner, "Recut Help");
    window.setDefaultCloseOperation(WindowConstants.DISPOSE_ON_CLOSE);
    window.add(new JScrollPane(text));
    window.setSize(560, 620);
    window.setLocationRelativeTo(owner);
    window.setVisible(true);
  }
}
