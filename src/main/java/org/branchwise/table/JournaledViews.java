package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.DataInputStream;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.hadoop.fs.FileSystem;
import org.apache.hadoop.fs.Path;
import org.apache.hadoop.io.IOUtils;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.util.TaskCompletionListener;
import org.branchwise.corpus.Lookahead;
import org.branchwise.corpus.Outage;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * The pieces of one view in one part of a {@link Journal}. They come before the row that seals
 * them, so that a row which can be read has all its pieces. The part is therefore read twice: for
 * its rows, and then for one piece at a time.
 */
final class JournaledViews extends Lookahead<Tuple2<Piece.Place, byte[]>> {
  private final FileSystem fs;
  private final Path part;
  private final View view;
  private final byte[] name;
  private final List<ResultRow> rows = new ArrayList<>();
  private @Nullable DataInputStream in;
  private boolean wanted;
  private int row;
  private long index;

  JournaledViews(FileSystem fs, Path part, View view) {
    this.fs = fs;
    this.part = part;
    this.view = view;
    this.name = name(view);
    Journal.readRows(fs, part, rows);
    if (rows.stream().noneMatch(each -> each.seals().containsKey(view))) {
      rows.clear();
    }
  }

  /** All that this run and unpublished ones before it have computed of a view. */
  static JavaPairRDD<Piece.Place, byte[]> pieces(
      JavaSparkContext spark, OutputFolder output, View view) throws IOException {
    return JavaPairRDD.fromJavaRDD(
        Journal.parts(spark, output, (fs, part) -> inTask(new JournaledViews(fs, part, view))));
  }

  /** The content of the record that says which view the next pieces belong to. */
  static byte[] name(View view) {
    return view.label().getBytes(UTF_8);
  }

  private static JournaledViews inTask(JournaledViews pieces) {
    TaskCompletionListener closer = task -> pieces.close();
    TaskContext.get().addTaskCompletionListener(closer);
    return pieces;
  }

  @Override
  protected boolean advance() throws IOException {
    if (row == rows.size()) {
      close();
      return false;
    }
    if (in == null) {
      in = Journal.open(fs, part);
    }
    Journal.Note note = Journal.next(in);
    if (note == null) {
      throw new Outage(part.toString(), "it has lost the end of a journal");
    } else if (note.kind() == Journal.VIEW) {
      wanted = Arrays.equals(note.content(), name);
    } else if (note.kind() == Journal.PIECE && wanted) {
      Piece.Place place = new Piece.Place(Piece.journalOwner(view, rows.get(row)), index++);
      emit(new Tuple2<>(place, note.content()));
    } else if (note.kind() == Journal.FINISHED) {
      row++;
      index = 0;
    }
    return true;
  }

  /** The task's listener keeps this object, so it lets go of its rows and its buffer. */
  private void close() {
    rows.clear();
    row = 0;
    IOUtils.closeStream(in);
    in = null;
  }
}
