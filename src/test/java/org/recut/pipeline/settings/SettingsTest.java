package org.recut.pipeline.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.recut.base.IfAbsent;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Option;
import org.recut.pipeline.SwcUnits;

/** One declaration serves the command line, the stages' commands and stored runs. */
class SettingsTest {
  record Inner(@IfAbsent("2.5") double width, @IfAbsent("voxel") SwcUnits units) {}

  record Outer(int formatVersion, Settings settings, @IfAbsent("{}") Inner inner, int count) {}

  private static Outer parse(String members) {
    return RunJson.parse("{format_version: 1, " + members + "}", "old.json", Outer.class, 1);
  }

  @Test
  void whatAnOlderFileLacksGetsItsDefault() {
    Outer old = parse("settings: {min_branch_um: 7}, count: 3");
    assertThat(old.settings()).isEqualTo(Settings.DEFAULT.with(Settings.MIN_BRANCH_UM, 7.0));
    assertThat(old.inner()).isEqualTo(new Inner(2.5, SwcUnits.VOXEL));
    assertThat(parse("settings: {}, inner: {width: 1}, count: 3").inner())
        .isEqualTo(new Inner(1, SwcUnits.VOXEL));
    assertThat(RunJson.parse(RunJson.text(old), "new.json", Outer.class, 1)).isEqualTo(old);
  }

  @Test
  void aMissingPartWithNoDefaultOrABadValueIsDamage() {
    for (String members :
        List.of(
            "settings: {}",
            "settings: {max_gap_um: -1}, count: 3",
            "settings: {traversal: null}, count: 3")) {
      assertThatThrownBy(() -> parse(members)).hasMessageContaining("old.json: it is damaged");
    }
  }

  @Test
  void everyPromptIsAnOptionOfAWholeRunAndOfItsStage() {
    for (Setting<?> setting : Settings.all()) {
      for (Prompt prompt : setting.prompt().stream().toList()) {
        for (String command : List.of("reconstruct", "batch", "plan", setting.stage().toString())) {
          assertThat(CommandType.named(command).orElseThrow().options())
              .as(command)
              .extracting(Option::key)
              .containsOnlyOnce(prompt.key());
        }
        if (!prompt.usual().isEmpty()) {
          assertThat(Settings.DEFAULT.withOption(prompt.key(), prompt.usual()))
              .isEqualTo(Settings.DEFAULT);
        }
      }
    }
  }

  @Test
  void aChangeNamesItsEarliestStage() {
    Settings changed =
        Settings.DEFAULT.withOption("swc-units", "voxel").withOption("traversal", "bfs");
    assertThat(Settings.DEFAULT.firstChange(changed)).contains(Stage.CONNECT);
    assertThat(changed.firstChange(changed)).isEmpty();
    assertThatThrownBy(() -> changed.withOption("colour", "red"))
        .hasMessageContaining("max_gap_um");
  }

  @Test
  void aSwitchIsOffUnlessItIsGiven() {
    Setting<Boolean> toggle = Setting.toggle(Stage.SOMAS, "keep_all", "Keep all", "Keeps all.");
    assertThat(toggle.usual()).isFalse();
    assertThat(toggle.parser().apply("True")).isTrue();
    assertThatThrownBy(() -> toggle.parser().apply("maybe")).hasMessageContaining("--keep-all");
  }
}
