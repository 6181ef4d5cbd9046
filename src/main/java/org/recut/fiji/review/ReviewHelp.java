package org.recut.fiji.review;

import java.awt.event.KeyEvent;
import org.recut.fiji.dialog.HelpPage;

/** The page behind the Review window's Help button. */
final class ReviewHelp {
  private ReviewHelp() {}

  static HelpPage page() {
    HelpPage page =
        new HelpPage()
            .heading("Review the places")
            .paragraph(
                "Recut lists the places where it is least sure, worst first. Press the space bar to"
                    + " see one. Y makes the change that is proposed, and N keeps things as they"
                    + " are. The next place then appears. Stop whenever you like: every decision is"
                    + " saved at once, and Plugins > Recut > Open Run goes on from there.")
            .entry(
                "A coloured line", "A neuron. It is faint where it lies outside the slab on show.")
            .entry("A dotted white line", "Cable that no neuron has.")
            .entry(
                "A broad band",
                "The cable that Yes would move, in the colour that it would get. Red is to no neuron.")
            .entry(
                "Notes",
                "All that Recut has noted, such as bridged gaps and neurons that leave the image. Click one to see it.")
            .heading("Correct what you see");
    for (Tool tool : Tool.values()) {
      page.entry(tool.label() + " (" + KeyEvent.getKeyText(tool.key()) + ")", tool.hint());
    }
    return page.entry("Undo (U)", "Takes back the last decision, even one of an earlier day.")
        .entry(
            "Draw in SNT",
            "Opens the neuron in SNT at the place in view, for cable that was never traced.")
        .heading("Move about")
        .paragraph(
            "Scroll, or press + and -, to zoom. Drag to move; with Join and Give, use the right"
                + " button for that. The keys , and . move the slab through the stack. V looks from"
                + " the side, which tells a crossing from a fork. H hides the trees.")
        .heading("The result")
        .paragraph(
            "The corrected trees are the SWC files in the run folder's neurons/. Measures, plots and"
                + " exports use them, and the report is written again when this window closes.");
  }
}
