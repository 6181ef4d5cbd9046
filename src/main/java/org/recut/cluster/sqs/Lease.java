package org.recut.cluster.sqs;

import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.IntConsumer;
import org.recut.base.BadInputException;
import org.recut.base.Monitor;

/**
 * Keeps a message hidden while its task runs. If the process dies, the message reappears within one
 * visibility period, however long the task would have taken.
 */
final class Lease implements AutoCloseable {
  /** SQS hides a message for at most 12 hours from its receipt, and refuses to go beyond. */
  static final int CEILING_SECONDS = 12 * 3600;

  /** For the time that requests take on their way. */
  private static final int MARGIN_SECONDS = 60;

  private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor();
  private final long receivedNanos = System.nanoTime();
  private final Future<?> renewals;

  /** Calls {@code hide} with a number of seconds, three times in each period. */
  Lease(IntConsumer hide, int periodSeconds, Monitor monitor) {
    long pause = 1000L * periodSeconds / 3;
    renewals =
        timer.scheduleWithFixedDelay(
            () -> renew(hide, periodSeconds, monitor), pause, pause, TimeUnit.MILLISECONDS);
  }

  /** How much longer to hide a message that was received so long ago; 0 at the ceiling. */
  static int extension(int periodSeconds, long heldSeconds) {
    return (int)
        Math.max(0, Math.min(periodSeconds, CEILING_SECONDS - MARGIN_SECONDS - heldSeconds));
  }

  /** What may still be asked for, of a wanted number of seconds. */
  int allowed(int seconds) {
    return extension(seconds, TimeUnit.NANOSECONDS.toSeconds(System.nanoTime() - receivedNanos));
  }

  private synchronized void renew(IntConsumer hide, int periodSeconds, Monitor monitor) {
    int seconds = allowed(periodSeconds);
    if (timer.isShutdown()) {
      return;
    }
    if (seconds == 0) {
      monitor.warn(
          "This task has run for 12 hours, so SQS will deliver it again. Use smaller chunks.");
      timer.shutdown();
      return;
    }
    try {
      hide.accept(seconds);
    } catch (BadInputException e) {
      monitor.warn("The task may be delivered again, which does no harm. " + e.getMessage());
    }
  }

  /** Waits for a renewal that is under way, so that none overtakes what the caller asks next. */
  @Override
  public synchronized void close() {
    renewals.cancel(false);
    timer.shutdown();
  }
}
