package org.recut.cluster.sqs;

import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cluster.PlanFolder;
import org.recut.cluster.Worker;
import org.recut.cluster.sqs.TaskQueue.Delivery;
import org.recut.io.aws.Addresses;

/**
 * Takes tasks from a queue until none is left. A message is deleted only once its piece is
 * published or its error is on record, so a worker may vanish at any moment.
 */
public final class QueueWorker implements AutoCloseable {
  /** The pause before a failed task's next attempt grows by this with each. */
  private static final int RETRY_SECONDS = 10;

  private final TaskQueue queue;
  private final Addresses addresses;
  private final Policy policy;
  private final Job job;
  private @Nullable Worker worker;
  private int performed;
  private int setAside;
  private String lastError = "";

  /**
   * How a worker treats its queue.
   *
   * @param visibilitySeconds how long the task of a worker that has vanished stays hidden
   * @param attempts how many deliveries a task gets before it is set aside
   * @param idleSeconds how long to wait on an empty queue
   */
  public record Policy(int visibilitySeconds, int attempts, int idleSeconds) {}

  /** A worker for the tasks of any run. It leaves the queue open. */
  public QueueWorker(TaskQueue queue, Addresses addresses, Policy policy, Job job) {
    this.queue = queue;
    this.addresses = addresses;
    this.policy = policy;
    this.job = job;
  }

  /** Returns how many tasks it did. If it had to set any aside, that is thrown at the end. */
  public int run() {
    int idleSeconds = 0;
    for (int wait = 1; ; ) {
      job.checkCancelled();
      Optional<Delivery> next = queue.receive(wait, policy.visibilitySeconds);
      next.ifPresent(this::handle);
      idleSeconds = next.isEmpty() && queue.isDrained() ? idleSeconds + wait : 0;
      if (idleSeconds > policy.idleSeconds) {
        break;
      }
      wait = next.isPresent() ? 1 : Math.min(wait + 1, TaskQueue.LONGEST_POLL_SECONDS);
    }
    if (setAside > 0) {
      throw new BadInputException(
          queue,
          setAside + " of its tasks were set aside",
          "The last error was " + lastError + " Then run recut plan again to queue them");
    }
    return performed;
  }

  private void handle(Delivery delivery) {
    Lease lease =
        new Lease(
            seconds -> queue.hide(delivery, seconds), policy.visibilitySeconds, job.monitor());
    Outcome outcome;
    try (lease) {
      outcome = attempt(delivery);
    }
    if (outcome.error.isEmpty()) {
      queue.delete(delivery);
    } else if (outcome.isFinal) {
      job.monitor().warn("A task is set aside. " + outcome.error);
      queue.setAside(delivery, outcome.error);
      setAside++;
      lastError = outcome.error;
    } else {
      job.monitor().warn("A task failed, and will be tried again. " + outcome.error);
      int pause = Math.min(policy.visibilitySeconds, RETRY_SECONDS * delivery.count());
      queue.hide(delivery, lease.allowed(pause));
    }
  }

  /** What came of a delivery. With no error, the message has served its purpose. */
  private record Outcome(String error, boolean isFinal) {
    static final Outcome SERVED = new Outcome("", true);
  }

  private Outcome attempt(Delivery delivery) {
    boolean last = delivery.count() >= policy.attempts;
    TaskMessage message;
    try {
      message = TaskMessage.parse(delivery.body());
    } catch (BadInputException e) {
      return new Outcome("a message that is no task of this version of Recut.", true);
    }
    try {
      PlanFolder folder = PlanFolder.open(addresses.locate(message.run()), addresses);
      if (!folder.id().equals(message.plan())) {
        return Outcome
            .SERVED; // The plan has been replaced, and its successor has its own messages.
      }
      if (message.task() < 0 || message.task() >= folder.plan().taskCount()) {
        return new Outcome("a message for task " + message.task() + ", which no plan has.", true);
      }
      return attempt(workerFor(folder), message.task(), delivery.count());
    } catch (BadInputException e) {
      // A worker that cannot reach the run would fail every task, so it stops and leaves them.
      if (last) {
        return new Outcome(Worker.describe(e), true);
      }
      throw e;
    }
  }

  private Outcome attempt(Worker ready, int task, int count) {
    if (ready.isDone(task)) {
      return Outcome.SERVED;
    }
    if (count > policy.attempts) {
      String why =
          "task " + task + ": its workers vanished; it may need more memory than they had.";
      return new Outcome(ready.giveUp(task, why), true);
    }
    try {
      ready.perform(task);
      performed++;
      return Outcome.SERVED;
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException e) {
      return new Outcome(Worker.describe(e), count == policy.attempts);
    }
  }

  /** The image stays open from task to task of one run. */
  private Worker workerFor(PlanFolder folder) {
    if (worker == null
        || !worker.folder().root().equals(folder.root())
        || !worker.folder().id().equals(folder.id())) {
      close();
      worker = new Worker(folder, job);
    }
    return worker;
  }

  @Override
  public void close() {
    if (worker != null) {
      worker.close();
      worker = null;
    }
  }
}
