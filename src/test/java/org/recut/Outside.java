package org.recut;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assertions.fail;
import static org.junit.jupiter.api.Assumptions.abort;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

/** What tests need beyond a JDK. A missing program skips a test, but fails it under CI=true. */
public final class Outside {
  private static final String PYTHON = "/usr/bin/python3";
  private static final Map<String, Boolean> MODULES = new ConcurrentHashMap<>();

  private Outside() {}

  /** A file of the reference data, which is no part of the project; skips the test without it. */
  public static Path shared(String relative) {
    Path path = Path.of("..", "shared").resolve(relative).toAbsolutePath().normalize();
    assumeTrue(Files.exists(path), "the reference data is not beside the checkout: " + relative);
    return path;
  }

  /** A program on the PATH. */
  public static Path program(String name) {
    for (String folder : System.getenv("PATH").split(File.pathSeparator, -1)) {
      if (Files.isExecutable(Path.of(folder, name))) {
        return Path.of(folder, name);
      }
    }
    return missing(name);
  }

  /** What {@code .ci/servers} says in this variable about a server that it has started. */
  public static String server(String variable) {
    String value = System.getenv(variable);
    return value != null ? value : missing("the server of " + variable + " (see .ci/servers)");
  }

  /** Runs Python source that needs these comma-separated modules, and returns what it printed. */
  public static String python(String modules, String source, Object... arguments) {
    if (!MODULES.computeIfAbsent(modules, Outside::importable)) {
      return missing(PYTHON + " with " + modules);
    }
    List<String> command = new ArrayList<>(List.of(PYTHON, "-B", "-c", source));
    for (Object argument : arguments) {
      command.add(argument.toString());
    }
    return run(command);
  }

  /** Runs a command that must succeed, and returns its standard output. */
  public static String run(List<String> command) {
    Finished finished = finish(command);
    assertThat(finished.status).as("%s printed %s", command, finished.errors).isZero();
    return finished.output;
  }

  private record Finished(int status, String output, String errors) {}

  private static boolean importable(String modules) {
    return Files.isExecutable(Path.of(PYTHON))
        && finish(List.of(PYTHON, "-c", "import " + modules)).status == 0;
  }

  private static Finished finish(List<String> command) {
    try {
      Path errors = Files.createTempFile("recut-test", ".err");
      try {
        Process process = new ProcessBuilder(command).redirectError(errors.toFile()).start();
        process.getOutputStream().close();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        int status = process.onExit().join().exitValue();
        return new Finished(
            status, output, new String(Files.readAllBytes(errors), StandardCharsets.UTF_8));
      } finally {
        Files.delete(errors);
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static <T> T missing(String what) {
    String reason = what + " is not installed";
    return "true".equals(System.getenv("CI")) ? fail(reason) : abort(reason);
  }
}
