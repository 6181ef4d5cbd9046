package org.recut.cli;

import java.io.PrintStream;
import org.recut.base.Monitor;
import org.recut.command.framework.Host;
import org.recut.command.framework.Table;
import org.recut.io.text.Csv;
import org.scijava.Priority;
import org.scijava.plugin.Plugin;

/** Standard output and standard error. It also serves SciJava where there is no ImageJ. */
@Plugin(type = Host.class, priority = Priority.LOW)
public final class TerminalHost implements Host {
  private final PrintStream out;
  private final Progress progress;

  /** The host that SciJava creates. */
  public TerminalHost() {
    this(System.out, System.err);
  }

  TerminalHost(PrintStream out, PrintStream err) {
    this.out = out;
    // Java cannot tell whether standard error is a terminal, so scripts/recut says so.
    progress = new Progress(err, Boolean.getBoolean("recut.terminal"), System::nanoTime);
  }

  @Override
  public Monitor monitor() {
    return progress;
  }

  @Override
  public void print(String text) {
    progress.clear();
    out.print(text + "\n");
  }

  @Override
  public void tell(String message) {
    progress.line(message);
  }

  @Override
  public void showTable(Table table) {
    Csv csv = new Csv(table.columns());
    table.rows().forEach(csv::row);
    progress.clear();
    out.print(csv);
  }

  @Override
  public void finished() {
    progress.clear();
  }
}
