package org.recut.fiji.review;

import java.util.List;
import java.util.function.Consumer;
import javax.swing.JComponent;
import javax.swing.JList;
import javax.swing.JScrollPane;
import org.recut.tree.ReviewPlace;

/**
 * The rows of the run's review list: what Recut has noted, whether or not it can propose a change.
 */
final class NotesPanel {
  static final int MOST_NOTES = 1000;

  private final JList<ReviewPlace> list = new JList<>();
  private final JScrollPane panel = new JScrollPane(list);

  NotesPanel(Consumer<ReviewPlace> chosen) {
    list.setName("notes");
    Controls.lines(list, NotesPanel::text);
    list.addListSelectionListener(
        event -> {
          if (!event.getValueIsAdjusting() && !list.isSelectionEmpty()) {
            chosen.accept(list.getSelectedValue());
          }
        });
  }

  static String text(ReviewPlace note) {
    return note.reason() + ": " + note.detail();
  }

  JComponent panel() {
    return panel;
  }

  void setNotes(List<ReviewPlace> worstFirst) {
    list.setListData(worstFirst.toArray(ReviewPlace[]::new));
  }
}
