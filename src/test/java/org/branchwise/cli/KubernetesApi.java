package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

/** A mock API server on loopback, and what a test does in place of a kubelet. */
final class KubernetesApi {
  private static final ObjectMapper JSON = new ObjectMapper();

  final String address;

  private final Processes.Started server;
  private final HttpClient http =
      HttpClient.newBuilder().version(HttpClient.Version.HTTP_1_1).build();

  KubernetesApi(Processes processes) throws Exception {
    server =
        processes.start(
            Path.of(System.getProperty("java.home"), "bin", "java"),
            "-XX:TieredStopAtLevel=1",
            "-cp",
            Processes.TARGET + "/kubernetes/jars/*",
            Path.of("src/test/kubernetes/ApiServer.java").toAbsolutePath());
    server.await(() -> Files.readString(server.out()).contains("\n"));
    address = "http://127.0.0.1:" + Files.readAllLines(server.out()).get(0).replace("port ", "");
  }

  /** Keeps a client from this machine's kubeconfig and service account. */
  static Map<String, String> isolation(Path folder) {
    return Map.of(
        "KUBECONFIG", folder.resolve("no-kubeconfig").toString(),
        "KUBERNETES_AUTH_TRYKUBECONFIG", "false",
        "KUBERNETES_AUTH_TRYSERVICEACCOUNT", "false",
        "KUBERNETES_TRYNAMESPACEPATH", "false");
  }

  JsonNode list(String namespace, String resource) throws Exception {
    return send("GET", namespace + "/" + resource, "").get("items");
  }

  void createPod(String namespace, String name) throws Exception {
    ObjectNode pod = JSON.createObjectNode().put("apiVersion", "v1").put("kind", "Pod");
    pod.putObject("metadata").put("name", name);
    pod.putObject("status").put("phase", "Running");
    send("POST", namespace + "/pods", pod.toString());
  }

  void setPhase(String namespace, JsonNode pod, String phase) throws Exception {
    ObjectNode changed = pod.deepCopy();
    changed.putObject("status").put("phase", phase);
    send("PUT", namespace + "/pods/" + pod.at("/metadata/name").asText(), changed.toString());
  }

  void delete(String namespace, JsonNode pod) throws Exception {
    send("DELETE", namespace + "/pods/" + pod.at("/metadata/name").asText(), "");
  }

  /** The requests so far, each as its method and path. */
  List<String> requests() throws IOException {
    return Files.readAllLines(server.out()).stream().skip(1).toList();
  }

  private JsonNode send(String method, String path, String body) throws Exception {
    HttpRequest request =
        HttpRequest.newBuilder(URI.create(address + "/api/v1/namespaces/" + path))
            .header("Content-Type", "application/json")
            .method(method, BodyPublishers.ofString(body))
            .build();
    HttpResponse<String> response = http.send(request, HttpResponse.BodyHandlers.ofString());
    assertEquals(2, response.statusCode() / 100, response.body());
    return JSON.readTree(response.body());
  }
}
