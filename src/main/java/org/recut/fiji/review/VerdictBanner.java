package org.recut.fiji.review;

import java.awt.BorderLayout;
import java.awt.Color;
import java.awt.Font;
import java.util.List;
import javax.swing.BorderFactory;
import javax.swing.JLabel;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.recut.command.ReconstructCommand;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.fiji.dialog.Wording;

/** The run's verdict, its size, and whatever the user should know about it. */
final class VerdictBanner {
  private static final Color GOOD = new Color(0xDDF2DD);
  private static final Color DOUBTFUL = new Color(0xFFE7B8);

  private final JLabel headline = new JLabel();
  private final JTextArea remarks = Controls.prose("remarks", 3);
  private final JScrollPane scroller = new JScrollPane(remarks);
  private final JPanel panel = Controls.around(scroller, BorderLayout.NORTH, headline);

  VerdictBanner() {
    headline.setName("verdict");
    headline.setForeground(Color.BLACK);
    remarks.setForeground(Color.BLACK);
    scroller.setBorder(null);
    scroller.setOpaque(false);
    scroller.getViewport().setOpaque(false);
    panel.setBorder(BorderFactory.createEmptyBorder(6, 10, 6, 10));
  }

  JPanel panel() {
    return panel;
  }

  void show(Standing run) {
    headline.setFont(headline.getFont().deriveFont(Font.BOLD, 13f));
    headline.setText(run.headline());
    panel.setBackground(run.isDoubtful() || !run.lapsed().isEmpty() ? DOUBTFUL : GOOD);
    List<String> said = run.remarks();
    List<Option> rows = CommandType.of(ReconstructCommand.class).options();
    remarks.setText(Wording.inDialogTerms(String.join("\n", said), rows));
    remarks.setRows(Math.min(3, said.size() + 1));
    remarks.setCaretPosition(0);
    scroller.setVisible(!said.isEmpty());
  }
}
