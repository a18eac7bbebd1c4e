package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;

/** Stands on loopback before an {@link S3Server}, notes each request, and spoils chosen ones. */
final class S3Relay implements AutoCloseable {
  /** What becomes of a request. */
  enum Fate {
    PASS,
    THROTTLE,
    FORBID,
    /** The connection is closed, and the server sees nothing. */
    DROP,
    /** The server acts, and the client hears nothing. */
    LOSE_ANSWER,
    /** The answer ends before its last bytes. */
    CUT
  }

  /** Decides by a request's method and target, such as {@code GET /bucket/key}. */
  interface Rule {
    Fate fateOf(String request) throws Exception;
  }

  private static final int BYTES_CUT = 8;

  final List<String> requests = new CopyOnWriteArrayList<>();
  volatile Rule rule = request -> Fate.PASS;

  private final int serverPort;
  private final ServerSocket listener = new ServerSocket(0, 100, InetAddress.getLoopbackAddress());
  private final ExecutorService threads = Executors.newCachedThreadPool();

  S3Relay(S3Server server) throws IOException {
    serverPort = server.port;
    threads.submit(
        () -> {
          while (true) {
            Socket client = listener.accept();
            threads.submit(() -> serve(client));
          }
        });
  }

  int port() {
    return listener.getLocalPort();
  }

  void heal() {
    rule = request -> Fate.PASS;
  }

  @Override
  public void close() throws IOException {
    listener.close();
    threads.shutdownNow();
  }

  /** One request to a connection, so that no body has to be parsed. */
  private Fate serve(Socket client) throws Exception {
    try (client) {
      client.setTcpNoDelay(true);
      InputStream in = new BufferedInputStream(client.getInputStream());
      String head = readHead(in);
      String request = head.substring(0, head.indexOf(" HTTP/"));
      requests.add(request);
      Fate fate = rule.fateOf(request);
      switch (fate) {
        case THROTTLE -> refuse(client, request, "503 Slow Down", "SlowDown");
        case FORBID -> refuse(client, request, "403 Forbidden", "AccessDenied");
        case DROP -> client.setSoLinger(true, 0);
        default -> forward(head, in, client.getOutputStream(), fate);
      }
      return fate;
    }
  }

  private void forward(String head, InputStream in, OutputStream out, Fate fate)
      throws IOException {
    try (Socket server = new Socket(InetAddress.getLoopbackAddress(), serverPort)) {
      server.setTcpNoDelay(true);
      String closing =
          head.replaceAll("(?i)\r\nconnection:[^\r]*", "").strip()
              + "\r\nConnection: close\r\n\r\n";
      server.getOutputStream().write(closing.getBytes(ISO_8859_1));
      threads.submit(() -> in.transferTo(server.getOutputStream()));
      InputStream answer = new BufferedInputStream(server.getInputStream());
      String answerHead = readHead(answer);
      if (answerHead.startsWith("HTTP/1.1 100")) {
        out.write(answerHead.getBytes(ISO_8859_1));
        answerHead = readHead(answer);
      }
      byte[] body = answer.readAllBytes();
      if (fate != Fate.LOSE_ANSWER) {
        out.write(answerHead.getBytes(ISO_8859_1));
        out.write(body, 0, Math.max(0, body.length - (fate == Fate.CUT ? BYTES_CUT : 0)));
      }
    }
  }

  private static void refuse(Socket client, String request, String status, String code)
      throws IOException {
    String body = request.startsWith("HEAD") ? "" : "<Error><Code>" + code + "</Code></Error>";
    String answer =
        "HTTP/1.1 %s\r\nContent-Length: %d\r\nConnection: close\r\n\r\n%s"
            .formatted(status, body.length(), body);
    client.getOutputStream().write(answer.getBytes(ISO_8859_1));
  }

  private static String readHead(InputStream in) throws IOException {
    StringBuilder head = new StringBuilder();
    while (head.indexOf("\r\n\r\n", Math.max(0, head.length() - 4)) < 0) {
      int next = in.read();
      if (next < 0) {
        throw new IOException("the connection ended");
      }
      head.append((char) next);
    }
    return head.toString();
  }
}
