package org.recut.fiji.review;

import ij.IJ;
import java.awt.EventQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.function.Consumer;
import java.util.function.Function;
import org.recut.base.BadInputException;
import org.recut.fiji.dialog.Wording;
import org.recut.pipeline.correct.ReviewSession;

/** The one thread that works on the run. The window asks, and is answered on the event thread. */
final class ReviewWorker {
  private final ReviewSession session;
  private final Consumer<String> problems;
  private final ExecutorService thread = thread("Recut review: trees");

  ReviewWorker(ReviewSession session, Consumer<String> problems) {
    this.session = session;
    this.problems = problems;
  }

  static ExecutorService thread(String name) {
    return Executors.newSingleThreadExecutor(work -> new Thread(work, name));
  }

  <T> void ask(Function<ReviewSession, T> work, Consumer<T> answer) {
    ask(work, answer, () -> {});
  }

  /** Does some work after all that was asked before. If it fails, the user is told why. */
  <T> void ask(Function<ReviewSession, T> work, Consumer<T> answer, Runnable failed) {
    if (thread.isShutdown()) {
      return;
    }
    thread.execute(
        () -> {
          try {
            T result = work.apply(session);
            later(() -> answer.accept(result));
          } catch (RuntimeException | OutOfMemoryError e) {
            later(failed);
            later(
                () ->
                    problems.accept(
                        e instanceof BadInputException ? e.getMessage() : "That failed: " + e));
            if (!(e instanceof BadInputException)) {
              IJ.handleException(e);
            }
          }
        });
  }

  private void later(Runnable onEventThread) {
    EventQueue.invokeLater(
        () -> {
          if (!thread.isShutdown()) {
            onEventThread.run();
          }
        });
  }

  /** Finishes what was asked, and then one last thing, whose failure goes to the Log window. */
  CompletableFuture<Void> close(Consumer<ReviewSession> last) {
    CompletableFuture<Void> done =
        CompletableFuture.runAsync(
            () -> {
              try {
                last.accept(session);
              } catch (BadInputException e) {
                IJ.log("Recut: " + Wording.inMacroTerms(String.valueOf(e.getMessage())));
              } catch (RuntimeException e) {
                IJ.handleException(e);
              }
            },
            thread);
    thread.shutdown();
    return done;
  }
}
