package org.recut;

import java.nio.file.Path;
import java.util.function.Function;
import org.recut.base.Job;
import org.recut.base.Monitor;
import org.recut.pipeline.Reconstruction;

/** How a script's work is carried out, as opposed to what it computes. */
final class Workers {
  int threads = Runtime.getRuntime().availableProcessors();
  boolean overwrite;
  Monitor monitor =
      new Monitor() {
        @Override
        public void warn(String message) {
          System.err.println("Warning: " + message);
        }
      };

  <T> T on(Path folder, Function<Reconstruction, T> work) {
    return with(job -> work.apply(new Reconstruction(folder, overwrite, job)));
  }

  <T> T with(Function<Job, T> work) {
    try (Job job = new Job(threads, monitor)) {
      return work.apply(job);
    }
  }
}
