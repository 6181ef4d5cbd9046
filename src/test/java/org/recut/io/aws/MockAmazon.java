package org.recut.io.aws;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.sun.net.httpserver.HttpExchange;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;

/**
 * STS, the SSO portal, its token service, an empty bucket and an empty queue, on one port of
 * loopback. A login gets the key {@code dummy-ROLE}, unless its role is called {@code denied}.
 */
final class MockAmazon implements AutoCloseable {
  private final HttpServer server = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
  private final List<String> calls = new CopyOnWriteArrayList<>();

  MockAmazon() throws IOException {
    server.createContext("/", this::answer);
    server.start();
  }

  String url() {
    return "http://127.0.0.1:" + server.getAddress().getPort();
  }

  /** Each request so far, as its action and the key or token that it came with. */
  List<String> calls() {
    return List.copyOf(calls);
  }

  private void answer(HttpExchange call) throws IOException {
    String body = new String(call.getRequestBody().readAllBytes(), UTF_8);
    String fields = URLDecoder.decode(body, UTF_8) + "&" + call.getRequestURI().getQuery();
    String key = header(call, "Authorization").replaceFirst(".*Credential=([^/]*)/.*", "$1");
    String path = call.getRequestURI().getPath();
    Instant later = Instant.now().plus(Duration.ofHours(1));
    if (path.equals("/token")) {
      calls.add("CreateToken " + body.replaceFirst(".*\"refreshToken\":\"([^\"]*).*", "$1"));
      send(call, 200, "{\"accessToken\":\"dummy-renewed\",\"expiresIn\":3600}");
    } else if (path.equals("/federation/credentials")) {
      calls.add("GetRoleCredentials " + header(call, "x-amz-sso_bearer_token"));
      send(
          call,
          200,
          """
          {"roleCredentials": {"accessKeyId": "dummy-%s", "secretAccessKey": "dummy-secret",
            "sessionToken": "dummy-session", "expiration": %d}}"""
              .formatted(field(fields, "role_name"), later.toEpochMilli()));
    } else if (body.startsWith("Action=Assume")) {
      assume(call, fields, key + field(fields, "WebIdentityToken"), later);
    } else if (!header(call, "X-Amz-Target").isEmpty()) {
      calls.add("SQS " + key);
      send(
          call,
          403,
          """
          {"__type": "AccessDenied", "message": "%s with %s may not receive."}"""
              .formatted(key, header(call, "X-Amz-Security-Token")));
    } else {
      calls.add("S3 " + key);
      send(call, 404, "<Error><Code>NoSuchKey</Code></Error>");
    }
  }

  private void assume(HttpExchange call, String fields, String proof, Instant until)
      throws IOException {
    String action = field(fields, "Action");
    String role = field(fields, "RoleArn").replaceFirst(".*/", "");
    calls.add(action + " " + proof);
    if (role.equals("denied")) {
      send(
          call,
          403,
          """
          <ErrorResponse><Error><Code>AccessDenied</Code>
          <Message>%s is not authorized to perform sts:%s</Message></Error></ErrorResponse>"""
              .formatted(proof, action));
    } else {
      send(
          call,
          200,
          """
          <%1$sResponse><%1$sResult><Credentials><AccessKeyId>dummy-%2$s</AccessKeyId>
          <SecretAccessKey>dummy-secret</SecretAccessKey><SessionToken>dummy-session</SessionToken>
          <Expiration>%3$s</Expiration></Credentials><AssumedRoleUser>
          <Arn>arn:aws:sts::123456789012:assumed-role/%2$s/test</Arn></AssumedRoleUser>
          </%1$sResult></%1$sResponse>"""
              .formatted(action, role, until));
    }
  }

  private static String header(HttpExchange call, String name) {
    return Objects.requireNonNullElse(call.getRequestHeaders().getFirst(name), "");
  }

  private static String field(String fields, String name) {
    return fields.replaceFirst("(?s)(?:(?:^|.*&)" + name + "=([^&]*))?.*", "$1");
  }

  private static void send(HttpExchange call, int status, String text) throws IOException {
    byte[] bytes = call.getRequestMethod().equals("HEAD") ? new byte[0] : text.getBytes(UTF_8);
    call.sendResponseHeaders(status, bytes.length == 0 ? -1 : bytes.length);
    call.getResponseBody().write(bytes);
    call.close();
  }

  @Override
  public void close() {
    server.stop(0);
  }
}
