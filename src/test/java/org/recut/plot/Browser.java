package org.recut.plot;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.recut.Outside;

/** Opens a page in headless Chromium, with the network cut off. */
public final class Browser {
  private Browser() {}

  /** All that the page wrote to the console, errors included, with a script run at its end. */
  public static List<String> console(String html, String script, Path scratch)
      throws IOException, InterruptedException {
    Path page = scratch.resolve("page.html");
    Files.writeString(page, html.replace("</body>", "<script>" + script + "</script></body>"));
    List<String> command = new ArrayList<>(List.of(Outside.program("chromium").toString()));
    command.addAll(
        List.of(
            "--headless",
            "--disable-gpu",
            "--disable-quic",
            "--no-first-run",
            "--disable-background-networking",
            "--disable-component-update",
            "--disable-sync",
            "--host-resolver-rules=MAP * ~NOTFOUND",
            "--user-data-dir=" + scratch.resolve("profile"),
            "--enable-logging=stderr",
            "--dump-dom"));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    command.add(page.toUri().toString());
    Path log = scratch.resolve("chromium.log");
    Process process =
        new ProcessBuilder(command)
            .redirectOutput(ProcessBuilder.Redirect.DISCARD)
            .redirectError(log.toFile())
            .start();
    try {
      assertThat(process.waitFor(3, TimeUnit.MINUTES)).as("Chromium has ended").isTrue();
    } finally {
      process.destroy();
    }
    return Files.readAllLines(log).stream()
        .filter(line -> line.contains(":CONSOLE"))
        .map(line -> line.replaceFirst("^.*?\\] \"(.*)\", source: .*$", "$1"))
        .toList();
  }
}
