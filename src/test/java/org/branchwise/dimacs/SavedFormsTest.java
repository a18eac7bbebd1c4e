package org.branchwise.dimacs;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.branchwise.dimacs.Reading.clausesOf;
import static org.branchwise.dimacs.Reading.read;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.SequenceInputStream;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.apache.commons.compress.compressors.CompressorStreamFactory;
import org.branchwise.formula.Budget;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** One formula in every encoding and compression. */
class SavedFormsTest {
  private static final String TEXT =
      "c d\u00e9j\u00e0 vu\np cnf 3 2\nc p weight 1 0.25 0\n1 -2 0\n2 3 0\n";
  private static final byte[] BYTES = TEXT.getBytes(UTF_8);

  private static void assertSameAsPlain(byte[] bytes) throws IOException {
    DimacsFile file = read(bytes);
    assertEquals("3 [[1, -2], [2, 3]]", clausesOf(file));
    assertEquals(read(BYTES).gbdHash(), file.gbdHash());
    assertEquals(read(BYTES).problem().weights(), file.problem().weights());
    assertEquals(List.of(), file.warnings());
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
  void unicodeWithAnyMarkAndLineEnd(String charset) throws IOException {
    for (String mark : List.of("", "\ufeff", "\ufeff\ufeff", "\n", " ")) {
      for (String end : List.of("\n", "\r\n", "\r", "\r\r\n", "\u0085", "\u2028")) {
        assertSameAsPlain((mark + TEXT.replace("\n", end)).getBytes(Charset.forName(charset)));
      }
    }
  }

  @Test
  void lookalikesAndLeftovers() throws IOException {
    for (String blank : List.of("\t", "\u00a0", "\u202f", "\u3000", " \u200b", "\f")) {
      assertSameAsPlain(TEXT.replace(" ", blank).getBytes(UTF_8));
    }
    assertSameAsPlain(TEXT.replace(' ', '\u00a0').getBytes(ISO_8859_1));
    assertSameAsPlain(TEXT.replace('-', '\u2212').getBytes(UTF_8));
    assertSameAsPlain(TEXT.replace("\n", "\n\ufeff").getBytes(UTF_8));
    assertSameAsPlain((TEXT.strip() + "\u001a\u001a").getBytes(UTF_8));
    assertSameAsPlain(TEXT.replace("vu", "\u0085 1 0 \u2028 2 0").getBytes(UTF_8));
  }

  private static byte[] compressed(String format, byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out =
        new CompressorStreamFactory().createCompressorOutputStream(format, packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "lzma", "zstd"})
  void compressedOnceOrTwice(String format) throws IOException {
    assertSameAsPlain(compressed(format, BYTES));
    assertSameAsPlain(compressed(format, TEXT.getBytes(Charset.forName("UTF-16"))));
    assertSameAsPlain(compressed("gz", compressed(format, BYTES)));
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void concatenatedStreamsAreOneFile(String format) throws IOException {
    ByteArrayOutputStream joined = new ByteArrayOutputStream();
    joined.write(compressed(format, Arrays.copyOf(BYTES, BYTES.length - 6)));
    joined.write(compressed(format, Arrays.copyOfRange(BYTES, BYTES.length - 6, BYTES.length)));
    assertSameAsPlain(joined.toByteArray());
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "zstd"})
  void zerosMayFollowAStreamButNothingElse(String format) throws IOException {
    byte[] first = compressed(format, Arrays.copyOf(BYTES, BYTES.length - 6));
    byte[] second = compressed(format, Arrays.copyOfRange(BYTES, BYTES.length - 6, BYTES.length));
    for (int zeros : new int[] {1, 2, 3, 4, 5, 20_000}) {
      ByteArrayOutputStream padded = new ByteArrayOutputStream();
      padded.write(Arrays.copyOf(first, first.length + zeros));
      padded.write(Arrays.copyOf(second, second.length + zeros));
      assertSameAsPlain(padded.toByteArray());
      padded.write('x');
      assertThrows(DimacsException.class, () -> read(padded.toByteArray()));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "lzma", "zstd"})
  void everyTruncationIsInvalid(String format) throws IOException {
    byte[] whole = compressed(format, (TEXT + "%\n0\n").getBytes(UTF_8));
    for (int length = 1; length < whole.length; length++) {
      byte[] cut = Arrays.copyOf(whole, length);
      assertThrows(DimacsException.class, () -> read(cut), "cut to " + length);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"gz", "bzip2", "xz", "lzma", "zstd"})
  void aFailingSourceIsNotDamagedData(String format) throws IOException {
    IOException failure = new IOException("the disk is gone");
    InputStream failing =
        new InputStream() {
          @Override
          public int read() throws IOException {
            throw failure;
          }
        };
    InputStream start = new ByteArrayInputStream(compressed(format, BYTES), 0, 30);
    InputStream in = new SequenceInputStream(start, failing);
    assertSame(failure, assertThrows(IOException.class, () -> DimacsReader.read(in)));
  }

  @Test
  void aDictionaryPastTheMemoryIsTooLarge() throws IOException {
    byte[] zstdWithGibibyteWindow = {0x28, (byte) 0xb5, 0x2f, (byte) 0xfd, 0, (byte) 0xa0, 1, 0, 0};
    for (byte[] bytes :
        List.of(compressed("xz", BYTES), compressed("lzma", BYTES), zstdWithGibibyteWindow)) {
      Budget small = Budget.of(Duration.ofMinutes(1), 1 << 20);
      InputStream in = new ByteArrayInputStream(bytes);
      String message =
          assertThrows(Budget.TooLarge.class, () -> DimacsReader.read(in, "", Limits.NONE, small))
              .getMessage();
      assertTrue(message.contains("dictionary is past the memory limit of 1 MiB"), message);
    }
  }

  @Test
  void anArchiveIsNamed() throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(packed)) {
      zip.putNextEntry(new ZipEntry("a.cnf"));
      zip.write(BYTES);
    }
    DimacsException fault = assertThrows(DimacsException.class, () -> read(packed.toByteArray()));
    assertTrue(fault.getMessage().contains("zip archive"));
  }
}
