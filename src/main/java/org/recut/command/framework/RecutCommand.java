package org.recut.command.framework;

import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.scijava.Context;
import org.scijava.command.Command;
import org.scijava.plugin.Parameter;
import org.scijava.plugin.PluginService;

/**
 * A SciJava command that also runs without SciJava: from the command line and in plain ImageJ.
 *
 * <p>Each {@link Parameter} field is a flag, a macro key and a dialog's row. Fiji takes the field's
 * name as the key, so it is lower case with underscores; and it has {@code persist = false}, or an
 * option that a macro leaves out would inherit the last run's value. A {@link SettingOptions} field
 * adds the settings of the stages.
 */
public abstract class RecutCommand implements Command {
  @Parameter private Context context;

  @Parameter(
      label = "Threads",
      description = "How many threads to use; 0 is one for each processor.",
      min = "0",
      max = "4096",
      persist = false)
  @Usage(topic = Topic.OTHER)
  private int threads;

  private @Nullable Host chosenHost;

  /** For {@code --help}: what follows {@code recut NAME} in a typical call. */
  public abstract String example();

  /** Does the work. The parameters are within their declared limits, and no text is null. */
  protected abstract void run(Host host, Job job);

  /** Refuses a parameter that is missing or outside its declared limits. */
  public final void check() {
    for (Option option : CommandType.of(getClass()).options()) {
      option.check(this);
    }
  }

  /**
   * Refuses whatever can be found wrong without doing the work, for a dialog that is still open. It
   * writes nothing.
   *
   * @return what the command would warn of
   */
  public final List<String> inspect(Host host) {
    List<Option> options = CommandType.of(getClass()).options();
    // What has been typed comes before what is still blank.
    options.forEach(option -> option.inspect(this));
    check();
    return rehearse(host);
  }

  /**
   * What a command adds to {@link #inspect}: it reads its settings, and the headers of its files.
   */
  protected List<String> rehearse(Host host) {
    return List.of();
  }

  /** Names the host for {@link #run()}, such as one that knows the dialog that was answered. */
  public final void setHost(Host host) {
    chosenHost = host;
  }

  /** Runs in the given surroundings. Bad input and cancelling are thrown. */
  public final void execute(Host host) {
    check();
    int count = threads == 0 ? Runtime.getRuntime().availableProcessors() : threads;
    try {
      while (true) {
        try (Job job = new Job(count, host.monitor())) {
          run(host, job);
          return;
        } catch (BadInputException e) {
          if (!host.mend(this, e)) {
            throw e;
          }
        }
      }
    } finally {
      host.finished();
    }
  }

  /** Runs under SciJava, in the host of the highest priority that applies. */
  @Override
  public final void run() {
    Host host =
        chosenHost != null
            ? chosenHost
            : context.service(PluginService.class).createInstancesOfType(Host.class).stream()
                .filter(Host::applies)
                .findFirst()
                .orElseThrow();
    try {
      CommandType.of(getClass()).takeScriptInputs(this);
      execute(host);
    } catch (BadInputException | CancellationException e) {
      host.stopped(e);
    }
  }
}
