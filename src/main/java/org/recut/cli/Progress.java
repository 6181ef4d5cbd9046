package org.recut.cli;

import java.io.PrintStream;
import java.util.function.LongSupplier;
import org.recut.base.Monitor;

/** A bar with the time left on a terminal; in a log, a plain line now and then for a long step. */
final class Progress implements Monitor {
  private static final long SECOND = 1_000_000_000L;
  private static final int BAR = 24;

  private final PrintStream err;
  private final boolean terminal;
  private final LongSupplier nanos;
  private final long interval;
  private String step = "";
  private long total;
  private long done;
  private long started;
  private long due;
  private int shownWidth;

  Progress(PrintStream err, boolean terminal, LongSupplier nanos) {
    this.err = err;
    this.terminal = terminal;
    this.nanos = nanos;
    interval = terminal ? SECOND / 10 : 30 * SECOND;
  }

  @Override
  public synchronized void begin(String step, long total) {
    this.step = step;
    this.total = total;
    done = 0;
    started = nanos.getAsLong();
    due = started + interval;
    if (terminal) {
      redraw(step + "...");
    }
  }

  @Override
  public synchronized void advance(long amount) {
    done += amount;
    long now = nanos.getAsLong();
    if (now - due < 0 || total <= 0 || done <= 0) {
      return;
    }
    due = now + interval;
    double share = Math.min(1, (double) done / total);
    String state = (int) (100 * share) + " %, " + time((now - started) * (1 / share - 1)) + " left";
    if (terminal) {
      int full = (int) (BAR * share);
      redraw(step + " [" + "#".repeat(full) + "-".repeat(BAR - full) + "] " + state);
    } else {
      err.println(step + ": " + state);
    }
  }

  @Override
  public void warn(String message) {
    line("Warning: " + message);
  }

  /** Prints a line that stays. */
  synchronized void line(String text) {
    clear();
    err.println(text);
  }

  /** Takes the bar off the screen. */
  synchronized void clear() {
    if (shownWidth > 0) {
      redraw("");
      err.print('\r');
      err.flush();
    }
  }

  private void redraw(String text) {
    err.print('\r' + text + " ".repeat(Math.max(0, shownWidth - text.length())));
    err.flush();
    shownWidth = text.length();
  }

  private static String time(double nanoseconds) {
    long seconds = (long) Math.ceil(nanoseconds / SECOND);
    if (seconds < 60) {
      return seconds + " s";
    }
    return seconds < 3600
        ? seconds / 60 + " min " + seconds % 60 + " s"
        : seconds / 3600 + " h " + seconds / 60 % 60 + " min";
  }
}
