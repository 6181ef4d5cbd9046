package org.recut.io.aws;

import java.io.File;
import java.net.URI;
import java.net.URISyntaxException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import org.recut.base.BadInputException;
import org.recut.base.Logging;
import org.recut.io.store.Location;

/**
 * Turns a path or an {@code s3://bucket/key} into a location, whose {@code toString} is an address
 * that holds in any working directory.
 *
 * @param s3Endpoint the URL of the S3 server; empty for the one that the environment names
 */
public record Addresses(String s3Endpoint) {
  private static final String SCHEME = "s3:";

  public Addresses {
    if (!s3Endpoint.isEmpty()) {
      url("--s3-endpoint", s3Endpoint);
    }
  }

  /** Whether it is in S3. One slash will do, since {@link java.io.File} makes two into one. */
  public static boolean isS3(String address) {
    return address.startsWith(SCHEME + "/") || address.startsWith(SCHEME + "\\");
  }

  public Location locate(String address) {
    if (!isS3(address)) {
      try {
        return Location.of(Path.of(address).toAbsolutePath().normalize());
      } catch (InvalidPathException e) {
        throw new BadInputException(
            address, "this system cannot spell that name", "Rename it, or use a UTF-8 locale", e);
      }
    }
    String[] parts =
        address.replace(File.separatorChar, '/').replaceFirst(SCHEME + "/+", "").split("/", 2);
    if (!parts[0].matches("[A-Za-z0-9._-]+")) {
      // The address is not repeated, since what is wrong with it may be that it holds a key.
      throw new BadInputException(
          "an s3:// address",
          "it does not begin with the name of a bucket",
          "Give s3://BUCKET/KEY, with any credentials in the environment");
    }
    requireSdk(SCHEME + "//" + parts[0]);
    return new Location(S3Store.of(s3Endpoint, parts[0]), "")
        .resolve(parts.length > 1 ? parts[1] : "");
  }

  /** A server's URL, which may be stored and shown because it can hold no credential. */
  public static URI url(String flag, String text) {
    String remedy = "Give http(s)://HOST[:PORT][/PATH], with any credentials in the environment";
    try {
      URI url = new URI(text);
      if (!text.matches("https?://[^@?#]+") || url.getHost() == null) {
        throw new BadInputException(flag, "it is not a plain URL", remedy);
      }
      return url;
    } catch (URISyntaxException e) {
      throw new BadInputException(flag, "it is not a URL", remedy);
    }
  }

  /** Call before any class of the AWS SDK. It refuses where that is not installed, as in Fiji. */
  public static void requireSdk(String subject) {
    Logging.quiet();
    try {
      Class.forName(
          "software.amazon.awssdk.core.SdkClient", false, Addresses.class.getClassLoader());
    } catch (ClassNotFoundException e) {
      throw new BadInputException(
          subject,
          "it needs the AWS SDK, which is no part of this installation",
          "Use scripts/recut in a checkout of Recut's sources",
          e);
    }
  }
}
