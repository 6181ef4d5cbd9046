package org.recut.io.aws;

import java.io.ByteArrayInputStream;
import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.zip.CRC32C;
import org.recut.io.store.Blob;
import org.recut.io.store.Store;
import software.amazon.awssdk.core.checksums.RequestChecksumCalculation;
import software.amazon.awssdk.core.checksums.ResponseChecksumValidation;
import software.amazon.awssdk.core.exception.RetryableException;
import software.amazon.awssdk.core.sync.RequestBody;
import software.amazon.awssdk.services.s3.S3Client;
import software.amazon.awssdk.services.s3.S3ClientBuilder;
import software.amazon.awssdk.services.s3.model.CompletedPart;
import software.amazon.awssdk.services.s3.model.GetObjectResponse;
import software.amazon.awssdk.services.s3.model.HeadObjectResponse;
import software.amazon.awssdk.services.s3.model.ListObjectsV2Response;
import software.amazon.awssdk.services.s3.model.NoSuchKeyException;
import software.amazon.awssdk.services.s3.model.UploadPartRequest;

/** The objects of a bucket. S3 shows an object whole or not at all, so writes need no rename. */
record S3Store(S3Client client, String bucket) implements Store {
  private static final Map<String, S3Client> CLIENTS = new ConcurrentHashMap<>();

  /** S3 wants parts of 5 MiB or more, and at most 10,000 of them. */
  static final int PART_BYTES = 16 << 20;

  /** How many objects a folder's fingerprint covers. */
  private static final int FINGERPRINTED = 20_000;

  static Store of(String endpoint, String bucket) {
    return new S3Store(
        Aws.call("s3://" + bucket, () -> CLIENTS.computeIfAbsent(endpoint, S3Store::connect)),
        bucket);
  }

  private static S3Client connect(String endpoint) {
    // Other servers than Amazon's seldom have a host name for each bucket, or its newer checksums.
    boolean other =
        !endpoint.isEmpty()
            || System.getenv("AWS_ENDPOINT_URL_S3") != null
            || System.getenv("AWS_ENDPOINT_URL") != null;
    S3ClientBuilder builder = Aws.configure(S3Client.builder());
    if (other) {
      builder
          .forcePathStyle(true)
          .serviceConfiguration(s3 -> s3.chunkedEncodingEnabled(false))
          .responseChecksumValidation(ResponseChecksumValidation.WHEN_REQUIRED);
    } else {
      builder.crossRegionAccessEnabled(true);
    }
    if (!endpoint.isEmpty()) {
      builder.endpointOverride(URI.create(endpoint));
    }
    return builder.requestChecksumCalculation(RequestChecksumCalculation.WHEN_REQUIRED).build();
  }

  @Override
  public String describe(String key) {
    return "s3://" + bucket + (key.isEmpty() ? "" : "/" + key);
  }

  @Override
  public Optional<Blob> open(String key) {
    return head(key)
        .map(
            found ->
                new RangedBlob(
                    describe(key),
                    found.contentLength(),
                    (position, length) -> range(key, found.eTag(), position, length)));
  }

  /** The tag makes sure that all ranges are of one version of the object. */
  private byte[] range(String key, String tag, long position, int length) {
    String range = "bytes=" + position + "-" + (position + length - 1);
    return Aws.call(
        describe(key),
        () ->
            client
                .getObjectAsBytes(get -> get.bucket(bucket).key(key).range(range).ifMatch(tag))
                .asByteArrayUnsafe());
  }

  @Override
  public boolean exists(String key) {
    return head(key).isPresent();
  }

  private Optional<HeadObjectResponse> head(String key) {
    return ifPresent(key, () -> client.headObject(head -> head.bucket(bucket).key(key)));
  }

  @Override
  public Optional<byte[]> read(String key, int maxBytes) {
    Optional<byte[]> bytes =
        ifPresent(
            key,
            () ->
                client.getObject(
                    get -> get.bucket(bucket).key(key), (found, in) -> body(found, in, maxBytes)));
    if (bytes.isPresent() && bytes.get().length > maxBytes) {
      throw Blob.tooLong(describe(key), head(key).orElseThrow().contentLength(), maxBytes);
    }
    return bytes;
  }

  /** Up to one byte more than is allowed. The SDK asks again for a body that breaks off. */
  private static byte[] body(GetObjectResponse found, InputStream in, int maxBytes) {
    int most = (int) Math.min(Integer.MAX_VALUE, maxBytes + 1L);
    try {
      byte[] bytes = in.readNBytes(most);
      if (found.contentLength() != null && bytes.length < Math.min(most, found.contentLength())) {
        throw new EOFException();
      }
      return bytes;
    } catch (IOException e) {
      throw RetryableException.create("cut short", e);
    }
  }

  /** Only "no such key" means absent: any other fault must not pass for a chunk of background. */
  private <T> Optional<T> ifPresent(String key, Supplier<T> request) {
    if (key.isEmpty() || key.equals("..") || key.startsWith("../")) {
      return Optional.empty();
    }
    return Aws.call(
        describe(key),
        () -> {
          try {
            return Optional.of(request.get());
          } catch (NoSuchKeyException e) {
            return Optional.empty();
          }
        });
  }

  @Override
  public List<String> list(String key) {
    String prefix = prefix(key);
    return Aws.call(
        describe(key),
        () -> {
          List<String> names = new ArrayList<>();
          for (ListObjectsV2Response page :
              client.listObjectsV2Paginator(
                  list -> list.bucket(bucket).prefix(prefix).delimiter("/"))) {
            page.commonPrefixes().forEach(it -> names.add(it.prefix().substring(prefix.length())));
            page.contents().forEach(it -> names.add(it.key().substring(prefix.length())));
          }
          // Some programs store an empty object for the folder itself.
          names.remove("");
          return names;
        });
  }

  private static String prefix(String key) {
    return key.isEmpty() ? "" : key + "/";
  }

  @Override
  public String fingerprint(String key) {
    return head(key)
        .map(found -> found.contentLength() + ":" + found.eTag().replace("\"", ""))
        .orElseGet(() -> Aws.call(describe(key), () -> "folder:" + listingSum(prefix(key))));
  }

  private String listingSum(String prefix) {
    CRC32C sum = new CRC32C();
    client.listObjectsV2Paginator(list -> list.bucket(bucket).prefix(prefix)).contents().stream()
        .limit(FINGERPRINTED)
        .map(it -> it.key().substring(prefix.length()) + " " + it.size() + " " + it.eTag() + "\n")
        .forEach(line -> sum.update(line.getBytes(StandardCharsets.UTF_8)));
    return Long.toHexString(sum.getValue());
  }

  @Override
  public void write(String key, byte[] data, int length) {
    Aws.call(
        describe(key),
        () -> client.putObject(put -> put.bucket(bucket).key(key), bytes(data, length)));
  }

  private static RequestBody bytes(byte[] data, int length) {
    return RequestBody.fromContentProvider(
        () -> new ByteArrayInputStream(data, 0, length), length, "application/octet-stream");
  }

  @Override
  public void copy(Blob from, String key) {
    if (from.size() <= PART_BYTES) {
      Store.super.copy(from, key);
    } else {
      Aws.call(describe(key), () -> inParts(from, key));
    }
  }

  private Object inParts(Blob from, String key) {
    String upload = client.createMultipartUpload(it -> it.bucket(bucket).key(key)).uploadId();
    try {
      List<CompletedPart> parts = new ArrayList<>();
      for (long at = 0; at < from.size(); at += PART_BYTES) {
        byte[] data = from.bytes(at, (int) Math.min(PART_BYTES, from.size() - at));
        int number = parts.size() + 1;
        UploadPartRequest.Builder part =
            UploadPartRequest.builder().bucket(bucket).key(key).uploadId(upload).partNumber(number);
        String tag = client.uploadPart(part.build(), bytes(data, data.length)).eTag();
        parts.add(CompletedPart.builder().partNumber(number).eTag(tag).build());
      }
      return client.completeMultipartUpload(
          it -> it.bucket(bucket).key(key).uploadId(upload).multipartUpload(m -> m.parts(parts)));
    } catch (RuntimeException e) {
      // Parts that are left behind are charged for.
      client.abortMultipartUpload(it -> it.bucket(bucket).key(key).uploadId(upload));
      throw e;
    }
  }

  @Override
  public void delete(String key) {
    Aws.call(describe(key), () -> client.deleteObject(it -> it.bucket(bucket).key(key)));
  }
}
