package org.recut.fiji.review;

import java.awt.BorderLayout;
import java.awt.Font;
import java.awt.event.KeyEvent;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import javax.swing.BorderFactory;
import javax.swing.JButton;
import javax.swing.JLabel;
import javax.swing.JList;
import javax.swing.JPanel;
import javax.swing.JScrollPane;
import javax.swing.JTextArea;
import org.recut.correct.Correction;
import org.recut.correct.Question;
import org.recut.plot.Digits;

/** The question in view with its answers, above the list of open places. */
final class PlacesPanel {
  static final String SEARCHING = "Looking for places to review...";

  /** Who acts on the answers. */
  interface Referee {
    void chose(Question place);

    void answered(Question place, boolean yes);
  }

  private final Referee referee;
  private final JTextArea question = Controls.prose("question", 2);
  private final JTextArea effect = Controls.prose("effect", 3);
  private final JLabel heading = new JLabel();
  private final JList<Question> list = new JList<>();
  private final JButton yes =
      Controls.keyed(new JButton(), "Yes", KeyEvent.VK_Y, () -> answer(true));
  private final JButton no =
      Controls.keyed(new JButton(), "No", KeyEvent.VK_N, () -> answer(false));
  private final JButton next = Controls.keyed(new JButton(), "Next", KeyEvent.VK_SPACE, this::skip);
  private final JPanel panel;
  private final Set<Correction> skipped = new HashSet<>();
  private List<Question> open = List.of();
  private boolean searched;
  private boolean updating;

  /** Empty from an answer until the next place is on the screen: nothing is answered unseen. */
  private Optional<Question> asked = Optional.empty();

  PlacesPanel(Referee referee) {
    this.referee = referee;
    yes.setToolTipText("Makes the change that is shown.");
    no.setToolTipText("Keeps things as they are, and does not ask again.");
    next.setToolTipText("Shows the next place, and leaves this one open.");
    list.setName("places");
    Controls.lines(list, Question::text);
    list.addListSelectionListener(
        event -> {
          if (!updating && !event.getValueIsAdjusting() && !list.isSelectionEmpty()) {
            referee.chose(list.getSelectedValue());
          }
        });
    JPanel card =
        Controls.around(
            Controls.around(effect, BorderLayout.NORTH, question),
            BorderLayout.SOUTH,
            Controls.row(yes, no, next));
    card.setBorder(
        BorderFactory.createCompoundBorder(
            BorderFactory.createEtchedBorder(), BorderFactory.createEmptyBorder(6, 6, 2, 6)));
    panel =
        Controls.around(
            Controls.around(new JScrollPane(list), BorderLayout.NORTH, heading),
            BorderLayout.NORTH,
            card);
  }

  JPanel panel() {
    return panel;
  }

  void emphasise() {
    question.setFont(question.getFont().deriveFont(Font.BOLD, 14f));
  }

  void setPlaces(Standing run) {
    open = run.questions();
    searched = run.searched();
    heading.setText(
        (searched && open.size() < Standing.MOST_QUESTIONS
                ? Digits.counted(open.size(), "place")
                : "Places")
            + (run.isNearlyDone() ? ", all slight: you may stop here" : " to review, worst first"));
    updating = true;
    list.setListData(open.toArray(Question[]::new));
    updating = false;
    show(Optional.empty());
  }

  /** The worst place that has not been passed over; once all have, the worst again. */
  Optional<Question> worst() {
    if (open.stream().allMatch(place -> skipped.contains(place.alternative()))) {
      skipped.clear();
    }
    return open.stream().filter(place -> !skipped.contains(place.alternative())).findFirst();
  }

  void show(Optional<Proposal> proposal) {
    asked = proposal.map(Proposal::question);
    updating = true;
    asked.ifPresentOrElse(place -> list.setSelectedValue(place, true), list::clearSelection);
    updating = false;
    yes.setEnabled(proposal.flatMap(Proposal::change).isPresent());
    no.setEnabled(asked.isPresent());
    next.setEnabled(!open.isEmpty());
    if (proposal.isPresent()) {
      question.setText(Controls.spelled(proposal.get().question().text()));
      effect.setText(
          proposal
              .get()
              .change()
              .map(it -> "If yes: " + Controls.spelled(it.summary()))
              .orElse("This change no longer fits the trees."));
    } else if (!searched) {
      question.setText(SEARCHING);
      effect.setText("");
    } else if (open.isEmpty()) {
      question.setText("No place is left to review.");
      effect.setText("If you see a mistake, correct it with the tools above the image.");
    } else {
      question.setText("Press Next to see the worst place.");
      effect.setText(
          "Each place comes with a change. Yes makes it, and No keeps things as they are.");
    }
  }

  private void answer(boolean accepted) {
    Optional<Question> place = asked;
    asked = Optional.empty();
    place.ifPresent(it -> referee.answered(it, accepted));
  }

  private void skip() {
    asked.ifPresent(place -> skipped.add(place.alternative()));
    asked = Optional.empty();
    worst().ifPresent(referee::chose);
  }
}
