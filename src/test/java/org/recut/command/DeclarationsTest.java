package org.recut.command;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;
import org.recut.cli.Cli;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.scijava.command.CommandInfo;
import org.scijava.module.ModuleItem;

/** The rules that every command's declaration must keep for Fiji's macros and for help. */
class DeclarationsTest {
  @Test
  void everyParameterWorksInAMacroAndExplainsItself() {
    for (CommandType type : CommandType.all()) {
      assertThat(new CommandInfo(type.type(), type.plugin()).getProblems()).isEmpty();
      for (ModuleItem<?> input : new CommandInfo(type.type(), type.plugin()).inputs()) {
        if (type.inputNames().contains(input.getName())) {
          assertThat(input.isPersisted()).as(type.name() + "." + input.getName()).isFalse();
        }
      }
      for (Option option : type.options()) {
        String where = type.type().getSimpleName() + "." + option.key();
        assertThat(option.key()).as(where).matches("[a-z][a-z0-9_]*");

        assertThat(option.declaration().label()).as(where).isNotBlank();
        assertThat(option.declaration().description()).as(where).endsWith(".");
      }
    }
  }

  @Test
  void everyCommandHasHelpWithAnExample() {
    for (CommandType type : CommandType.all()) {
      if (!type.name().isEmpty()) {
        assertThat(type.plugin().description()).as(type.name()).endsWith(".");
        assertThat(Cli.ok(type.name(), "--help").out())
            .contains("Example:\n  recut " + type.name() + " ");
      }
    }
  }
}
