package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.corpus.Scans.contents;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.CRC32;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipArchiveOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Status;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ArchiveScanTest {
  private static final Map<String, String> FORMULAS =
      Map.of(
          "a.cnf",
          "p cnf 1 1\n1 0\n",
          "b/größe 日本.CNF",
          "p cnf 2 1\n1 2 0\n",
          "c/" + "long".repeat(40) + ".dimacs",
          "c " + "padding ".repeat(1200) + "\np cnf 3 0\n",
          "d.cnf",
          "");

  @TempDir private Path folder;

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void membersCanBeOpenedInAnyOrder(String suffix) throws IOException {
    Map<String, String> all = new HashMap<>(FORMULAS);
    all.putAll(Map.of("README", "text", "b/._a.cnf", "attributes", "z.txt", "text"));
    List<Source> sources = scan(TestArchives.of(suffix, all), AnalysisOptions.defaults());

    assertEquals(3, sources.stream().mapToLong(source -> source.member().passedOver()).sum());
    assertEquals(List.of(".", "b", "c", "."), sources.stream().map(Source::family).toList());
    assertEquals(FORMULAS, contents(sources));
    Collections.reverse(sources);
    assertEquals(FORMULAS, contents(sources));
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void aCutAnywhereLeavesWholeMembersAndSaysSo(String suffix) throws IOException {
    byte[] whole = TestArchives.of(suffix, FORMULAS);
    int step = suffix.equals("tar") ? Archives.TAR_BLOCK : whole.length / 40;
    int end = suffix.equals("tar") ? whole.length - 2 * Archives.TAR_BLOCK : whole.length - 1;
    int mostKept = 0;
    for (int length = 0; length <= end; length += step) {
      List<Source> sources = scan(Arrays.copyOf(whole, length), AnalysisOptions.defaults());
      Source last = sources.get(sources.size() - 1);
      assertEquals("", last.member().name(), "cut at " + length);
      assertEquals(Status.INVALID, last.fault().status(), "cut at " + length);
      Map<String, String> kept = contents(sources);
      assertTrue(FORMULAS.entrySet().containsAll(kept.entrySet()), "cut at " + length);
      mostKept = Math.max(mostKept, kept.size());
    }
    assertTrue(mostKept >= 2);
  }

  @Test
  void aChangedByteInAZipMemberIsNoticed() throws IOException {
    String zip = new String(TestArchives.of("zip", FORMULAS), ISO_8859_1);
    List<Source> sources =
        scan(zip.replace("1 2 0", "1 1 0").getBytes(ISO_8859_1), AnalysisOptions.defaults());

    assertEquals(Status.INVALID, sources.get(1).fault().status());
    assertEquals(3, contents(sources).size());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void aMemberThatChangedAfterTheListingIsNotRead(String suffix) throws IOException {
    List<Source> sources =
        scan(TestArchives.of(suffix, Map.of("a.cnf", "1 0")), AnalysisOptions.defaults());
    Files.write(folder.resolve("archive"), TestArchives.of(suffix, Map.of("a.cnf", "2 0")));

    assertEquals(
        "its archive has changed",
        assertThrows(IOException.class, () -> contents(sources)).getMessage());
  }

  @ParameterizedTest
  @CsvSource({"xz, 95", "zstd, 93"})
  void otherMethodsAndUnicodeFieldsOfAZipAreRead(String compressor, int method) throws IOException {
    byte[] text = "1 0".getBytes(UTF_8);
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(compressor, packed)) {
      out.write(text);
    }
    CRC32 crc = new CRC32();
    crc.update(text);
    ByteArrayOutputStream zip = new ByteArrayOutputStream();
    try (ZipArchiveOutputStream out = new ZipArchiveOutputStream(zip)) {
      out.setEncoding("IBM866");
      out.setCreateUnicodeExtraFields(ZipArchiveOutputStream.UnicodeExtraFieldPolicy.ALWAYS);
      for (String name : List.of("ж.cnf", "я.cnf")) {
        ZipArchiveEntry entry = new ZipArchiveEntry(name);
        entry.setMethod(method);
        entry.setCrc(crc.getValue());
        entry.setSize(text.length);
        entry.setCompressedSize(packed.size());
        out.addRawArchiveEntry(entry, new ByteArrayInputStream(packed.toByteArray()));
      }
    }

    assertEquals(
        Map.of("ж.cnf", "1 0", "я.cnf", "1 0"),
        contents(scan(zip.toByteArray(), AnalysisOptions.defaults())));
  }

  @Test
  void anArchiveInsideAnArchiveGetsARow() throws IOException {
    List<Source> sources =
        scan(TestArchives.of("tar", Map.of("inner.zip", "PK")), AnalysisOptions.defaults());

    assertEquals(Status.UNSUPPORTED, sources.get(0).fault().status());
  }

  @Test
  void aMemberPastTheLimitsEndsTheScan() throws IOException {
    byte[] bomb = TestArchives.of("tar.gz", Map.of("a.cnf", "1 0", "b.cnf", " ".repeat(1 << 20)));
    List<Source> sources =
        scan(
            bomb,
            AnalysisOptions.defaults().withMaxBytes(100_000).withTimeout(Duration.ofNanos(1)));

    assertEquals(Map.of("a.cnf", "1 0"), contents(sources));
    assertEquals(Status.TOO_LARGE, sources.get(1).fault().status());
    assertTrue(sources.get(1).fault().message().contains("--max-bytes"));
  }

  private List<Source> scan(byte[] archive, AnalysisOptions limits) throws IOException {
    Path file = Files.write(folder.resolve("archive"), archive);
    return Scans.scan(file, limits, Scans.HADOOP);
  }
}
