package org.recut.base;

import java.util.function.Consumer;

/** For a part of some work whose progress is counted in parts: it shows no step of its own. */
public record QuietMonitor(Monitor whole, Consumer<String> warnings) implements Monitor {
  @Override
  public void warn(String message) {
    warnings.accept(message);
  }

  @Override
  public boolean cancelled() {
    return whole.cancelled();
  }
}
