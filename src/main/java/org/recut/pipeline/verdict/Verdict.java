package org.recut.pipeline.verdict;

import java.util.List;
import java.util.Locale;

/** Whether a result can be used as it is, as far as Recut can tell without the true trees. */
public enum Verdict {
  GOOD,
  DOUBTFUL;

  /** Any one reason makes a result doubtful. */
  public static Verdict given(List<Doubt> reasons) {
    return reasons.isEmpty() ? GOOD : DOUBTFUL;
  }

  /** The word in {@code run.json}. */
  @Override
  public String toString() {
    return name().toLowerCase(Locale.ROOT);
  }
}
