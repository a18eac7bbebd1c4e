package org.branchwise.corpus;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import org.apache.hadoop.conf.Configuration;
import org.apache.hadoop.fs.FSDataInputStream;
import org.apache.hadoop.fs.FSInputStream;
import org.apache.hadoop.fs.FileStatus;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.fs.RawLocalFileSystem;
import org.branchwise.analysis.AnalysisOptions;
import org.branchwise.analysis.Status;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FailingStoreTest {
  /** Local files, of whose bytes one fails to come, once. */
  public static final class Flaky extends RawLocalFileSystem {
    private static long bytesLeft;

    @Override
    public URI getUri() {
      return URI.create("flaky:///");
    }

    @Override
    public FileStatus getFileStatus(Path path) {
      return new FileStatus(pathToFile(path).length(), false, 1, 1, 0, path);
    }

    @Override
    public FSDataInputStream open(Path path, int bufferSize) throws IOException {
      FSDataInputStream in = super.open(path, bufferSize);
      return new FSDataInputStream(
          new FSInputStream() {
            @Override
            public int read() throws IOException {
              if (bytesLeft-- == 0) {
                throw new IOException("connection reset");
              }
              return in.read();
            }

            @Override
            public int read(byte[] bytes, int offset, int length) throws IOException {
              if (length == 0) {
                return 0;
              }
              int next = read();
              bytes[offset] = (byte) next;
              return next < 0 ? -1 : 1;
            }

            @Override
            public void seek(long position) throws IOException {
              in.seek(position);
            }

            @Override
            public long getPos() throws IOException {
              return in.getPos();
            }

            @Override
            public boolean seekToNewSource(long position) {
              return false;
            }

            @Override
            public void close() throws IOException {
              in.close();
            }
          });
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"zip", "tar", "tar.gz"})
  void aFailureAtAnyByteIsNeverDamage(String suffix, @TempDir java.nio.file.Path folder)
      throws IOException {
    Map<String, String> members = Map.of("a.cnf", "1 0", "b".repeat(120) + ".cnf", "2 0");
    String name = "flaky://" + Files.write(folder.resolve("x"), TestArchives.of(suffix, members));
    Configuration hadoop = new Configuration();
    hadoop.set("fs.flaky.impl", Flaky.class.getName());
    int failures = 0;
    for (int bytes = 0; ; bytes += 23) {
      Flaky.bytesLeft = bytes;
      try {
        List<Source> sources = Scans.scan(name, AnalysisOptions.defaults(), hadoop);
        List<Status> faults =
            sources.stream().filter(s -> s.fault() != null).map(s -> s.fault().status()).toList();
        if (Flaky.bytesLeft >= 0) {
          assertEquals(List.of(), faults);
          break;
        }
        assertEquals(List.of(Status.ERROR), faults, "at " + bytes);
      } catch (Outage outage) {
        assertTrue(outage.getMessage().contains("connection reset"), outage.getMessage());
      }
      failures++;
    }
    assertTrue(failures > 10);
  }
}
