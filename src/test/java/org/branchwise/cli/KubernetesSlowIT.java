package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.io.StringReader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Properties;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.yaml.snakeyaml.Yaml;

/** What Spark asks of a mock API server, for {@code jobs/submit} and the CronJob. No pod runs. */
class KubernetesSlowIT {
  private static final Path JARS = Processes.TARGET.resolve("kubernetes/jars");
  private static final Pattern REQUEST =
      Pattern.compile(
          "(?<method>\\w+) /(api|apis/(?<group>[^/]+))/v1/namespaces/[^/]+"
              + "/(?<resource>[^/?]+)(?<name>/[^/?]+)?(\\?.*)?");

  private static Processes servers;
  private static KubernetesApi api;

  @TempDir private Path folder;
  private Processes processes;
  private Site site;

  @BeforeAll
  static void startServer(@TempDir Path folder) throws Exception {
    servers = new Processes(folder);
    assumeTrue(Files.isDirectory(JARS), "fetch it with: mvn -f src/test/kubernetes validate");
    api = new KubernetesApi(servers);
  }

  @AfterAll
  static void stopServer() {
    servers.close();
  }

  @BeforeEach
  void install() throws IOException {
    processes = new Processes(folder);
    processes.environment.putAll(KubernetesApi.isolation(folder));
    site = new Site(folder, processes, "kubernetes").quiet();
  }

  @AfterEach
  void theRoleAllowsEveryRequest() throws Exception {
    processes.close();
    JsonNode rules = manifest("rbac.yaml", "Role").get("rules");
    for (String request : api.requests()) {
      assertTrue(stream(rules).anyMatch(rule -> allows(rule, request)), request);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "Succeeded, 0, ''",
    "Failed, 1, the driver ended as Failed",
    "Deleted, 1, did not see the driver end"
  })
  void theExitStatusFollowsTheDriversPod(String end, int status, String message) throws Exception {
    String namespace = end.toLowerCase(Locale.ROOT);
    site.set(
        "spark.master k8s://" + api.address,
        "spark.kubernetes.namespace " + namespace,
        "spark.kubernetes.container.image the-sites/image:1",
        "spark.kubernetes.submission.waitAppCompletion false",
        "spark.executor.memory 3g",
        "spark.executor.maxNumFailures 3");

    Processes.Started job = site.submit("kubernetes", "classify", "/my corpus", "-o", "/out");
    job.await(() -> Files.readString(job.err()).contains("Waiting for application"));
    JsonNode pod = api.list(namespace, "pods").get(0);
    if (end.equals("Deleted")) {
      api.delete(namespace, pod);
    } else {
      api.setPhase(namespace, pod, end);
    }
    JobFixture.Run run = job.finish();

    assertEquals(status, run.status(), run.err());
    assertTrue(run.err().contains(message), run.err());
    assertEquals("the-sites/image:1", pod.at("/spec/containers/0/image").asText());
    assertEquals(
        manifest("rbac.yaml", "ServiceAccount").at("/metadata/name"),
        pod.at("/spec/serviceAccountName"));
    String arguments = String.join("|", texts(pod.at("/spec/containers/0/args")));
    assertTrue(
        arguments.endsWith(
            "--class|org.branchwise.cli.Main|local:///opt/branchwise/lib/branchwise.jar"
                + "|classify|/my corpus|-o|/out"),
        arguments);
    Properties settings = new Properties();
    settings.load(
        new StringReader(
            api.list(namespace, "configmaps").at("/0/data/spark.properties").asText()));
    assertEquals(
        List.of("3g", "4", "2147483647"),
        Stream.of("memory", "cores", "maxNumFailures")
            .map(key -> settings.get("spark.executor." + key))
            .toList());
  }

  @Test
  void theCronJobsPodIsTheDriverAndOwnsItsExecutors() throws Exception {
    JsonNode driver =
        manifest("cronjob.yaml", "CronJob").at("/spec/jobTemplate/spec/template/spec/containers/0");
    site.set(
        manifest("cronjob.yaml", "ConfigMap").at("/data/spark-defaults.conf").asText(),
        "spark.master k8s://" + api.address,
        "spark.ui.enabled false");
    Map<String, String> fields =
        Map.of("status.podIP", "127.0.0.1", "metadata.name", "job", "metadata.namespace", "night");
    for (JsonNode variable : driver.get("env")) {
      String field = variable.at("/valueFrom/fieldRef/fieldPath").asText();
      processes.environment.putIfAbsent(
          variable.get("name").asText(),
          fields.getOrDefault(field, variable.path("value").asText()));
    }
    processes.environment.put("BRANCHWISE_VERIFY_DAY", "never");
    Object[] command =
        texts(driver.get("args")).stream()
            .map(word -> word.replaceFirst("^/(opt/|data/)", folder + "/"))
            .toArray();
    api.createPod("night", "job");

    JobFixture.Run withoutInput = processes.start(command).finish();
    assertEquals(1, withoutInput.status(), withoutInput.err());
    assertTrue(withoutInput.err().contains(folder + "/corpus"), withoutInput.err());

    new JobFixture(folder).write("chain.cnf", JobFixture.CHAIN);
    Processes.Started job = processes.start(command);
    job.await(() -> api.list("night", "pods").size() > 1);
    JsonNode executor =
        stream(api.list("night", "pods"))
            .filter(pod -> pod.at("/metadata/labels/spark-role").asText().equals("executor"))
            .findFirst()
            .orElseThrow();
    job.process().descendants().filter(KubernetesSlowIT::isJava).forEach(ProcessHandle::destroy);
    assertNotEquals(0, job.finish().status());

    JsonNode container = executor.at("/spec/containers/0");
    assertEquals("job", executor.at("/metadata/ownerReferences/0/name").asText());
    assertEquals(driver.get("image"), container.get("image"));
    assertTrue(container.get("env").toString().contains("CoarseGrainedScheduler@127.0.0.1:"));
    assertTrue(container.get("volumeMounts").findValuesAsText("mountPath").contains("/data"));
    assertEquals(
        manifest("cronjob.yaml", "CronJob").findValues("claimName"),
        executor.findValues("claimName"));
  }

  private static boolean isJava(ProcessHandle process) {
    return process.info().command().orElse("").endsWith("/java");
  }

  private static boolean allows(JsonNode rule, String request) {
    Matcher parts = REQUEST.matcher(request);
    assertTrue(parts.matches(), request);
    boolean named = parts.group("name") != null;
    String verb =
        switch (parts.group("method")) {
          case "GET" -> request.contains("watch=true") ? "watch" : named ? "get" : "list";
          case "POST" -> "create";
          case "PUT" -> "update";
          case "PATCH" -> "patch";
          case "DELETE" -> named ? "delete" : "deletecollection";
          default -> request;
        };
    return texts(rule.get("apiGroups")).contains(Objects.toString(parts.group("group"), ""))
        && texts(rule.get("resources")).contains(parts.group("resource"))
        && texts(rule.get("verbs")).contains(verb);
  }

  /** An object of a file in {@code deploy}. */
  private static JsonNode manifest(String file, String kind) throws IOException {
    Iterable<Object> objects = new Yaml().loadAll(Files.readString(Path.of("deploy", file)));
    return stream(new ObjectMapper().valueToTree(objects))
        .filter(object -> object.get("kind").asText().equals(kind))
        .findFirst()
        .orElseThrow();
  }

  private static Stream<JsonNode> stream(JsonNode array) {
    return StreamSupport.stream(array.spliterator(), false);
  }

  private static List<String> texts(JsonNode array) {
    return stream(array).map(JsonNode::asText).toList();
  }
}
