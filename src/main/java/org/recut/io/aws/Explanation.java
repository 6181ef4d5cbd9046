package org.recut.io.aws;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.profiles.Profile;
import software.amazon.awssdk.profiles.ProfileFile;

/**
 * What the SDK or a server says of a fault, made fit for a log. Their words may quote a key, a
 * token or a whole signed request, so every credential that this process knows is hidden, and so is
 * any word that looks like one.
 */
final class Explanation {
  private static final String HIDDEN = "[hidden]";
  private static final int MOST_LETTERS = 400;

  /** Hiding a shorter value would garble the sentence, and so give the value away. */
  private static final int SHORTEST_SECRET = 4;

  private static final Pattern SECRET_NAME =
      Pattern.compile("(?i)aws_\\w*(key|key_id|secret|token)");

  /** What keys and tokens are spelt with, and no fewer of them than a key's id has. */
  private static final Pattern LONG_WORD = Pattern.compile("[\\w+/=%-]{20,}");

  /** A digit among letters, a key's id, or more letters than a name in the SDK has. */
  private static final Pattern RANDOM =
      Pattern.compile("(?=.*\\d)(?=.*[A-Za-z]).*|.*A[KS]IA.*|(?=.*[A-Z])(?=.*[a-z]).{40,}");

  private Explanation() {}

  /**
   * The first line of a fault's message and of each of its causes', with no full stop at the end.
   *
   * @param inUse secrets besides those of the environment and the profiles
   */
  static String of(Throwable fault, List<String> inUse) {
    List<String> secrets = new ArrayList<>(inUse);
    secrets.addAll(configured());
    secrets.removeIf(secret -> secret.length() < SHORTEST_SECRET);
    secrets.sort(Comparator.comparingInt(String::length).reversed());
    String all = "";
    for (Throwable link = fault; link != null; link = link.getCause()) {
      String words = words(link);
      for (String secret : secrets) {
        words = words.replace(secret, HIDDEN);
      }
      // A signed request is quoted on the lines after the first.
      words = withoutLookalikes(words.strip().lines().findFirst().orElse(""));
      words = words.replaceFirst(" ?\\(SDK Attempt Count: \\d+\\)", "").replaceFirst("\\.$", "");
      if (!all.contains(words)) {
        all += (all.isEmpty() ? "" : ": ") + words;
      }
      // The causes would quote what a credential_process has printed, which is its secret.
      if (words.contains("process-based credentials") || link instanceof AwsServiceException) {
        break;
      }
    }
    return all.length() > MOST_LETTERS ? all.substring(0, MOST_LETTERS) + "..." : all;
  }

  private static String words(Throwable fault) {
    if (fault instanceof AwsServiceException answer && answer.awsErrorDetails() != null) {
      String code = answer.awsErrorDetails().errorCode();
      String message = answer.awsErrorDetails().errorMessage();
      return answer.statusCode()
          + (code == null ? "" : " " + code)
          + (message == null || message.isBlank() ? "" : ": " + message.strip());
    }
    String message = fault.getMessage();
    Throwable cause = fault.getCause();
    if (message == null || cause != null && message.equals(cause.toString())) {
      return cause == null ? fault.getClass().getSimpleName() : "";
    }
    return message;
  }

  private static List<String> configured() {
    List<Map<String, String>> settings = new ArrayList<>(List.of(System.getenv()));
    try {
      ProfileFile.defaultProfileFile().profiles().values().stream()
          .map(Profile::properties)
          .forEach(settings::add);
    } catch (RuntimeException unreadable) {
      // Then the SDK has read no secret from it either.
    }
    return settings.stream()
        .flatMap(all -> all.entrySet().stream())
        .filter(setting -> SECRET_NAME.matcher(setting.getKey()).matches())
        .map(setting -> setting.getValue().strip())
        .toList();
  }

  private static String withoutLookalikes(String line) {
    return LONG_WORD
        .matcher(line)
        .replaceAll(
            word ->
                RANDOM.matcher(word.group()).matches() && !isPath(word.group())
                    ? HIDDEN
                    : Matcher.quoteReplacement(word.group()));
  }

  /** A key may begin with a slash too, but does not go on with the name of a folder. */
  private static boolean isPath(String word) {
    return word.matches("/\\w.*") && Files.isDirectory(Path.of("/" + word.split("/", 3)[1]));
  }
}
