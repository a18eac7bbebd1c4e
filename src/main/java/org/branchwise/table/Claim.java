package org.branchwise.table;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.Serializable;
import java.util.Iterator;
import org.apache.spark.Partitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.branchwise.corpus.Lookahead;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/** Says which of the stored and journaled rows of a view belong to a path of the new table. */
public record Claim(String owner, String path) implements Serializable {
  private static final long BEFORE_ALL_PIECES = -1;

  /**
   * The claim of a row that has this view.
   *
   * @param storedAs the row's path in the previous table, or null if it comes from the journal
   */
  public static Claim of(View view, ResultRow row, @Nullable String storedAs) {
    return new Claim(
        storedAs == null ? Piece.journalOwner(view, row) : Piece.storedOwner(storedAs), row.path());
  }

  /**
   * The pieces that are claimed, each once, with the claim's path as their owner. It is a join by
   * sorting, since Spark's own would hold all the pieces of a file in memory.
   */
  static JavaPairRDD<Piece.Place, byte[]> grant(
      JavaRDD<Claim> claims, JavaPairRDD<Piece.Place, byte[]> pieces, int partitions) {
    return claims
        .mapToPair(
            claim ->
                new Tuple2<>(
                    new Piece.Place(claim.owner, BEFORE_ALL_PIECES), claim.path.getBytes(UTF_8)))
        .union(pieces)
        .repartitionAndSortWithinPartitions(new ByOwner(partitions))
        .mapPartitionsToPair(Claim::claimed);
  }

  private static Iterator<Tuple2<Piece.Place, byte[]>> claimed(
      Iterator<Tuple2<Piece.Place, byte[]>> sorted) {
    return new Lookahead<>() {
      private Claim claim = new Claim("", "");
      private long last;

      @Override
      protected boolean advance() {
        if (!sorted.hasNext()) {
          return false;
        }
        Tuple2<Piece.Place, byte[]> next = sorted.next();
        Piece.Place place = next._1();
        if (place.index() == BEFORE_ALL_PIECES) {
          claim = new Claim(place.owner(), new String(next._2(), UTF_8));
        } else if (place.owner().equals(claim.owner) && place.index() != last) {
          emit(new Tuple2<>(new Piece.Place(claim.path, place.index()), next._2()));
        }
        last = place.index();
        return true;
      }
    };
  }

  private static final class ByOwner extends Partitioner {
    private static final long serialVersionUID = 1L;
    private final int partitions;

    ByOwner(int partitions) {
      this.partitions = partitions;
    }

    @Override
    public int numPartitions() {
      return partitions;
    }

    @Override
    public int getPartition(Object place) {
      return Math.floorMod(((Piece.Place) place).owner().hashCode(), partitions);
    }
  }
}
