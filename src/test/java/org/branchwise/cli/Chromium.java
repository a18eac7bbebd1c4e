package org.branchwise.cli;

import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.net.URLDecoder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Headless Chromium, for a page that works on another in a frame and writes down what it saw. */
public final class Chromium {
  private static final Pattern SEEN = Pattern.compile("<pre id=\"seen\">([^<]+)</pre>");

  private Chromium() {}

  /** The percent-encoded JSON that the page left in {@code #seen}. Skips the test if need be. */
  public static JsonNode visit(Path page, Path scratch) throws Exception {
    Optional<Path> browser = find();
    assumeTrue(browser.isPresent(), "no chromium on the PATH");
    List<Object> command =
        new ArrayList<>(
            List.of(
                browser.orElseThrow(),
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--allow-file-access-from-files",
                "--user-data-dir=" + scratch.resolve("profile"),
                "--dump-dom",
                page.toUri()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    try (Processes processes = new Processes(scratch)) {
      JobFixture.Run run = processes.start(command.toArray()).succeed();
      Matcher seen = SEEN.matcher(run.out());
      assertTrue(seen.find(), run.out() + run.err());
      return new ObjectMapper().readTree(URLDecoder.decode(seen.group(1), StandardCharsets.UTF_8));
    }
  }

  private static Optional<Path> find() {
    return Stream.of(System.getenv().getOrDefault("PATH", "").split(File.pathSeparator))
        .flatMap(folder -> Stream.of(Path.of(folder, "chromium"), Path.of(folder, "google-chrome")))
        .filter(Files::isExecutable)
        .findFirst();
  }
}
