package org.recut.fiji;

import ij.IJ;
import java.util.function.UnaryOperator;
import org.recut.base.Monitor;

/** Progress in ImageJ's status bar, warnings in its Log, and Esc to cancel. */
final class StatusBar implements Monitor {
  private final UnaryOperator<String> wording;
  private String step = "";
  private long total;
  private long done;
  private int percentShown;

  StatusBar(UnaryOperator<String> wording) {
    this.wording = wording;
  }

  @Override
  public synchronized void begin(String name, long amount) {
    step = name;
    total = amount;
    done = 0;
    show(0);
  }

  @Override
  public synchronized void advance(long amount) {
    done += amount;
    int percent = total == 0 ? 0 : (int) Math.min(99, 100.0 * done / total);
    if (percent != percentShown) {
      show(percent);
    }
  }

  private void show(int percent) {
    percentShown = percent;
    IJ.showStatus("Recut: " + step + (total == 0 ? "" : " " + percent + " %") + " (Esc cancels)");
    IJ.showProgress(percent / 100.0);
  }

  @Override
  public void warn(String message) {
    IJ.log("Warning: " + wording.apply(message));
  }

  @Override
  public boolean cancelled() {
    return IJ.escapePressed();
  }

  void clear() {
    IJ.showProgress(1.0);
    IJ.showStatus("");
  }
}
