package org.recut.cluster;

import java.util.BitSet;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.base.QuietMonitor;
import org.recut.base.Release;
import org.recut.pipeline.input.InputImage;

/** One process's work on a plan. Workers never talk to each other. */
public final class Worker implements AutoCloseable {
  /** So many failures in a row are the machine's fault or the image's, not a chunk's. */
  private static final int FAILURES_IN_A_ROW = 20;

  private final PlanFolder folder;
  private final Job job;
  private final Job tasks;
  private final Plan.Product product;
  private Optional<InputImage> image = Optional.empty();

  /** Opens the plan's image, and refuses one that has changed, or another release's plan. */
  public Worker(PlanFolder folder, Job job) {
    this(folder, true, job);
  }

  private Worker(PlanFolder folder, boolean needsImage, Job job) {
    this.folder = folder;
    this.job = job;
    requireSameRelease(folder, job.monitor());
    tasks = new Job(job.threads(), new QuietMonitor(job.monitor(), job.monitor()::warn));
    try {
      if (needsImage) {
        image();
      }
      product = folder.plan().open(folder, this::image, tasks);
    } catch (RuntimeException e) {
      image.ifPresent(InputImage::close);
      throw e;
    }
  }

  /** One that is only to {@link #finish}, and so opens the image only if that needs it. */
  public static Worker finishing(PlanFolder folder, Job job) {
    return new Worker(folder, false, job);
  }

  private synchronized InputImage image() {
    image = Optional.of(image.orElseGet(folder::image));
    return image.get();
  }

  private static void requireSameRelease(PlanFolder folder, Monitor monitor) {
    String planned = folder.plan().recutVersion();
    if (planned.isEmpty()) {
      monitor.warn(
          folder.root()
              + " was planned by an earlier Recut. "
              + (folder.plan().pieceVersion() > 1
                  ? "The segmenter has changed since, so its pieces count as damaged and are made again."
                  : "Pieces that it has made may not match this one's. To be sure, run recut plan again with --overwrite."));
    } else if (folder.plan().formatVersion() < Plan.VERSION) {
      monitor.warn(
          folder.root()
              + " was planned by Recut "
              + planned
              + ". Its pieces are used, but those that are made now may not quite match them. To be sure, run recut plan again with --overwrite.");
    } else if (!planned.equals(Release.VERSION)) {
      throw new BadInputException(
          folder.root(),
          "it was planned by Recut " + planned + ", and this is " + Release.VERSION,
          "Use that release on every machine, or run recut plan again with --overwrite");
    }
  }

  public PlanFolder folder() {
    return folder;
  }

  /** Whether a task has a sound piece. */
  public boolean isDone(int task) {
    return folder.pieces().read(task).isPresent();
  }

  /** Does a task and publishes its piece. A failure is left in the run folder, and thrown. */
  public void perform(int task) {
    long start = System.currentTimeMillis();
    try {
      byte[] content = product.make(task);
      folder.pieces().publish(task, new TaskPiece(content, start, System.currentTimeMillis()));
    } catch (CancellationException e) {
      throw e;
    } catch (RuntimeException | OutOfMemoryError e) {
      folder.pieces().recordError(task, describe(e));
      throw e;
    }
  }

  /** Makes sure that a task which nobody will try again has an error, and returns that. */
  public String giveUp(int task, String otherwise) {
    String error = folder.pieces().error(task).orElse(otherwise);
    folder.pieces().recordError(task, error);
    return error;
  }

  /** A failure in a line. */
  public static String describe(Throwable failure) {
    return failure instanceof BadInputException
        ? String.valueOf(failure.getMessage())
        : failure.toString();
  }

  /**
   * Does those of some tasks that are not done, and returns how many that was. A task that meets
   * bad input does not stop the others, and is thrown at the end.
   */
  public int performAll(BitSet wanted) {
    job.monitor().begin("work", wanted.cardinality());
    BitSet failed = new BitSet();
    String first = "";
    int performed = 0;
    int inARow = 0;
    for (int task : wanted.stream().toArray()) {
      if (inARow < FAILURES_IN_A_ROW && !isDone(task)) {
        requireCurrentPlan();
        try {
          perform(task);
          performed++;
          inARow = 0;
        } catch (BadInputException e) {
          first = failed.isEmpty() ? describe(e) : first;
          failed.set(task);
          inARow++;
        }
      }
      job.monitor().advance(1);
    }
    if (!failed.isEmpty()) {
      throw new BadInputException(
          folder.root(),
          "these tasks failed: " + TaskList.brief(failed),
          "The first error was " + first + " Then run it again");
    }
    return performed;
  }

  /** The pieces of an old plan do no harm, but its blocks of a volume would. */
  private void requireCurrentPlan() {
    if (!PlanFolder.open(folder.root(), folder.addresses()).id().equals(folder.id())) {
      throw new BadInputException(
          folder.root(), "its plan was replaced during the work", "Start the workers again");
    }
  }

  /** Makes the result from all pieces, and returns what to tell the user. */
  public String finish(boolean overwrite) {
    Status status = Status.of(folder, job);
    BitSet absent = status.absent();
    if (!absent.isEmpty()) {
      throw new BadInputException(
          folder.root(),
          absent.cardinality()
              + " of "
              + folder.plan().taskCount()
              + " pieces are missing, those of the tasks "
              + TaskList.brief(absent),
          "Run recut work or recut submit again; recut status shows any errors");
    }
    if (!status.damaged().isEmpty()) {
      job.monitor()
          .warn("Damaged pieces are made again: " + TaskList.brief(status.damaged()) + ".");
      performAll(status.damaged());
    }
    return product.finish(overwrite, job);
  }

  @Override
  public void close() {
    try (tasks) {
      product.close();
    } finally {
      image.ifPresent(InputImage::close);
    }
  }
}
