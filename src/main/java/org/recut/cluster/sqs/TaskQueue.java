package org.recut.cluster.sqs;

import java.net.URI;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.recut.base.BadInputException;
import org.recut.base.Job;
import org.recut.cluster.PlanFolder;
import org.recut.cluster.Status;
import org.recut.io.aws.Addresses;
import org.recut.io.aws.Aws;
import org.recut.pipeline.settings.RunJson;
import software.amazon.awssdk.regions.Region;
import software.amazon.awssdk.services.sqs.SqsClient;
import software.amazon.awssdk.services.sqs.SqsClientBuilder;
import software.amazon.awssdk.services.sqs.model.BatchResultErrorEntry;
import software.amazon.awssdk.services.sqs.model.Message;
import software.amazon.awssdk.services.sqs.model.MessageSystemAttributeName;
import software.amazon.awssdk.services.sqs.model.QueueAttributeName;
import software.amazon.awssdk.services.sqs.model.QueueDoesNotExistException;
import software.amazon.awssdk.services.sqs.model.SendMessageBatchRequestEntry;
import software.amazon.awssdk.services.sqs.model.SqsException;

/** A standard SQS queue of tasks. It may deliver one twice, and in any order. */
public final class TaskQueue implements AutoCloseable {
  /** SQS takes no more messages in one request. */
  private static final int BATCH = 10;

  /** SQS waits no longer for a message to arrive. */
  static final int LONGEST_POLL_SECONDS = 20;

  /**
   * The longest that SQS keeps a message, 14 days. Its default of 4 may end before a brain does.
   */
  private static final String RETENTION_SECONDS = "1209600";

  /** SQS allows 80 characters in a name. */
  private static final int NAME_LENGTH = 80;

  private static final String SET_ASIDE = "-failed";
  private static final int SEND_ATTEMPTS = 5;
  private static final Pattern AMAZON = Pattern.compile("sqs\\.([a-z0-9-]+)\\.amazonaws\\..*");

  private final String url;
  private final String name;
  private final SqsClient client;

  /**
   * A message that has been received.
   *
   * @param count how often, this time included
   */
  record Delivery(String body, String receipt, int count) {}

  private record Failure(String message, String error) {}

  /** The queue at a URL, whose host is also the server to talk to. */
  public TaskQueue(String url) {
    URI parsed = Addresses.url("--queue", url);
    this.url = url;
    name = parsed.getPath().substring(parsed.getPath().lastIndexOf('/') + 1);
    if (!name.matches("[\\w-]{1," + NAME_LENGTH + "}")) {
      throw new BadInputException(
          url,
          "it does not end in the name of a standard queue",
          "Give a URL such as https://sqs.eu-west-1.amazonaws.com/123456789012/brain");
    }
    client = Aws.call(url, () -> connect(parsed));
  }

  private static SqsClient connect(URI url) {
    SqsClientBuilder builder =
        Aws.configure(SqsClient.builder()).endpointOverride(url.resolve("/"));
    Matcher amazon = AMAZON.matcher(url.getHost());
    return (amazon.matches() ? builder.region(Region.of(amazon.group(1))) : builder).build();
  }

  /**
   * Sends a message for each task that is not done, and returns how many. Makes the queue first.
   */
  public int fill(PlanFolder folder, Job job) {
    int[] tasks = Status.of(folder, job).remaining().stream().toArray();
    Aws.call(url, () -> ensure(name));
    job.monitor().begin("queue", tasks.length);
    job.forEach(
        (tasks.length + BATCH - 1) / BATCH,
        batch -> {
          int end = Math.min(tasks.length, (batch + 1) * BATCH);
          send(Arrays.stream(tasks, batch * BATCH, end).mapToObj(it -> entry(folder, it)).toList());
          job.monitor().advance(end - batch * BATCH);
        });
    return tasks.length;
  }

  private static SendMessageBatchRequestEntry entry(PlanFolder folder, int task) {
    String body = RunJson.text(TaskMessage.of(folder, task));
    return SendMessageBatchRequestEntry.builder().id("" + task).messageBody(body).build();
  }

  /** A batch may succeed as a request and still fail for some of its messages. */
  private void send(List<SendMessageBatchRequestEntry> batch) {
    List<SendMessageBatchRequestEntry> left = new ArrayList<>(batch);
    for (int attempt = 1; !left.isEmpty(); attempt++) {
      List<BatchResultErrorEntry> failed =
          Aws.call(url, () -> client.sendMessageBatch(it -> it.queueUrl(url).entries(left)))
              .failed();
      if (!failed.isEmpty() && attempt == SEND_ATTEMPTS) {
        throw new BadInputException(
            url, "it refuses tasks (" + failed.get(0).code() + ")", "Run recut plan again");
      }
      left.removeIf(entry -> failed.stream().noneMatch(error -> error.id().equals(entry.id())));
    }
  }

  /** The URL of a queue beside this one, which is made if it is not there. */
  private String ensure(String queue) {
    String address = url.substring(0, url.lastIndexOf('/') + 1) + queue;
    try {
      client.getQueueAttributes(
          it -> it.queueUrl(address).attributeNames(QueueAttributeName.QUEUE_ARN));
    } catch (QueueDoesNotExistException e) {
      client.createQueue(
          it ->
              it.queueName(queue)
                  .attributes(
                      Map.of(QueueAttributeName.MESSAGE_RETENTION_PERIOD, RETENTION_SECONDS)));
    }
    return address;
  }

  /** One message only, since any more would wait hidden while other workers are idle. */
  Optional<Delivery> receive(int waitSeconds, int visibilitySeconds) {
    MessageSystemAttributeName count = MessageSystemAttributeName.APPROXIMATE_RECEIVE_COUNT;
    List<Message> messages =
        Aws.call(
                url,
                () ->
                    client.receiveMessage(
                        it ->
                            it.queueUrl(url)
                                .maxNumberOfMessages(1)
                                .waitTimeSeconds(waitSeconds)
                                .visibilityTimeout(visibilitySeconds)
                                .messageSystemAttributeNames(count)))
            .messages();
    return messages.stream()
        .findFirst()
        .map(
            it ->
                new Delivery(
                    it.body(),
                    it.receiptHandle(),
                    Integer.parseInt(it.attributes().getOrDefault(count, "1"))));
  }

  /** Keeps a message from other workers for so long from now. */
  void hide(Delivery delivery, int seconds) {
    ifStillOurs(
        () ->
            client.changeMessageVisibility(
                it -> it.queueUrl(url).receiptHandle(delivery.receipt).visibilityTimeout(seconds)));
  }

  void delete(Delivery delivery) {
    ifStillOurs(() -> client.deleteMessage(it -> it.queueUrl(url).receiptHandle(delivery.receipt)));
  }

  /** A receipt lapses when another worker has had the message since. That one will see to it. */
  private void ifStillOurs(Runnable request) {
    Aws.call(
        url,
        () -> {
          try {
            request.run();
            return true;
          } catch (SqsException e) {
            String code = e.awsErrorDetails() == null ? "" : "" + e.awsErrorDetails().errorCode();
            if (code.matches(
                ".*(ReceiptHandleIsInvalid|MessageNotInflight|InvalidParameterValue)")) {
              return false;
            }
            throw e;
          }
        });
  }

  /** Moves a message, with its error, to the queue of this one's name and {@code -failed}. */
  void setAside(Delivery delivery, String error) {
    String queue =
        name.substring(0, Math.min(name.length(), NAME_LENGTH - SET_ASIDE.length())) + SET_ASIDE;
    String body = RunJson.text(new Failure(delivery.body, error));
    Aws.call(url, () -> client.sendMessage(it -> it.queueUrl(ensure(queue)).messageBody(body)));
    delete(delivery);
  }

  /** Whether no message waits, and none is with a worker that may yet vanish. */
  boolean isDrained() {
    return Aws.call(
            url,
            () ->
                client.getQueueAttributes(
                    it ->
                        it.queueUrl(url)
                            .attributeNames(
                                QueueAttributeName.APPROXIMATE_NUMBER_OF_MESSAGES,
                                QueueAttributeName.APPROXIMATE_NUMBER_OF_MESSAGES_NOT_VISIBLE,
                                QueueAttributeName.APPROXIMATE_NUMBER_OF_MESSAGES_DELAYED)))
        .attributes()
        .values()
        .stream()
        .allMatch("0"::equals);
  }

  @Override
  public String toString() {
    return url;
  }

  @Override
  public void close() {
    client.close();
  }
}
