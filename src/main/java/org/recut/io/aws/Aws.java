package org.recut.io.aws;

import java.io.IOException;
import java.time.Duration;
import java.util.function.Supplier;
import org.recut.base.BadInputException;
import software.amazon.awssdk.awscore.client.builder.AwsClientBuilder;
import software.amazon.awssdk.awscore.client.builder.AwsSyncClientBuilder;
import software.amazon.awssdk.awscore.exception.AwsServiceException;
import software.amazon.awssdk.awscore.retry.AwsRetryStrategy;
import software.amazon.awssdk.core.exception.SdkClientException;
import software.amazon.awssdk.http.urlconnection.UrlConnectionHttpClient;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.regions.providers.AwsProfileRegionProvider;
import software.amazon.awssdk.regions.providers.AwsRegionProviderChain;
import software.amazon.awssdk.regions.providers.SystemSettingsRegionProvider;
import software.amazon.awssdk.retries.api.BackoffStrategy;

/** What the S3 and SQS clients share: how they retry, and how their faults are put. */
public final class Aws {
  /** With the pauses below, a request outlasts an outage of two minutes at the least. */
  private static final int ATTEMPTS = 20;

  private static final Duration FIRST_PAUSE = Duration.ofMillis(200);
  private static final Duration LONGEST_PAUSE = Duration.ofSeconds(20);

  /** Longer than the longest poll of a queue, which is 20 s. */
  private static final Duration SILENCE = Duration.ofSeconds(60);

  private static final String LOG_IN =
      "Check AWS_ACCESS_KEY_ID and AWS_SECRET_ACCESS_KEY, or the profile or role in use. A single sign-on is renewed by aws sso login";

  private Aws() {}

  /** Sets a client up, for the environment's region and login. */
  public static <B extends AwsClientBuilder<B, C> & AwsSyncClientBuilder<B, C>, C> B configure(
      B builder) {
    BackoffStrategy pauses = BackoffStrategy.exponentialDelayHalfJitter(FIRST_PAUSE, LONGEST_PAUSE);
    builder.region(region());
    builder.credentialsProvider(Login.SHARED);
    builder.httpClientBuilder(UrlConnectionHttpClient.builder().socketTimeout(SILENCE));
    return builder.overrideConfiguration(
        client ->
            client.retryStrategy(
                AwsRetryStrategy.standardRetryStrategy().toBuilder()
                    .maxAttempts(attempts())
                    .backoffStrategy(pauses)
                    .throttlingBackoffStrategy(pauses)
                    // The breaker gives up early in an outage, which a batch job should sit out.
                    .circuitBreakerEnabled(false)
                    .build()));
  }

  private static int attempts() {
    String asked = System.getenv("AWS_MAX_ATTEMPTS");
    return asked != null && asked.matches("[1-9][0-9]{0,5}") ? Integer.parseInt(asked) : ATTEMPTS;
  }

  /** Unlike the SDK's own search, this does not wait for a metadata service that may be absent. */
  private static Region region() {
    try {
      return new AwsRegionProviderChain(
              new SystemSettingsRegionProvider(), new AwsProfileRegionProvider())
          .getRegion();
    } catch (SdkClientException e) {
      return Region.US_EAST_1;
    }
  }

  /** Makes a request. A fault is put in the SDK's or the server's own words, less any secret. */
  public static <T> T call(String subject, Supplier<T> request) {
    try {
      return request.get();
    } catch (BadInputException e) {
      throw e;
    } catch (AwsServiceException e) {
      throw refusal(subject, e);
    } catch (RuntimeException e) {
      // No fault is kept as a cause, since its own message may hold a secret.
      for (Throwable cause = e; cause != null; cause = cause.getCause()) {
        if (cause instanceof Login.Failed) {
          throw new BadInputException(subject, String.valueOf(cause.getMessage()), LOG_IN);
        }
        if (cause instanceof IOException) {
          throw new BadInputException(
              subject,
              "its server cannot be reached (" + Login.SHARED.explain(e) + ")",
              "Check the endpoint and the network, and run the command again");
        }
      }
      throw new BadInputException(
          subject, "no request for it could be made (" + Login.SHARED.explain(e) + ")", LOG_IN);
    }
  }

  private static BadInputException refusal(String subject, AwsServiceException e) {
    String remedy =
        switch (e.statusCode()) {
          case 401, 403 -> "Check the credentials, and that they may read, write and list there";
          case 412 -> "It was changed while it was being read: run the command again";
          case 429, 500, 502, 503, 504 -> "Run the command again when the server is back";
          default -> "Check the address, the endpoint and AWS_REGION";
        };
    return new BadInputException(subject, "the server answered " + Login.SHARED.explain(e), remedy);
  }
}
