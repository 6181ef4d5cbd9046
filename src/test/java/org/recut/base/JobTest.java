package org.recut.base;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class JobTest {
  @Test
  void resultsKeepTheirOrderThroughNestedLoops() {
    try (Job job = new Job(3, Monitor.SILENT)) {
      assertThat(job.map(40, i -> job.map(i, j -> j).size()))
          .isEqualTo(IntStream.range(0, 40).boxed().toList());
    }
  }

  @Test
  void aFailureOnAnyThreadArrivesAsItWasThrown() {
    BadInputException fault = new BadInputException("a.tif", "it is cut short", "Copy it again");
    try (Job job = new Job(4, Monitor.SILENT)) {
      assertThatThrownBy(
              () ->
                  job.forEach(
                      100,
                      i -> {
                        if (i == 57) {
                          throw fault;
                        }
                      }))
          .isSameAs(fault)
          .hasMessage("a.tif: it is cut short. Copy it again.");
    }
  }

  @SuppressWarnings("unchecked") // as Jython and Groovy throw them, with no declaration
  private static <E extends Throwable> void raise(Throwable fault) throws E {
    throw (E) fault;
  }

  @Test
  void aCheckedExceptionOnAPoolThreadIsNotLost() {
    IOException fault = new IOException("unplugged");
    Thread caller = Thread.currentThread();
    CompletableFuture<Void> poolHasBegun = new CompletableFuture<>();
    try (Job job = new Job(2, Monitor.SILENT)) {
      assertThatThrownBy(
              () ->
                  job.forEach(
                      2,
                      i -> {
                        if (Thread.currentThread() == caller) {
                          poolHasBegun.join();
                        } else {
                          poolHasBegun.complete(null);
                          raise(fault);
                        }
                      }))
          .isInstanceOf(UncheckedIOException.class)
          .cause()
          .isSameAs(fault);
    }
  }

  @Test
  void cancellingStopsALoop() {
    AtomicInteger done = new AtomicInteger();
    Monitor impatient =
        new Monitor() {
          @Override
          public boolean cancelled() {
            return done.get() >= 10;
          }
        };
    try (Job job = new Job(2, impatient)) {
      assertThatThrownBy(() -> job.forEach(1000, i -> done.incrementAndGet()))
          .isInstanceOf(CancellationException.class);
    }
    assertThat(done.get()).isBetween(10, 11);
  }
}
