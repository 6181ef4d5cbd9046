package org.recut.cluster;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;
import java.util.stream.Stream;

/** Stands on loopback in front of the test's S3 server, to make that slow or unavailable. */
public final class Relay implements AutoCloseable {
  private static final byte[] UNAVAILABLE =
      "HTTP/1.1 503 Service Unavailable\r\nContent-Length: 0\r\nConnection: close\r\n\r\n"
          .getBytes(UTF_8);

  /** What becomes of a request. */
  public enum Fate {
    PASS,
    /** It is never answered. */
    HANG,
    /** The connection is closed. */
    DROP,
    /** The answer is 503. */
    REFUSE
  }

  private final int target = URI.create(Trials.server("RECUT_TEST_S3")).getPort();
  private final InetAddress loopback = InetAddress.getByName("127.0.0.1");
  private final ServerSocket listener = new ServerSocket(0, 50, loopback);
  private final List<Socket> sockets = new CopyOnWriteArrayList<>();
  private volatile Function<String, Fate> rule = request -> Fate.PASS;

  /** Starts to listen, and passes everything. */
  public Relay() throws IOException {
    inBackground(
        () -> {
          while (true) {
            Socket client = listener.accept();
            Socket server = new Socket(loopback, target);
            for (Socket socket : List.of(client, server)) {
              socket.setTcpNoDelay(true);
              sockets.add(socket);
            }
            inBackground(() -> requests(client, server), client, server);
            inBackground(
                () -> server.getInputStream().transferTo(client.getOutputStream()), client, server);
          }
        });
  }

  public String url() {
    return "http://127.0.0.1:" + listener.getLocalPort();
  }

  /** From now on, decides by a request's first line. */
  public void decide(Function<String, Fate> byFirstLine) {
    rule = byFirstLine;
  }

  private void requests(Socket client, Socket server) throws IOException {
    byte[] bytes = new byte[1 << 16];
    for (int count; (count = client.getInputStream().read(bytes)) > 0; ) {
      String line = new String(bytes, 0, count, UTF_8).lines().findFirst().orElse("");
      switch (line.endsWith(" HTTP/1.1") ? rule.apply(line) : Fate.PASS) {
        case PASS -> server.getOutputStream().write(bytes, 0, count);
        case HANG -> client.getInputStream().transferTo(OutputStream.nullOutputStream());
        case REFUSE -> {
          client.getOutputStream().write(UNAVAILABLE);
          return;
        }
        default -> {
          return;
        }
      }
    }
  }

  private interface Traffic {
    void run() throws IOException;
  }

  /** Traffic ends when either side closes, which is no fault here. */
  private static void inBackground(Traffic traffic, Socket... closedAfter) {
    Thread thread =
        new Thread(
            () -> {
              quietly(traffic);
              Stream.of(closedAfter).forEach(socket -> quietly(socket::close));
            });
    thread.setDaemon(true);
    thread.start();
  }

  private static void quietly(Traffic traffic) {
    try {
      traffic.run();
    } catch (IOException closed) {
      return;
    }
  }

  @Override
  public void close() throws IOException {
    listener.close();
    sockets.forEach(socket -> quietly(socket::close));
  }
}
