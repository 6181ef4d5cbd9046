package org.recut.pipeline.folder;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.concurrent.locks.LockSupport;
import org.recut.base.Monitor;
import org.recut.pipeline.settings.Stage;

/**
 * Passes progress on, and keeps each stage's time, memory and warnings. The heap is sampled because
 * Java's management beans would take longer to load than a small stack's stages take to run.
 */
public final class Meter implements Monitor, AutoCloseable {
  private static final long SAMPLE_NANOS = 10_000_000;

  private final Monitor shown;
  private final AtomicLong peak = new AtomicLong();
  private final List<String> warnings = new ArrayList<>();
  private volatile boolean closed;
  private long started = System.nanoTime();

  public Meter(Monitor shown) {
    this.shown = shown;
    Thread sampler = new Thread(this::watch, "recut-meter");
    sampler.setDaemon(true);
    sampler.start();
  }

  private void watch() {
    while (!closed) {
      peak.accumulateAndGet(heapInUse(), Math::max);
      LockSupport.parkNanos(SAMPLE_NANOS);
    }
  }

  private static long heapInUse() {
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }

  /** Books all since the last call to a stage, so that the stages' times add up to the run's. */
  synchronized StageRecord lap(Stage stage, Map<String, Number> counts, Map<String, String> read) {
    long now = System.nanoTime();
    StageRecord record =
        new StageRecord(
            stage,
            Math.round((now - started) / 1e6) / 1e3,
            Math.max(peak.getAndSet(0), heapInUse()),
            new TreeMap<>(counts),
            List.copyOf(warnings),
            new TreeMap<>(read));
    started = now;
    warnings.clear();
    return record;
  }

  @Override
  public void begin(String step, long total) {
    shown.begin(step, total);
  }

  @Override
  public void advance(long amount) {
    shown.advance(amount);
  }

  @Override
  public synchronized void warn(String message) {
    warnings.add(message);
    shown.warn(message);
  }

  @Override
  public boolean cancelled() {
    return shown.cancelled();
  }

  @Override
  public void close() {
    closed = true;
  }
}
