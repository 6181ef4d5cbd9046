package org.recut.fiji.dialog;

import java.awt.EventQueue;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import javax.swing.Timer;
import org.recut.base.BadInputException;
import org.recut.command.framework.Host;

/** Inspects a dialog's values in the background, as they change. Used on the event thread only. */
final class InputCheck {
  /** Typing a path should not open a file for every letter. */
  private static final int PAUSE_MS = 250;

  /** What is wrong with the values, or else what the command would warn of. */
  record Inspection(Optional<BadInputException> problem, List<String> warnings) {}

  private final Form form;
  private final Supplier<Host> hosts;
  private final ExecutorService worker = Executors.newSingleThreadExecutor();
  private final AtomicInteger latest = new AtomicInteger();

  InputCheck(Form form, Supplier<Host> hosts) {
    this.form = form;
    this.hosts = hosts;
  }

  /** Calls back on the event thread, unless newer values have come by then. */
  void start(Map<String, String> values, boolean atOnce, Consumer<Inspection> callback) {
    if (worker.isShutdown()) {
      return;
    }
    int turn = latest.incrementAndGet();
    Timer pause =
        new Timer(
            atOnce ? 0 : PAUSE_MS,
            event -> {
              if (latest.get() == turn) {
                worker.execute(() -> deliver(turn, values, callback));
              }
            });
    pause.setRepeats(false);
    pause.start();
  }

  private void deliver(int turn, Map<String, String> values, Consumer<Inspection> callback) {
    if (latest.get() != turn) {
      return;
    }
    Inspection found = inspect(values);
    EventQueue.invokeLater(
        () -> {
          if (latest.get() == turn) {
            callback.accept(found);
          }
        });
  }

  private Inspection inspect(Map<String, String> values) {
    try {
      List<String> warnings = form.fill(form.type().create(), values).inspect(hosts.get());
      return new Inspection(Optional.empty(), warnings);
    } catch (BadInputException e) {
      return new Inspection(Optional.of(e), List.of());
    } catch (RuntimeException | LinkageError e) {
      // OK has to keep working: the command meets this again, and ImageJ then reports it in full.
      return new Inspection(Optional.empty(), List.of("The input could not be checked: " + e));
    }
  }

  void stop() {
    latest.incrementAndGet();
    worker.shutdown();
  }
}
