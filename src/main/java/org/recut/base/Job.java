package org.recut.base;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ForkJoinPool;
import java.util.concurrent.ForkJoinTask;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.concurrent.atomic.AtomicReferenceArray;
import java.util.function.BiFunction;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.function.ObjIntConsumer;
import java.util.function.Supplier;

/**
 * The threads, the monitor and the scratch space of one run. Parallel loops hand out their indices
 * in rising order, on the calling thread too, and rethrow the first failure as it was thrown, or
 * wrapped if it is checked.
 */
public final class Job implements AutoCloseable {
  private static final int RANGE = 1 << 14;

  private final int threads;
  private final Monitor monitor;
  private final ForkJoinPool pool;
  private final Spill spill;

  /** A job that uses at most so many threads, the caller's included. */
  public Job(int threads, Monitor monitor) {
    this(threads, monitor, Spill.temporary());
  }

  /** The same with scratch space of one's choice, which is closed with the job. */
  public Job(int threads, Monitor monitor, Spill spill) {
    if (threads < 1) {
      throw new IllegalArgumentException("threads: " + threads);
    }
    this.threads = threads;
    this.monitor = monitor;
    this.spill = spill;
    this.pool = new ForkJoinPool(Math.max(1, threads - 1));
  }

  /** A silent job on the calling thread alone, and on the heap. It need not be closed. */
  public static Job serial() {
    return new Job(1, Monitor.SILENT, Spill.unowned());
  }

  public int threads() {
    return threads;
  }

  public Monitor monitor() {
    return monitor;
  }

  /** Where columns go that are too large for the heap. */
  public Spill spill() {
    return spill;
  }

  /** Throws {@link CancellationException} if the user has cancelled. */
  public void checkCancelled() {
    if (monitor.cancelled()) {
      throw new CancellationException("Cancelled.");
    }
  }

  /** Runs the body for every index below {@code count}. */
  public void forEach(int count, IntConsumer body) {
    forEach(count, 1, () -> body, IntConsumer::accept);
  }

  /**
   * Runs the body for every index below {@code count}, each thread with a scratch of its own.
   *
   * @param batchSize how many consecutive indices a thread takes at a time
   */
  public <S> void forEach(int count, int batchSize, Supplier<S> scratch, ObjIntConsumer<S> body) {
    int batches = (int) ((count + batchSize - 1L) / batchSize);
    AtomicInteger next = new AtomicInteger();
    AtomicReference<Throwable> failure = new AtomicReference<>();
    Runnable worker =
        () -> {
          try {
            S own = null;
            for (int batch = next.getAndIncrement();
                batch < batches && failure.get() == null;
                batch = next.getAndIncrement()) {
              checkCancelled();
              own = own == null ? scratch.get() : own;
              int end = (int) Math.min(count, (batch + 1L) * batchSize);
              for (int i = batch * batchSize; i < end; i++) {
                body.accept(own, i);
              }
            }
          } catch (Throwable e) {
            // A script's code may throw a checked exception that nothing declares.
            failure.compareAndSet(null, e);
          }
        };
    List<ForkJoinTask<?>> others = new ArrayList<>();
    for (int i = 1; i < Math.min(threads, batches); i++) {
      others.add(pool.submit(worker));
    }
    worker.run();
    others.forEach(ForkJoinTask::quietlyJoin);
    if (failure.get() != null) {
      throw unchecked(failure.get());
    }
  }

  private static RuntimeException unchecked(Throwable failure) {
    if (failure instanceof Error error) {
      throw error;
    }
    if (failure instanceof IOException fault) {
      return new UncheckedIOException(fault);
    }
    return failure instanceof RuntimeException fault
        ? fault
        : new UndeclaredThrowableException(failure);
  }

  /** Works on the indices from one up to, but not including, another. */
  @FunctionalInterface
  public interface Range {
    void run(int from, int to);
  }

  /** Runs the body on ranges that cover the indices below {@code count}: for cheap array loops. */
  public void forRanges(int count, Range body) {
    forEach(
        (int) ((count + RANGE - 1L) / RANGE),
        i -> body.run(i * RANGE, (int) Math.min(count, (i + 1L) * RANGE)));
  }

  /** Lists something of one index. */
  @FunctionalInterface
  public interface Lister<T> {
    void list(int index, T into);
  }

  /**
   * What the body lists for every index below {@code count}, in order: a list for each batch of
   * consecutive indices. It is for cheap loops that find little.
   */
  public <T> List<T> gather(int count, int batchSize, Supplier<T> empty, Lister<T> body) {
    return map(
        (int) ((count + batchSize - 1L) / batchSize),
        batch -> {
          T found = empty.get();
          int end = (int) Math.min(count, (batch + 1L) * batchSize);
          for (int i = batch * batchSize; i < end; i++) {
            body.list(i, found);
          }
          return found;
        });
  }

  /** The ints that the body lists for every index below {@code count}, in order. */
  public IntList gather(int count, Lister<IntList> body) {
    IntList all = new IntList();
    for (IntList found : gather(count, RANGE, IntList::new, body)) {
      for (int i = 0; i < found.size(); i++) {
        all.add(found.get(i));
      }
    }
    return all;
  }

  /** The results of the body for every index below {@code count}, in order of index. */
  public <T> List<T> map(int count, IntFunction<T> body) {
    return map(count, () -> body, IntFunction::apply);
  }

  /** As the other {@code map}, each thread with a scratch of its own. */
  public <S, T> List<T> map(int count, Supplier<S> scratch, BiFunction<S, Integer, T> body) {
    AtomicReferenceArray<T> results = new AtomicReferenceArray<>(count);
    forEach(count, 1, scratch, (own, i) -> results.set(i, body.apply(own, i)));
    List<T> list = new ArrayList<>(count);
    for (int i = 0; i < count; i++) {
      list.add(results.get(i));
    }
    return list;
  }

  @Override
  public void close() {
    pool.shutdown();
    spill.close();
  }
}
