package org.recut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;

/** Progress under a clock that the test turns. */
class ProgressTest {
  private static String shown(boolean terminal, long secondsForAQuarter) {
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    AtomicLong clock = new AtomicLong();
    Progress progress = new Progress(new PrintStream(err, true, UTF_8), terminal, clock::get);
    progress.begin("segment", 400);
    clock.set(secondsForAQuarter * 1_000_000_000L);
    progress.advance(100);
    progress.warn("Mind.");
    return err.toString(UTF_8).replace(System.lineSeparator(), "\n");
  }

  @Test
  void aTerminalGetsABarThatWarningsWipe() {
    assertThat(shown(true, 2))
        .contains("\rsegment [######------------------] 25 %, 6 s left")
        .endsWith(" \rWarning: Mind.\n");
  }

  @Test
  void aLogHearsOnlyOfLongSteps() {
    assertThat(shown(false, 2)).isEqualTo("Warning: Mind.\n");
    assertThat(shown(false, 50)).isEqualTo("segment: 25 %, 2 min 30 s left\nWarning: Mind.\n");
  }
}
