package org.recut.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.util.Arrays;

/** One call of the command line, made inside the test's own process. */
public record Cli(int status, String out, String err) {
  /** Runs {@code recut} with these arguments. */
  public static Cli run(Object... arguments) {
    ByteArrayOutputStream out = new ByteArrayOutputStream();
    ByteArrayOutputStream err = new ByteArrayOutputStream();
    int status =
        Main.run(
            Arrays.stream(arguments).map(Object::toString).toList(),
            new PrintStream(out, true, UTF_8),
            new PrintStream(err, true, UTF_8));
    return new Cli(status, out.toString(UTF_8), err.toString(UTF_8));
  }

  /** Runs a command that must succeed. */
  public static Cli ok(Object... arguments) {
    Cli call = run(arguments);
    assertThat(call.status).as(call.err).isZero();
    return call;
  }

  /** Runs a command that must exit 2 with one message and no stack trace, and returns that. */
  public static String refused(Object... arguments) {
    Cli call = run(arguments);
    assertThat(call.status).as(call.err).isEqualTo(2);
    assertThat(call.err.lines().filter(line -> !line.startsWith("Warning: ")))
        .singleElement()
        .asString()
        .startsWith("recut: ")
        .doesNotContain("Exception");
    return call.err;
  }
}
