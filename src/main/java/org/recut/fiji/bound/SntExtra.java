package org.recut.fiji.bound;

import java.util.Arrays;

/** What only the later versions of SNT have. Proofreading works without any of it. */
public enum SntExtra {
  BOOKMARKS("Bookmarks", "5.0"),
  CURATION("Curation Assistant", "5.0.11"),
  SEEDS("Seeds", "5.0.11");

  private final String title;
  private final String since;

  SntExtra(String title, String since) {
    this.title = title;
    this.since = since;
  }

  /** What SNT's window calls it. */
  public String title() {
    return title;
  }

  /** Whether everything that Recut calls in it resolves. */
  public boolean isUsable() {
    return Arrays.stream(Signature.values())
        .filter(it -> it.isNeededFor(this))
        .allMatch(it -> it.fault().isEmpty());
  }

  /** Its state for Check Installation. */
  public String report() {
    return "SNT's "
        + title
        + (isUsable() ? ": ready." : ": not used. It needs SNT " + since + " or later.");
  }
}
