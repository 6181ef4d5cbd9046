package org.recut.pipeline.settings;

import java.util.Optional;
import org.recut.survey.Polarity;

/** What the user says of the neurons: nothing, or that they are bright, or dark. */
public enum PolarityChoice {
  AUTO,
  BRIGHT,
  DARK;

  /** Empty if the survey is to find it out. */
  Optional<Polarity> given() {
    return this == AUTO
        ? Optional.empty()
        : Optional.of(this == DARK ? Polarity.DARK : Polarity.BRIGHT);
  }
}
