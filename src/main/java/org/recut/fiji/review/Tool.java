package org.recut.fiji.review;

import java.awt.event.KeyEvent;

/** What the left mouse button does on the canvas. */
enum Tool {
  LOOK(
      "Look",
      KeyEvent.VK_L,
      "Drag to move and scroll to zoom. Click a neuron to choose it, or a number to see that place."),
  SOMA(
      "Soma",
      KeyEvent.VK_S,
      "Click a soma that was missed to add it, or a circled one to remove it."),
  CUT(
      "Cut",
      KeyEvent.VK_C,
      "Click a branch. What lies beyond that point, away from the soma, leaves the neuron."),
  JOIN("Join", KeyEvent.VK_J, "Drag from a neuron's branch to the cable that continues it."),
  GIVE("Give", KeyEvent.VK_G, "Drag from a branch to any part of the neuron that it belongs to.");

  private final String label;
  private final int key;
  private final String hint;

  Tool(String label, int key, String hint) {
    this.label = label;
    this.key = key;
    this.hint = hint;
  }

  String label() {
    return label;
  }

  int key() {
    return key;
  }

  String hint() {
    return hint;
  }

  /** Whether it takes two places: the ends of a drag, or two clicks. */
  boolean links() {
    return this == JOIN || this == GIVE;
  }
}
