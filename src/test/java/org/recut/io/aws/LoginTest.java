package org.recut.io.aws;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.recut.cluster.Trials;

/** Each way to log in, by a process of its own whose every endpoint is a mock on loopback. */
class LoginTest {
  private static final String ROLE = "arn:aws:iam::123456789012:role/";
  private static final String ASSUMING =
      """
      [profile me]
      aws_access_key_id = dummy-mine
      aws_secret_access_key = dummy-password
      [default]
      source_profile = me
      role_arn =\s"""
          + ROLE;
  private static final String SIGNING_ON =
      """
      [default]
      sso_session = lab
      sso_account_id = 123456789012
      sso_role_name = reader
      [sso-session lab]
      sso_region = us-east-1
      sso_start_url = http://127.0.0.1/start
      """;

  @TempDir Path home;
  private MockAmazon amazon;
  private final Map<String, String> variables = new HashMap<>();

  @BeforeEach
  void start() throws IOException {
    amazon = new MockAmazon();
  }

  @AfterEach
  void stop() {
    amazon.close();
  }

  private String status(String profiles) throws Exception {
    return recut(profiles, "status", "--run", "s3://lab/run");
  }

  /** What a command says. Since the bucket is empty, it always has one line to say. */
  private String recut(String profiles, Object... arguments) throws Exception {
    Path log = home.resolve("log");
    ProcessBuilder recut = Trials.recut(log, arguments);
    // With an empty table of hosts, no name leads anywhere, whatever the SDK may try.
    Path noHosts = Files.writeString(home.resolve("hosts"), "");
    recut.command().addAll(1, List.of("-Djdk.net.hosts.file=" + noHosts, "-Duser.home=" + home));
    Map<String, String> environment = recut.environment();
    environment.clear();
    environment.put("AWS_EC2_METADATA_DISABLED", "true");
    environment.put("AWS_ENDPOINT_URL", amazon.url());
    // Without a region, the SDK would send a role's login to a host of its own choosing.
    environment.put("AWS_REGION", "us-east-1");
    environment.put("AWS_CONFIG_FILE", Files.writeString(home.resolve("config"), profiles) + "");
    environment.putAll(variables);
    assertThat(recut.start().waitFor()).isEqualTo(2);
    assertThat(log).content().hasLineCount(1).doesNotContain("dummy-");
    return Files.readString(log);
  }

  private void cacheExpiredToken(String more) throws Exception {
    String name =
        HexFormat.of().formatHex(MessageDigest.getInstance("SHA-1").digest("lab".getBytes(UTF_8)));
    Files.writeString(
        Files.createDirectories(home.resolve(".aws/sso/cache")).resolve(name + ".json"),
        """
        {"startUrl": "http://127.0.0.1/start", "region": "us-east-1",
          "accessToken": "dummy-old", "expiresAt": "%s"%s}"""
            .formatted(Instant.now().minus(Duration.ofHours(1)), more));
  }

  @Test
  void aProfileAssumesItsRoleForTheQueueAndARefusalIsExplained() throws Exception {
    assertThat(recut(ASSUMING + "reader", "work", "--queue", amazon.url() + "/0/tasks"))
        .contains("403 AccessDenied: [hidden] with [hidden] may not receive");
    assertThat(amazon.calls()).containsExactly("AssumeRole dummy-mine", "SQS dummy-reader");
  }

  @Test
  void aRoleThatIsDeniedIsExplained() throws Exception {
    assertThat(status(ASSUMING + "denied"))
        .contains("by the profile failed", "[hidden] is not authorized to perform sts:AssumeRole");
    assertThat(amazon.calls()).containsExactly("AssumeRole dummy-mine");
  }

  @Test
  void aWebIdentityIsExchangedAndItsMissingFileIsNamed() throws Exception {
    Path token = home.resolve("token");
    variables.put("AWS_ROLE_ARN", ROLE + "pod");
    variables.put("AWS_WEB_IDENTITY_TOKEN_FILE", token.toString());
    assertThat(status("")).contains("by the web identity failed", token.toString());
    Files.writeString(token, "dummy-web");
    assertThat(status("")).contains("recut plan");
    assertThat(amazon.calls())
        .containsOnly("AssumeRoleWithWebIdentity dummy-web", "S3 dummy-pod")
        .containsOnlyOnce("AssumeRoleWithWebIdentity dummy-web");
  }

  @Test
  void singleSignOnRenewsItsTokenOrSaysThatItHasExpired() throws Exception {
    cacheExpiredToken("");
    assertThat(status(SIGNING_ON)).contains("by the profile failed", "has expired");
    assertThat(amazon.calls()).isEmpty();
    cacheExpiredToken(
        """
        , "refreshToken": "dummy-refresh", "clientId": "dummy-id", "clientSecret": "dummy-secret",
        "registrationExpiresAt": "%s\""""
            .formatted(Instant.now().plus(Duration.ofDays(1))));
    assertThat(status(SIGNING_ON)).contains("recut plan");
    assertThat(amazon.calls())
        .containsOnly(
            "CreateToken dummy-refresh", "GetRoleCredentials dummy-renewed", "S3 dummy-reader");
  }

  @Test
  void whatACredentialProcessPrintsIsNotRepeated() throws Exception {
    assertThat(status("[default]\ncredential_process = echo dummy-word >&2 && false\n"))
        .contains("process-based credentials");
  }

  @Test
  void noLoginAtAllIsSaidPlainly() throws Exception {
    assertThat(status("")).contains("neither the environment, a profile nor the machine's role");
  }
}
