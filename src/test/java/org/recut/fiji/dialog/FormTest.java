package org.recut.fiji.dialog;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;
import org.recut.command.PredictCommand;
import org.recut.command.ReconstructCommand;
import org.recut.command.framework.CommandType;
import org.recut.command.framework.Condition;
import org.recut.command.framework.Option;
import org.recut.command.framework.RecutCommand;
import org.recut.command.framework.Values;
import org.recut.command.stages.SeparateCommand;

class FormTest {
  private static Set<String> applying(
      Class<? extends RecutCommand> command, Map<String, String> given, Map<String, String> facts) {
    Form form = new Form(CommandType.of(command));
    Map<String, String> values = form.defaults();
    values.putAll(given);
    return form.applying(values, facts).keySet();
  }

  @Test
  void aRowAppliesOnlyToItsMethod() {
    Map<String, String> unmarked = Map.of(Condition.MARKED, "false");
    assertThat(applying(ReconstructCommand.class, Map.of(), unmarked))
        .contains("orientation_from")
        .doesNotContain("threshold", "model", "segmenter_options", "add_seeds");
    assertThat(
            applying(
                ReconstructCommand.class,
                Map.of("segmenter", "mine", "separation", "nearest", "seeds", "a.csv"),
                unmarked))
        .contains("segmenter_options", "add_seeds")
        .doesNotContain("orientation_from");
    assertThat(applying(PredictCommand.class, Map.of(), unmarked)).contains("model");
    assertThat(applying(SeparateCommand.class, Map.of("swc", "a.swc"), Map.of()))
        .contains("seeds", "out")
        .doesNotContain("run");
  }

  /** A condition on an unknown key holds, so a slip of the pen would go unnoticed. */
  @Test
  void conditionsAndPlainWordsNameWhatExists() {
    List<Option> all = CommandType.all().stream().flatMap(type -> type.options().stream()).toList();
    Set<String> known = new HashSet<>(Set.of(Condition.MARKED));
    for (Option option : all) {
      known.add(option.key());
      option.declaration().choices().forEach(word -> known.add(option.key() + "=" + word));
    }
    assertThat(known).containsAll(Wording.CHOICES.keySet());
    for (Option option : all) {
      String[] sides = option.condition().text().replace("!", "").split("=", -1);
      assertThat(known).containsAll(Values.words(sides[0]));
      for (String word : sides.length == 2 ? sides[1].split("\\|", -1) : new String[0]) {
        assertThat(known).contains(sides[0] + "=" + word);
      }
    }
  }

  @Test
  void aMessageNamesTheRowsOfItsDialog() {
    assertThat(
            Wording.inDialogTerms(
                "--voxel-size: give --seeds, or --seeds-too, in a--seeds",
                CommandType.of(ReconstructCommand.class).options()))
        .isEqualTo("Voxel size (um): give “Soma positions (file)”, or seeds_too, in a--seeds");
  }
}
