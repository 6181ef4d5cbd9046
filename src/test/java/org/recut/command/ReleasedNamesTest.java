package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.recut.cli.Cli;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;

/**
 * Every command name, menu label, macro key, flag and choice of release 0.1.0 still works. The list
 * is that release's own: a line for each command, then one for each option. Never regenerate it.
 */
class ReleasedNamesTest {
  private static final Path RELEASED =
      Path.of("src/test/resources/org/recut/command/released-0.1.0.txt");

  static Stream<String> commands() throws IOException {
    return Stream.of(Files.readString(RELEASED).split("\\R(?! {2})"));
  }

  /** A macro names a command by its label, whichever menu that is in. */
  private static String named(String nameAndPath) {
    return nameAndPath.replaceFirst("Plugins>.*>", "").strip();
  }

  @ParameterizedTest(name = "{index}")
  @MethodSource("commands")
  void itIsAsItWasReleased(String released) {
    List<String> lines = released.lines().toList();
    CommandType type =
        CommandType.all().stream()
            .filter(
                it -> named(lines.get(0)).equals(named(it.name() + " | " + it.plugin().menuPath())))
            .findFirst()
            .orElseThrow(() -> new AssertionError("there is no " + lines.get(0)));
    String help = type.name().isEmpty() ? "" : Cli.ok(type.name(), "--help").out();
    List<String> positional = new ArrayList<>();
    for (String line : lines.subList(1, lines.size())) {
      List<String> words = List.of(line.strip().split(" "));
      String where = lines.get(0) + line;
      Option option =
          type.options().stream()
              .filter(it -> it.key().equals(words.get(0)))
              .findFirst()
              .orElseThrow(() -> new AssertionError("there is no " + where));
      assertThat(option.flag()).as(where).isEqualTo(words.get(1));
      assertThat(option.declaration().choices().containsAll(words.subList(2, words.size())))
          .as(where)
          .isTrue();
      assertThat(type.inputNames()).as(where + ", for a script").contains(option.key());
      if (!help.isEmpty()) {
        assertThat(help)
            .as(where)
            .containsAnyOf(option.flag(), option.flag().replace("--", "--no-"));
      }
      if (option.positional()) {
        positional.add(option.key());
      }
    }
    assertThat(type.options().stream().filter(Option::positional).map(Option::key))
        .containsExactlyElementsOf(positional);
  }
}
