package org.branchwise.table;

import static java.util.Objects.requireNonNull;

import java.io.ByteArrayOutputStream;
import java.io.Serializable;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * Some of one file's rows of a {@link View}, without their path. A file may have millions, so they
 * are journaled, shuffled and written in pieces of about {@link #BYTES}, and never held together.
 */
final class Piece {
  static final int BYTES = 1 << 16;

  private final ByteArrayOutputStream rows = new ByteArrayOutputStream();

  /** Whose a piece is, and where it comes among that owner's. */
  record Place(String owner, long index) implements Serializable, Comparable<Place> {
    private static final Comparator<Place> ORDER =
        Comparator.comparing(Place::owner).thenComparingLong(Place::index);

    @Override
    public int compareTo(Place other) {
      return ORDER.compare(this, other);
    }
  }

  /** The owner of rows in the published view. */
  static String storedOwner(String path) {
    return "stored " + path;
  }

  /** The owner of rows in the journal, where two attempts may have left different ones. */
  static String journalOwner(View view, ResultRow row) {
    return requireNonNull(row.seals().get(view)).text() + " " + row.source().key();
  }

  void add(byte[] row) {
    rows.writeBytes(ByteBuffer.allocate(Integer.BYTES).putInt(row.length).array());
    rows.writeBytes(row);
  }

  boolean isEmpty() {
    return rows.size() == 0;
  }

  boolean isFull() {
    return rows.size() >= BYTES;
  }

  /** The rows so far as one array; the piece is then empty. */
  byte[] take() {
    byte[] bytes = rows.toByteArray();
    rows.reset();
    return bytes;
  }

  /** The rows in such an array. */
  static List<byte[]> rows(byte[] piece) {
    List<byte[]> rows = new ArrayList<>();
    for (ByteBuffer in = ByteBuffer.wrap(piece); in.hasRemaining(); ) {
      byte[] row = new byte[in.getInt()];
      in.get(row);
      rows.add(row);
    }
    return rows;
  }
}
