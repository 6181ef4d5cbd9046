package org.recut.cli;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.recut.base.BadInputException;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.command.framework.RecutCommand;
import picocli.CommandLine;
import picocli.CommandLine.Help.Ansi;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Model.OptionSpec;
import picocli.CommandLine.Model.PositionalParamSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;

/** One command's parameters as picocli's flags. */
final class Flags {
  private static final int WIDTH = 100;

  private final CommandType type;
  private final RecutCommand command;
  private final Map<Option, ArgSpec> arguments = new LinkedHashMap<>();
  private final CommandSpec spec;

  Flags(CommandType type) {
    this.type = type;
    command = type.create();
    spec = CommandSpec.create().name("recut " + type.name()).interpolateVariables(false);
    int position = 0;
    for (Option option : type.options()) {
      ArgSpec argument = option.positional() ? positional(option, position++) : flag(option);
      arguments.put(option, argument);
      spec.add(argument);
    }
    spec.add(OptionSpec.builder("-h", "--help").usageHelp(true).description("This text.").build());
    spec.parser().expandAtFiles(false).overwrittenOptionsAllowed(true);
  }

  private ArgSpec positional(Option option, int position) {
    boolean list = option.kind().isList();
    return PositionalParamSpec.builder()
        .index(position + (list ? "..*" : ""))
        .arity(list ? "1..*" : option.optional() ? "0..1" : "1")
        .required(!option.optional())
        .type(list ? String[].class : String.class)
        .paramLabel(option.placeholder())
        .description(literal(option.declaration().description()))
        .build();
  }

  private ArgSpec flag(Option option) {
    String description = option.declaration().description();
    String standard = option.text(command);
    if (option.kind() == Option.Kind.BOOLEAN) {
      boolean on = Boolean.parseBoolean(standard);
      return OptionSpec.builder(on ? "--no-" + option.flag().substring(2) : option.flag())
          .type(boolean.class)
          .description(literal(on ? "Turns off: " + description : description))
          .build();
    }
    // A switch of a stored run may be left as it is, or turned off, but alone it still means on.
    boolean toggle = option.declaration().choices().contains("true");
    return OptionSpec.builder(option.flag())
        .arity(toggle ? "0..1" : "1")
        .fallbackValue(toggle ? "true" : "")
        .required(option.required(command))
        .type(option.kind().isList() ? String[].class : String.class)
        .paramLabel(option.placeholder())
        .description(literal(description + (standard.isEmpty() ? "" : " Default: " + standard)))
        .build();
  }

  /** The command with these arguments set, or nothing if they ask for help. Call it once. */
  Optional<RecutCommand> parse(List<String> words) {
    ParseResult result;
    try {
      result = new CommandLine(spec).parseArgs(words.toArray(String[]::new));
    } catch (ParameterException e) {
      throw new BadInputException(
          type.name(), String.valueOf(e.getMessage()), "See recut " + type.name() + " --help", e);
    }
    if (result.isUsageHelpRequested()) {
      return Optional.empty();
    }
    arguments.forEach(this::assign);
    return Optional.of(command);
  }

  private void assign(Option option, ArgSpec argument) {
    if (argument.originalStringValues().isEmpty() && argument.typedValues().isEmpty()) {
      return;
    }
    Object value = argument.getValue();
    if (value instanceof String[] items) {
      option.setAll(command, List.of(items));
    } else if (value instanceof Boolean given) {
      option.set(command, String.valueOf(given != Boolean.parseBoolean(option.text(command))));
    } else {
      option.set(command, value.toString());
    }
  }

  String help() {
    StringBuilder synopsis = new StringBuilder(spec.name());
    for (ArgSpec argument : spec.positionalParameters()) {
      String label = argument.paramLabel();
      synopsis.append(' ').append(argument.required() ? label : "[" + label + "]");
      synopsis.append(argument.isMultiValue() ? "..." : "");
    }
    for (OptionSpec option : spec.options()) {
      synopsis.append(
          option.required() ? " " + option.longestName() + " " + option.paramLabel() : "");
    }
    spec.parser().separator(" ");
    spec.usageMessage()
        .width(WIDTH)
        .longOptionsMaxWidth(30)
        .sortOptions(false)
        .customSynopsis(literal(synopsis + " [OPTION...]"))
        .description("", literal(type.plugin().description()), "");
    return new CommandLine(spec).getUsageMessage(Ansi.OFF)
        + "\nExample:\n  "
        + spec.name()
        + " "
        + command.example()
        + "\n";
  }

  /** The commands that have a name, each with the first sentence of its description. */
  static String overview(List<CommandType> commands) {
    StringBuilder text = new StringBuilder("Usage: recut COMMAND [ARGUMENT...]\n\n");
    text.append("Reconstructs neurons from light-microscopy volumes of any size.\n\n");
    for (CommandType type : commands) {
      if (!type.name().isEmpty()) {
        String sentence = type.plugin().description().split("(?<=\\.) ", 2)[0];
        text.append(String.format("  %-12s %s\n", type.name(), sentence));
      }
    }
    return text + "\n'recut COMMAND --help' has a command's options and an example.\n";
  }

  /** Picocli takes help text as a format string. */
  private static String literal(String text) {
    return text.replace("%", "%%");
  }
}
