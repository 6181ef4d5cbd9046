package org.recut.command.framework;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.recut.pipeline.settings.Prompt;
import org.recut.pipeline.settings.Setting;
import org.recut.pipeline.settings.Settings;
import org.recut.pipeline.settings.Stage;

/**
 * The {@link Settings} that a command offers. A field of this type stands for all their parameters,
 * in its place among the command's own.
 */
public final class SettingOptions {
  private final Map<Prompt, Topic> prompts = new LinkedHashMap<>();
  private final boolean ofStoredRun;
  private final Map<String, Object> given = new HashMap<>();

  private SettingOptions(Predicate<Stage> stages, boolean ofStoredRun) {
    this.ofStoredRun = ofStoredRun;
    for (Setting<?> setting : Settings.all()) {
      if (stages.test(setting.stage())) {
        setting.prompt().ifPresent(prompt -> prompts.put(prompt, topic(setting.stage())));
      }
    }
  }

  private static Topic topic(Stage stage) {
    return switch (stage) {
      case SEGMENT -> Topic.SIGNAL;
      case SOMAS -> Topic.SOMAS;
      default -> Topic.TREES;
    };
  }

  /** Every setting, each with its default. */
  public static SettingOptions ofNewRun() {
    return new SettingOptions(stage -> true, false);
  }

  /** The settings of one stage, each blank unless it is to differ from the stored run's. */
  public static SettingOptions ofStage(Stage stage) {
    return new SettingOptions(stage::equals, true);
  }

  /** Whether a setting has been given a value. */
  public boolean isGiven(Setting<?> setting) {
    return setting.prompt().flatMap(this::text).isPresent();
  }

  /** Some settings, with the values that have been given. */
  public Settings applyTo(Settings settings) {
    Settings changed = settings;
    for (Prompt prompt : prompts.keySet()) {
      Optional<String> text = text(prompt);
      changed = text.isPresent() ? changed.withOption(prompt.key(), text.get()) : changed;
    }
    return changed;
  }

  private Optional<String> text(Prompt prompt) {
    Object value = given.get(prompt.key());
    return value instanceof File file
        ? Values.optionalPath(file).map(Path::toString)
        : Optional.ofNullable(value).map(Object::toString).filter(text -> !text.isBlank());
  }

  /** The parameters, whose values any command of the class keeps in this field. */
  List<Option> options(Function<RecutCommand, SettingOptions> field) {
    return prompts.entrySet().stream()
        .map(it -> option(it.getKey(), it.getValue(), field))
        .toList();
  }

  private Option option(Prompt prompt, Topic topic, Function<RecutCommand, SettingOptions> field) {
    boolean length = prompt.kind() == Prompt.Kind.LENGTH;
    List<String> choices = new ArrayList<>(prompt.choices());
    String description = prompt.description();
    if (ofStoredRun) {
      description = description.replaceFirst(" Default: .*", "") + " Default: as in the run.";
      if (!choices.isEmpty()) {
        choices.add(0, "");
      }
    }

    Class<?> type =
        switch (prompt.kind()) {
          case LENGTH, SIZE, CHOICE -> String.class;
          case SWITCH -> ofStoredRun ? String.class : boolean.class;
          case FOLDER -> File.class;
        };
    return new Option(
        prompt.key(),
        type,
        new Option.Declaration(
            prompt.label(),
            description,
            length ? "UM" : prompt.kind() == Prompt.Kind.SIZE ? "X,Y,Z" : "",
            List.copyOf(choices),
            length ? "0" : "",
            "",
            prompt.kind() == Prompt.Kind.FOLDER,
            false),
        new Option.Placement(
            ofStoredRun || prompt.prominent(),
            false,
            false,
            topic,
            ofStoredRun ? "" : prompt.when()),
        new Given(prompt.key(), ofStoredRun ? "" : prompt.usual(), field));
  }

  private record Given(String key, String usual, Function<RecutCommand, SettingOptions> field)
      implements Option.Slot {
    @Override
    public @Nullable Object get(RecutCommand command) {
      return field.apply(command).given.getOrDefault(key, usual.isEmpty() ? null : usual);
    }

    @Override
    public void set(RecutCommand command, @Nullable Object value) {
      field.apply(command).given.compute(key, (same, old) -> value);
    }
  }
}
