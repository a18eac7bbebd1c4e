package org.branchwise.job;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.Stream;
import org.branchwise.analysis.Analysis;
import org.branchwise.analysis.Status;
import org.branchwise.corpus.Fault;
import org.branchwise.corpus.Found;
import org.branchwise.corpus.Member;
import org.branchwise.corpus.Source;
import org.branchwise.table.Change;
import org.branchwise.table.ResultRow;
import org.junit.jupiter.api.Test;

class CodecsTest {
  private static final Member MEMBER = new Member("m", Member.Format.TAR, 1L << 40, "archive", 3);
  private static final List<Source> SOURCES =
      List.of(
          new Source("\u00e9".repeat(2000), "family", "file:///a", 7L, "stamp", null, null),
          new Source("a.tar!/m", ".", "file:///a.tar", 0L, "", MEMBER, null),
          new Source("b", ".", "file:///b", null, "", null, null),
          new Source("c", ".", "file:///c", 1L, "", MEMBER, Fault.unreadable("file", "why")));

  @Test
  void whatIsWrittenIsRead() {
    for (Source source : SOURCES) {
      assertSurvives(Codecs.FOUND, new Found.File(70_000, source));
      assertSurvives(Codecs.FOUND, new Found.Archive(1, source));
      assertSurvives(Codecs.STEP, new Step.Pending(source, null));
      assertSurvives(Codecs.STEP, new Step.Pending(source, new Change.Gist("beta", null)));
      assertSurvives(Codecs.STEP, new Step.Pending(source, new Change.Gist("beta", "4")));
    }
    assertSurvives(Codecs.FOUND, new Found.PassedOver(2, "file:///d"));
    assertSurvives(Codecs.STEP, new Step.Dropped(null, true));
    Change change = new Change("p", Change.Kind.DEAD, null, "dead", "name");
    assertSurvives(Codecs.STEP, new Step.Dropped(change, false));

    ResultRow row = ResultRow.of(SOURCES.get(1), Analysis.failed(Status.INVALID, "why"), "run", "");
    Step done = new Step.Done(row, Step.How.RESUMED, change);
    Step.Done read = (Step.Done) Codecs.STEP.decode(Codecs.STEP.encode(done));
    assertArrayEquals(row.bytes(), read.row().bytes());
    assertEquals(done, new Step.Done(row, read.how(), read.change()));
  }

  /** A record keeps its old constructor, so the compiler would not tell. */
  @Test
  void noRecordHasAComponentThatIsNotWritten() {
    assertEquals(
        List.of(7, 5, 2, 2, 5, 2),
        Stream.of(
                Source.class,
                Member.class,
                Found.File.class,
                Found.PassedOver.class,
                Change.class,
                Change.Gist.class)
            .map(type -> type.getRecordComponents().length)
            .toList());
  }

  private static <T> void assertSurvives(Wire.Codec<T> codec, T item) {
    assertEquals(item, codec.decode(codec.encode(item)));
  }
}
