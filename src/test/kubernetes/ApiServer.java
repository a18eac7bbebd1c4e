import io.fabric8.kubernetes.api.model.GenericKubernetesResource;
import io.fabric8.kubernetes.client.server.mock.KubernetesCrudDispatcher;
import io.fabric8.kubernetes.client.server.mock.KubernetesMockServer;
import io.fabric8.kubernetes.client.utils.Serialization;
import io.fabric8.mockwebserver.Context;
import io.fabric8.mockwebserver.MockWebServer;
import io.fabric8.mockwebserver.http.Buffer;
import io.fabric8.mockwebserver.http.MockResponse;
import io.fabric8.mockwebserver.http.RecordedRequest;
import java.net.InetAddress;
import java.util.HashMap;
import java.util.Map;

/**
 * Fabric8's mock of the Kubernetes API on loopback, which keeps objects and runs nothing. It prints
 * its port and then each request. It has a JVM of its own to keep its libraries from other tests.
 */
public class ApiServer extends KubernetesCrudDispatcher {
  public static void main(String[] args) throws Exception {
    KubernetesMockServer server =
        new KubernetesMockServer(
            new Context(), new MockWebServer(), new HashMap<>(), new ApiServer(), false);
    server.init(InetAddress.getByName("127.0.0.1"), 0);
    System.out.println("port " + server.getPort());
    Thread.currentThread().join();
  }

  @Override
  public MockResponse dispatch(RecordedRequest request) {
    System.out.println(request.getMethod() + " " + request.getPath());
    return super.dispatch(request);
  }

  /** The mock lacks server-side apply, which Spark uses only to create. */
  @Override
  public MockResponse handlePatch(RecordedRequest request) {
    if (!request.getHeader("Content-Type").contains("apply-patch")) {
      return super.handlePatch(request);
    }
    String collection = request.getPath().replaceFirst("/[^/?]*(\\?.*)?$", "");
    return create(request, collection, request.getBody());
  }

  /** A real server gives each new pod a status, and Spark relies on that. */
  @Override
  public MockResponse handleCreate(RecordedRequest request) {
    GenericKubernetesResource object =
        Serialization.unmarshal(request.getUtf8Body(), GenericKubernetesResource.class);
    if (object.getKind().equals("Pod")) {
      object.getAdditionalProperties().putIfAbsent("status", Map.of("phase", "Pending"));
    }
    return create(request, request.getPath(), new Buffer().writeUtf8(Serialization.asJson(object)));
  }

  private MockResponse create(RecordedRequest request, String path, Buffer body) {
    return super.handleCreate(
        new RecordedRequest(
            request.getHttpVersion(), request.method(), path, request.getHeaders(), body));
  }
}
