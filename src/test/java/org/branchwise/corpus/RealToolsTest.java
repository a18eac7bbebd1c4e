package org.branchwise.corpus;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Status;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Archives as Info-ZIP, GNU tar and the compressors write them. A missing tool skips its test. */
class RealToolsTest {
  private static final int NOT_FOUND = 127;

  /** Unlike zip, Python leaves even a stored member's size out of the header that it pipes. */
  private static final String PYTHON =
      "python3 -c 'import glob, sys, zipfile;"
          + " z = zipfile.ZipFile(sys.stdout.buffer, \"w\", getattr(zipfile, sys.argv[1]));"
          + " [z.write(f) for f in glob.glob(\"**\", recursive=True)]; z.close()' ZIP_";

  private final Map<String, String> files = new TreeMap<>();
  private final Map<String, Fault> faults = new TreeMap<>();
  @TempDir private Path folder;

  @BeforeEach
  void writeFiles() throws IOException {
    write("a.cnf", "p cnf 1 1\n1 0\n");
    write("b.cnf", numbers(1));
    write("c.cnf", "c PK\7\b PK\3\4 PK\1\2 PK\5\6 are no marks here\np cnf 0 0\n");
    write("d/empty.cnf", "");
    write("d/z.cnf", numbers(2));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "zip -r $Z .",
        "zip -r - . | cat > $Z",
        "zip -r -0 - . | cat > $Z",
        "zip -r -Z bzip2 $Z .",
        "zip -r -Z bzip2 - . | cat > $Z",
        "zip -r -fd -0 $Z .",
        "zip -r -fz $Z .",
        "zip -r -fz - . | cat > $Z",
        "zip -r -s 64k $Z .",
        "zip -r -0 -fz -s 64k $Z .",
        "zip -r -s 100m $Z .",
        "echo comment | zip -r -z $Z .",
        "zip -r - . | dd bs=1024k iflag=fullblock conv=sync of=$Z",
        "(echo '#!/bin/sh'; zip -qr - .) | cat > $Z",
        "zip -r -fz ../y.zip .; (echo '#!/bin/sh'; cat ../y.zip) > $Z",
        "zip -r ../y.zip .; (echo '#!/bin/sh'; cat ../y.zip) > $Z; zip -A $Z",
        "(zip -q - *.cnf; zip -qr - d) | cat > $Z",
        "zip $Z *.cnf; zip -rg $Z d",
        PYTHON + "STORED | cat > $Z",
        PYTHON + "LZMA | cat > $Z",
        "tar -c --format=v7 -f $T .",
        "tar -c --format=ustar -f $T .",
        "tar -c --format=oldgnu -f $T .",
        "tar -c --format=pax --pax-option=comment=global -f $T .",
        "tar -c -b 1 -V label.cnf -f $T .",
        "tar -c -g ../snapshot -f $T .",
        "tar -cf $T *.cnf; tar -rf $T d",
        "(tar -c *.cnf; tar -c d) > $T",
        "(tar -cz *.cnf; tar -cz d) > $T",
        "tar -c . | gzip | dd bs=10k iflag=fullblock conv=sync of=$T",
        "tar -c . | bzip2 | dd bs=10k iflag=fullblock conv=sync of=$T",
        "tar -c . | xz -1 --block-size=20k | dd bs=10k iflag=fullblock conv=sync of=$T",
        "tar -c . | xz -1 --format=lzma | dd bs=10k iflag=fullblock conv=sync of=$T",
        "tar -c . | zstd | dd bs=10k iflag=fullblock conv=sync of=$T",
        "tar -c . | zstd --long=24 --no-check > $T",
        "tar -c . | pzstd -c > $T"
      })
  void everyMemberIsRead(String command) throws Exception {
    assertEquals(files, members(command));
    assertEquals(Map.of(), faults);
  }

  @Test
  void standardInputIsAMember() throws Exception {
    assertEquals(Map.of("-", files.get("b.cnf")), members("cat b.cnf | zip - - | cat > $Z"));
  }

  @ParameterizedTest
  @ValueSource(strings = {"-0", "-6", "-fd"})
  void anEncryptedMemberCostsItsOwnRow(String option) throws Exception {
    Map<String, String> read =
        members("zip $Z a.cnf; zip -P secret " + option + " $Z b.cnf; zip -r $Z c.cnf d");

    assertOnlyFault("b.cnf", Status.UNSUPPORTED, "encrypted", read);
  }

  @ParameterizedTest
  @ValueSource(strings = {"store", "deflate", "bzip2"})
  void aDamagedMemberOfAZipCostsItsOwnRow(String method) throws Exception {
    run("zip -r -Z " + method + " - a.cnf b.cnf c.cnf d | cat > $Z");
    Path zip = folder.resolve("x.zip");
    byte[] whole = Files.readAllBytes(zip);
    int header = new String(whole, ISO_8859_1).indexOf("b.cnf") - 30;
    for (int at : new int[] {header, header + 26, header + 70, header + 20_000}) {
      byte[] bytes = whole.clone();
      bytes[at] ^= 0x55;
      Files.write(zip, bytes);
      assertOnlyFault("b.cnf", Status.INVALID, "damaged", read(zip));
    }
  }

  @Test
  void aCorruptHeaderOfATarCostsOneMember() throws Exception {
    Map<String, String> read =
        members("tar -cf $T a.cnf b.cnf c.cnf d; printf X | dd bs=1 seek=1030 conv=notrunc of=$T");

    files.remove("b.cnf");
    assertOnlyFault("", Status.INVALID, "after a.cnf: a header is corrupt", read);
  }

  @Test
  void aCutZipThatEndsInAStoredZipIsNotTakenForIt() throws Exception {
    Map<String, String> read =
        members("zip i.zip c.cnf; zip -0 ../y.zip a.cnf i.zip; head -c -60 ../y.zip > $Z");

    assertEquals(Map.of("a.cnf", files.get("a.cnf")), read);
    assertEquals(Status.INVALID, faults.get("").status());
  }

  @Test
  void aMissingPartOfASplitZipIsNamed() throws Exception {
    members("zip -r -0 -s 64k $Z .; rm ../x.z02");

    assertEquals(Status.ERROR, faults.get("").status());
    assertTrue(faults.get("").message().contains(".z02"), faults.toString());
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip -ry $Z .", "zip -ry -fz $Z .", "tar -cf $T ."})
  void aSymbolicLinkIsNoFormula(String command) throws Exception {
    Map<String, String> read = members("ln -s a.cnf link.cnf; " + command);

    assertOnlyFault("link.cnf", Status.UNSUPPORTED, "only a link to a.cnf", read);
  }

  @ParameterizedTest
  @ValueSource(strings = {"-c", "-cz", "-c --format=pax", "-c --format=v7"})
  void aHardLinkIsAnOrdinaryFile(String options) throws Exception {
    files.putAll(Map.of("e.cnf", files.get("b.cnf"), "f.cnf", files.get("b.cnf"), "g.cnf", "1 0"));
    String links = "ln b.cnf e.cnf; ln b.cnf f.cnf; printf '1 0' > data; ln data g.cnf; ";

    assertEquals(files, members(links + "tar " + options + " -f $T data *.cnf d a.cnf"));
    assertEquals(Map.of(), faults);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--format=gnu",
        "--format=gnu -z",
        "--format=pax --sparse-version=0.0",
        "--format=pax --sparse-version=0.1",
        "--format=pax --sparse-version=1.0 -z"
      })
  void sparseMembersHaveTheirHoles(String options) throws Exception {
    for (String name : List.of("b2.cnf", "long".repeat(40) + ".cnf")) {
      run(
          "for i in 0 1 2 3 4 5 6; do dd if=b.cnf bs=20k count=1 seek=$((3 * i)) of="
              + (name + "; done; truncate -s 500k " + name));
      files.put(name, Files.readString(folder.resolve("in").resolve(name)));
    }

    assertEquals(files, members("tar -cS " + options + " -f $T *.cnf d"));
    assertEquals(Map.of(), faults);
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip -r $Z .", "tar -cf $T .", "tar --format=pax -cf $T ."})
  void namesInUtf8AndLatin1StayApart(String command) throws Exception {
    files.putAll(Map.of("é.cnf", "1\n", "è.cnf", "2\n", "日.cnf", "3\n"));
    String names =
        "echo 1 > $(printf '\\351.cnf'); echo 2 > $(printf '\\350.cnf');"
            + " echo 3 > $(printf '\\346\\227\\245.cnf'); ";

    assertEquals(files, members(names + command + "; rm ./*.cnf"));
  }

  private void assertOnlyFault(String name, Status status, String text, Map<String, String> read) {
    files.remove(name);
    assertEquals(files, read);
    assertEquals(List.of(name), List.copyOf(faults.keySet()));
    assertEquals(status, faults.get(name).status());
    assertTrue(faults.get(name).message().contains(text), faults.toString());
  }

  /** Runs commands that write the archive $Z or $T, and reads that. */
  private Map<String, String> members(String commands) throws Exception {
    run(commands);
    return read(folder.resolve(commands.contains("$Z") ? "x.zip" : "x.tar"));
  }

  private Map<String, String> read(Path archive) throws IOException {
    List<Source> sources = Scans.scan(archive, AnalysisOptions.defaults(), Scans.HADOOP);
    faults.clear();
    sources.stream()
        .filter(source -> source.fault() != null)
        .forEach(source -> faults.put(source.member().name(), source.fault()));
    return Scans.contents(sources);
  }

  private void run(String commands) throws Exception {
    String gnu = "tar --version | grep -q GNU || exit " + NOT_FOUND + "; ";
    Process shell =
        new ProcessBuilder("sh", "-ec", gnu + "Z=../x.zip; T=../x.tar; " + commands)
            .directory(folder.resolve("in").toFile())
            .redirectErrorStream(true)
            .start();
    String output = new String(shell.getInputStream().readAllBytes(), UTF_8);
    assumeTrue(shell.waitFor() != NOT_FOUND && !output.contains("not found"), output);
    assertEquals(0, shell.exitValue(), output);
  }

  private void write(String name, String text) throws IOException {
    Path file = folder.resolve("in").resolve(name);
    Files.createDirectories(file.getParent());
    Files.writeString(file, text);
    files.put(name, text);
  }

  /** Enough to span the parts of a split zip. */
  private static String numbers(int seed) {
    return new Random(seed).ints(12_000).mapToObj(i -> i + " 0\n").collect(Collectors.joining());
  }
}
