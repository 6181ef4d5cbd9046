package org.recut.fiji;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.recut.base.BadInputException;
import org.recut.command.ReconstructCommand;
import org.recut.command.framework.CommandType;
import org.recut.fiji.dialog.Form;
import org.recut.fiji.dialog.Wording;

class MacroOptionsTest {
  private static Map<String, String> parse(String text) {
    return MacroOptions.parse(text, name -> "value of " + name);
  }

  @Test
  void readsEveryFormThatImageJWrites() {
    assertThat(parse(" a=1  B=[x out=[y] z] c='p] q' d=&v e f=[] g=C:\\t=1 h= "))
        .isEqualTo(
            Map.of(
                "a",
                "1",
                "b",
                "x out=[y] z",
                "c",
                "p] q",
                "d",
                "value of v",
                "e",
                "true",
                "f",
                "",
                "g",
                "C:\\t=1",
                "h",
                ""));
    assertThatThrownBy(() -> parse("out=[a b")).hasMessageContaining("never closed");
  }

  @Test
  void readsBackWhatItWrites() {
    Random random = new Random(1);
    for (int round = 0; round < 2000; round++) {
      String letters = round % 2 == 0 ? "a =[]&\\\"" : "a ='&\\\u00e9";
      String value =
          random
              .ints(random.nextInt(7), 0, letters.length())
              .mapToObj(i -> letters.substring(i, i + 1))
              .collect(Collectors.joining());
      Map<String, String> values = Map.of("first", value, "second", value);
      assertThat(parse(MacroOptions.format(values))).isEqualTo(values);
    }
  }

  @Test
  void aMistypedKeyIsRefusedAndAnOmittedOneIsReset() {
    Form form = new Form(CommandType.of(ReconstructCommand.class));
    ReconstructCommand command = new ReconstructCommand();
    assertThatThrownBy(() -> form.fill(command, parse("out=my folder")))
        .isInstanceOf(BadInputException.class)
        .hasMessageContainingAll("'folder'", "brackets", "voxel_size");
    form.fill(command, parse("threshold=5 overwrite"));
    assertThat(form.values(command))
        .containsEntry("threshold", "5")
        .containsEntry("overwrite", "true");
    assertThat(form.values(form.fill(command, Map.of()))).isEqualTo(form.defaults());
  }

  @Test
  void messagesNameKeysExceptInACommandLine() {
    assertThat(Wording.inMacroTerms("--voxel-size: give --fg-percent, or recut prune --run a--b"))
        .isEqualTo("voxel_size: give fg_percent, or recut prune --run a--b");
  }
}
