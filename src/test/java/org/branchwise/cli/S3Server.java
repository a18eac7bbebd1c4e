package org.branchwise.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.URI;
import java.net.URLEncoder;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.ZoneOffset;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;

/**
 * S3Proxy on loopback with one bucket, and a client that shares no code with Hadoop's. Tests are
 * skipped until {@code mvn -f src/test/s3 validate} has fetched the server and the connector.
 */
final class S3Server implements AutoCloseable {
  static final String BUCKET = "s3a://bucket";
  static final String ACCESS_KEY = "dummy-access-key";
  static final String SECRET_KEY = "dummy-secret-key";
  static final Path CONNECTOR = Processes.TARGET.resolve("s3/jars");

  private static final Path SERVER = Processes.TARGET.resolve("s3/server/s3proxy-3.jar");

  final int port;

  private final Processes processes;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  S3Server(Path folder) throws Exception {
    assumeTrue(Files.exists(SERVER), "run mvn -f src/test/s3 validate first");
    try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
      port = free.getLocalPort();
    }
    Path home = Files.createDirectories(folder.resolve("s3proxy"));
    Files.write(
        home.resolve("settings"),
        List.of(
            "s3proxy.endpoint=http://127.0.0.1:" + port,
            "s3proxy.authorization=aws-v2-or-v4",
            "s3proxy.identity=" + ACCESS_KEY,
            "s3proxy.credential=" + SECRET_KEY,
            "s3proxy.ignore-unknown-headers=true",
            "jclouds.provider=transient",
            "jclouds.identity=unused",
            "jclouds.credential=unused"));
    processes = new Processes(home);
    List<Object> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java"));
    command.addAll(List.of(Processes.QUICK_START.split(" ")));
    command.addAll(List.of("-Xmx512m", "-jar", SERVER, "--properties", "settings"));
    processes.start(command.toArray()).await(this::createBucket);
  }

  /** The connector's jars, for {@code extraClassPath}. */
  static String classPath() throws IOException {
    try (Stream<Path> jars = Files.list(CONNECTOR)) {
      return jars.map(Path::toString).sorted().collect(Collectors.joining(File.pathSeparator));
    }
  }

  /** The variables that lead S3A to a port on loopback, and nowhere else. */
  static Map<String, String> environment(int port) {
    return Map.of(
        "AWS_ENDPOINT_URL",
        "http://127.0.0.1:" + port,
        "AWS_REGION",
        "us-east-1",
        "AWS_ACCESS_KEY_ID",
        ACCESS_KEY,
        "AWS_SECRET_ACCESS_KEY",
        SECRET_KEY,
        "AWS_EC2_METADATA_DISABLED",
        "true");
  }

  /** The same as settings of Spark. */
  static Map<String, String> settings(int port) {
    return Map.of(
        "spark.hadoop.fs.s3a.endpoint",
        "http://127.0.0.1:" + port,
        "spark.hadoop.fs.s3a.endpoint.region",
        "us-east-1",
        "spark.hadoop.fs.s3a.path.style.access",
        "true",
        "spark.hadoop.fs.s3a.access.key",
        ACCESS_KEY,
        "spark.hadoop.fs.s3a.secret.key",
        SECRET_KEY,
        "spark.executorEnv.AWS_EC2_METADATA_DISABLED",
        "true");
  }

  /** The options with which {@code SparkSubmit} reaches a port on loopback. */
  static List<String> submitOptions(int port) throws IOException {
    String jars = "local:" + classPath().replace(File.pathSeparator, ",local:");
    List<String> options = new ArrayList<>(List.of("--jars", jars));
    settings(port).forEach((key, value) -> options.addAll(List.of("--conf", key + "=" + value)));
    return options;
  }

  void put(String key, byte[] content) throws Exception {
    assertEquals(200, send("PUT", key, "", content).statusCode());
  }

  /** Copies the files below a folder to keys below a prefix. */
  void upload(Path folder, String prefix) throws Exception {
    try (Stream<Path> files = Files.walk(folder)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        put(prefix + "/" + folder.relativize(file), Files.readAllBytes(file));
      }
    }
  }

  /** An object's content, or null if there is none. */
  byte[] get(String key) throws Exception {
    HttpResponse<byte[]> response = send("GET", key, "", new byte[0]);
    if (response.statusCode() == 404) {
      return null;
    }
    assertEquals(200, response.statusCode());
    return response.body();
  }

  void delete(String key) throws Exception {
    assertEquals(204, send("DELETE", key, "", new byte[0]).statusCode());
  }

  /** The first thousand keys with a prefix, less the markers of folders. */
  List<String> keys(String prefix) throws Exception {
    byte[] listing = send("GET", "", "?prefix=" + encode(prefix), new byte[0]).body();
    return Pattern.compile("<Key>([^<]*[^/<])</Key>")
        .matcher(new String(listing, UTF_8))
        .results()
        .map(key -> key.group(1))
        .toList();
  }

  /** Copies the objects below a prefix into a folder, and returns that. */
  Path download(String prefix, Path folder) throws Exception {
    for (String key : keys(prefix + "/")) {
      Path file = folder.resolve(key.substring(prefix.length() + 1));
      Files.createDirectories(file.getParent());
      Files.write(file, get(key));
    }
    return folder;
  }

  @Override
  public void close() {
    processes.close();
  }

  private boolean createBucket() throws Exception {
    try {
      return send("PUT", "", "", new byte[0]).statusCode() == 200;
    } catch (IOException notUpYet) {
      return false;
    }
  }

  /** Sends a request with a signature of version 2. */
  private HttpResponse<byte[]> send(String method, String key, String query, byte[] body)
      throws Exception {
    String path = "/bucket/" + encode(key);
    String date = DateTimeFormatter.RFC_1123_DATE_TIME.format(ZonedDateTime.now(ZoneOffset.UTC));
    Mac mac = Mac.getInstance("HmacSHA1");
    mac.init(new SecretKeySpec(SECRET_KEY.getBytes(UTF_8), "HmacSHA1"));
    byte[] signature = mac.doFinal((method + "\n\n\n" + date + "\n" + path).getBytes(UTF_8));
    return http.send(
        HttpRequest.newBuilder(URI.create("http://127.0.0.1:" + port + path + query))
            .method(method, HttpRequest.BodyPublishers.ofByteArray(body))
            .header("Date", date)
            .header(
                "Authorization",
                "AWS " + ACCESS_KEY + ":" + Base64.getEncoder().encodeToString(signature))
            .build(),
        HttpResponse.BodyHandlers.ofByteArray());
  }

  private static String encode(String key) {
    return URLEncoder.encode(key, UTF_8).replace("+", "%20").replace("%2F", "/");
  }
}
