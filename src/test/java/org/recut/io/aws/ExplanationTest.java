package org.recut.io.aws;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HexFormat;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ExplanationTest {
  private static String of(String message, String... inUse) {
    return Explanation.of(new IllegalStateException(message), List.of(inUse));
  }

  @Test
  void anythingShapedLikeAKeyIsHiddenThoughItIsNotKnown() {
    Random random = new Random(3);
    for (int i = 0; i < 500; i++) {
      byte[] bytes = new byte[30 + 30 * random.nextInt(3)];
      random.nextBytes(bytes);
      for (String key :
          List.of(Base64.getEncoder().encodeToString(bytes), HexFormat.of().formatHex(bytes))) {
        assertThat(of("The key '" + key + "' is wrong.")).isEqualTo("The key '[hidden]' is wrong");
      }
    }
    assertThat(of("No AKIA" + "Q".repeat(16) + " here")).isEqualTo("No [hidden] here");
  }

  @Test
  void aKnownSecretIsHiddenHoweverPlainAndLaterLinesAreLeftOut() {
    assertThat(of("Bad header: open\nsesame\nGET /", "open\nsesame", "open"))
        .isEqualTo("Bad header: [hidden]");
  }

  @Test
  void namesAndPathsAndCausesStay(@TempDir Path folder) {
    String plain =
        "WebIdentityTokenFileCredentialsProvider cannot be arn:aws:iam::123456789012:role/reader";
    assertThat(of(plain)).isEqualTo(plain);
    String file = folder.resolve("token-of-2031").toString();
    Throwable cause = new UncheckedIOException(new IOException(file));
    assertThat(Explanation.of(new IllegalStateException("No token.", cause), List.of()))
        .isEqualTo("No token: " + file);
  }
}
