package org.recut.io.aws;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import software.amazon.awssdk.auth.credentials.AwsCredentials;
import software.amazon.awssdk.auth.credentials.AwsCredentialsProvider;
import software.amazon.awssdk.auth.credentials.AwsSessionCredentials;
import software.amazon.awssdk.auth.credentials.ContainerCredentialsProvider;
import software.amazon.awssdk.auth.credentials.EnvironmentVariableCredentialsProvider;
import software.amazon.awssdk.auth.credentials.InstanceProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.ProfileCredentialsProvider;
import software.amazon.awssdk.auth.credentials.SystemPropertyCredentialsProvider;
import software.amazon.awssdk.auth.credentials.WebIdentityTokenFileCredentialsProvider;
import software.amazon.awssdk.core.SdkSystemSetting;
import software.amazon.awssdk.profiles.ProfileFile;
import software.amazon.awssdk.profiles.ProfileFileSystemSetting;

/**
 * The SDK's sources of credentials, in its own order. Its default chain runs all their complaints
 * into one message of several pages; this one keeps those of the sources that the user has set up.
 */
final class Login implements AwsCredentialsProvider {
  /** One for all clients, so that a role is assumed once. */
  static final Login SHARED = new Login();

  private static final List<Source> SOURCES =
      List.of(
          new Source(
              "Java's properties",
              () -> System.getProperty(SdkSystemSetting.AWS_ACCESS_KEY_ID.property()) != null,
              SystemPropertyCredentialsProvider::create),
          new Source(
              "the environment",
              () -> isSet(SdkSystemSetting.AWS_ACCESS_KEY_ID),
              EnvironmentVariableCredentialsProvider::create),
          new Source(
              "the web identity",
              () -> isSet(SdkSystemSetting.AWS_WEB_IDENTITY_TOKEN_FILE),
              WebIdentityTokenFileCredentialsProvider::create),
          new Source("the profile", Login::hasProfile, ProfileCredentialsProvider::create),
          new Source(
              "the container's role",
              () ->
                  isSet(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_RELATIVE_URI)
                      || isSet(SdkSystemSetting.AWS_CONTAINER_CREDENTIALS_FULL_URI),
              () -> ContainerCredentialsProvider.builder().build()),
          new Source(
              "the machine's role", () -> false, InstanceProfileCredentialsProvider::create));

  /** The source that has worked. It renews what expires. */
  private volatile @Nullable Chosen chosen;

  private volatile List<String> secrets = List.of();

  private record Source(
      String name, BooleanSupplier isSetUp, Supplier<AwsCredentialsProvider> provider) {}

  private record Chosen(String name, AwsCredentialsProvider provider) {}

  /** No source has given credentials. The message is a clause that holds no secret. */
  static final class Failed extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private Failed(String clause) {
      super(clause);
    }
  }

  private Login() {}

  private static boolean isSet(SdkSystemSetting setting) {
    return setting.getStringValue().isPresent();
  }

  private static boolean hasProfile() {
    String name = ProfileFileSystemSetting.AWS_PROFILE.getStringValueOrThrow();
    try {
      return !name.equals("default") || ProfileFile.defaultProfileFile().profile(name).isPresent();
    } catch (RuntimeException unreadable) {
      return true;
    }
  }

  @Override
  public AwsCredentials resolveCredentials() {
    Chosen known = chosen;
    if (known == null) {
      known = choose();
    }
    try {
      return noted(known.provider().resolveCredentials());
    } catch (RuntimeException e) {
      throw new Failed("the login by " + known.name() + " has ended (" + explain(e) + ")");
    }
  }

  private synchronized Chosen choose() {
    Chosen known = chosen;
    if (known != null) {
      return known;
    }
    List<String> faults = new ArrayList<>();
    for (Source source : SOURCES) {
      try {
        known = new Chosen(source.name(), source.provider().get());
        noted(known.provider().resolveCredentials());
        chosen = known;
        return known;
      } catch (RuntimeException e) {
        if (source.isSetUp().getAsBoolean()) {
          faults.add("the login by " + source.name() + " failed (" + explain(e) + ")");
        }
      }
    }
    throw new Failed(
        faults.isEmpty()
            ? "neither the environment, a profile nor the machine's role has credentials"
            : String.join(", and ", faults));
  }

  private AwsCredentials noted(AwsCredentials given) {
    secrets =
        List.of(
            given.accessKeyId(),
            given.secretAccessKey(),
            given instanceof AwsSessionCredentials session ? session.sessionToken() : "");
    return given;
  }

  /** The SDK's or a server's words for a fault, less any secret. */
  String explain(Throwable fault) {
    return Explanation.of(fault, secrets);
  }
}
