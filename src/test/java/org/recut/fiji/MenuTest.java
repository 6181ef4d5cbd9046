package org.recut.fiji;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.recut.command.framework.CommandType;
import org.recut.fiji.dialog.Form;

class MenuTest {
  private static final List<CommandType> IN_MENU =
      CommandType.all().stream().filter(type -> !type.plugin().menuPath().isEmpty()).toList();

  private static String line(CommandType type) {
    String path = type.plugin().menuPath();
    return "%s, \"%s\", %s(\"%s\")"
        .formatted(
            path.substring(0, path.lastIndexOf('>')),
            new Form(type).label(),
            MenuBridge.class.getName(),
            type.type().getSimpleName());
  }

  @Test
  void pluginsConfigEqualsTheAnnotations() throws IOException {
    assertThat(Files.readAllLines(Path.of("plugins-config/plugins.config")))
        .as("add or mend these lines in plugins-config/plugins.config")
        .filteredOn(line -> !line.isBlank() && !line.startsWith("#") && !line.endsWith("\"-\""))
        .containsExactlyInAnyOrderElementsOf(IN_MENU.stream().map(MenuTest::line).toList());
  }

  /** A label is a command's name in all of ImageJ, whichever menu it is in. */
  @Test
  void noLabelIsTaken() throws IOException {
    List<String> labels = IN_MENU.stream().map(type -> new Form(type).label()).toList();
    assertThat(labels).doesNotHaveDuplicates();
    try (InputStream menus = MenuTest.class.getResourceAsStream("/IJ_Props.txt")) {
      String builtIn = new String(menus.readAllBytes(), ISO_8859_1);
      assertThat(labels).filteredOn(label -> builtIn.contains('"' + label + '"')).isEmpty();
    }
  }
}
