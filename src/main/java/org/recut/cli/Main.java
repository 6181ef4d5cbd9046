package org.recut.cli;

import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;

/** {@code recut COMMAND ...}. Results go to standard output, all else to standard error. */
public final class Main {
  private static final int DONE = 0;
  private static final int FAILED = 1;
  private static final int BAD_INPUT = 2;

  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] arguments) {
    System.setProperty("java.awt.headless", "true");
    // Every value reaches picocli as text, so it need not load its converters' classes.
    System.setProperty("picocli.converters.excludes", "java.*");
    System.exit(run(List.of(arguments), utf8(FileDescriptor.out), utf8(FileDescriptor.err)));
  }

  private static PrintStream utf8(FileDescriptor descriptor) {
    return new PrintStream(new FileOutputStream(descriptor), true, StandardCharsets.UTF_8);
  }

  /** Runs a command, and returns 0 if it is done, 2 for bad input or usage, and 1 otherwise. */
  static int run(List<String> arguments, PrintStream out, PrintStream err) {
    if (arguments.isEmpty()) {
      err.print(overview());
      return BAD_INPUT;
    }
    try {
      dispatch(arguments.get(0), arguments.subList(1, arguments.size()), out, err);
      if (out.checkError()) {
        err.println("recut: standard output could not be written.");
        return FAILED;
      }
      return DONE;
    } catch (BadInputException e) {
      err.println("recut: " + e.getMessage());
      return BAD_INPUT;
    } catch (OutOfMemoryError e) {
      err.println("recut: " + memoryAdvice());
    } catch (UncheckedIOException e) {
      err.println("recut: reading or writing failed: " + e.getMessage());
    } catch (RuntimeException | Error e) {
      err.println("recut: this is a fault in Recut, not in your input. Please report it:");
      e.printStackTrace(err);
    }
    return FAILED;
  }

  private static void dispatch(String word, List<String> rest, PrintStream out, PrintStream err) {
    switch (word) {
      case "help", "--help", "-h" ->
          out.print(rest.isEmpty() ? overview() : flags(rest.get(0)).help());
      case "--version" ->
          out.println(
              "recut "
                  + Objects.requireNonNullElse(
                      Main.class.getPackage().getImplementationVersion(), "(not packaged)"));
      default -> {
        Flags flags = flags(word);
        flags
            .parse(rest)
            .ifPresentOrElse(
                command -> command.execute(new TerminalHost(out, err)),
                () -> out.print(flags.help()));
      }
    }
  }

  private static Flags flags(String name) {
    return new Flags(
        CommandType.named(name)
            .orElseThrow(
                () -> new BadInputException(name, "there is no such command", "See recut --help")));
  }

  private static String overview() {
    return Flags.overview(CommandType.all());
  }

  private static String memoryAdvice() {
    long gigabytes = (Runtime.getRuntime().maxMemory() >> 30) + 1;
    return "out of memory, with a heap of "
        + (Runtime.getRuntime().maxMemory() >> 20)
        + " MB. Allow more, as in RECUT_JAVA_OPTS=-Xmx"
        + 2 * gigabytes
        + "g, or take less at once: fewer --threads, a --region or a higher --threshold.";
  }
}
